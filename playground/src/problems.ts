// The list below the editor: every file's diagnostics, each with a button for its fix.
import { editor, type IRange, MarkerSeverity } from "monaco-editor";
import type { CodeAction } from "vscode-languageserver-types";
import { button, byId, element } from "./dom.js";
import { applyEdits, type Files, identify, ROLES, toProtocol } from "./files.js";
import type { Request } from "./server.js";
import { FILES, type FileRole } from "./state.js";

const MAX_PROBLEMS = 20;

export function listProblems(
  files: Files,
  request: Request,
  reveal: (role: FileRole, range: IRange) => void,
): () => void {
  let turn = 0;

  async function fixButtons(role: FileRole, marker: editor.IMarker): Promise<HTMLElement[]> {
    const model = files.model(role);
    const version = model.getVersionId();
    const params = {
      textDocument: identify(model),
      range: toProtocol(marker),
      context: { diagnostics: [], only: ["quickfix"] },
    };
    const actions = await request<CodeAction[] | null>("textDocument/codeAction", params).catch(() => null);
    const own = (actions ?? []).filter(({ diagnostics }) =>
      diagnostics?.some(({ message }) => message === marker.message),
    );
    // The likeliest comes first. The light bulb has the others.
    return own.slice(0, 1).map((action) =>
      button(action.title, "fix", async () => {
        const { edit } = action.edit ? action : await request<CodeAction>("codeAction/resolve", action);
        const edits = edit?.changes?.[identify(model).uri];
        if (!edits || model.isDisposed() || model.getVersionId() !== version) return;
        reveal(role, marker);
        applyEdits(model, edits);
      }),
    );
  }

  async function row(role: FileRole, marker: editor.IMarker): Promise<HTMLElement> {
    const item = element("li", "", marker.severity === MarkerSeverity.Error ? "error" : "");
    const place =
      role === "document" ? `Line ${marker.startLineNumber}` : `${FILES[role]}, line ${marker.startLineNumber}`;
    const link = button(place, "place", () => reveal(role, marker));
    item.append(link, element("span", marker.message, "message"), ...(await fixButtons(role, marker)));
    return item;
  }

  async function update(): Promise<void> {
    const own = ++turn;
    const all = ROLES.flatMap((role) =>
      editor.getModelMarkers({ resource: files.model(role).uri }).map((marker) => ({ role, marker })),
    );
    const rows = await Promise.all(all.slice(0, MAX_PROBLEMS).map(({ role, marker }) => row(role, marker)));
    if (all.length > MAX_PROBLEMS) rows.push(element("li", `And ${all.length - MAX_PROBLEMS} more.`));
    if (own === turn)
      byId("problems").replaceChildren(...(all.length > 0 ? rows : [element("li", "No problems.", "none")]));
  }

  editor.onDidChangeMarkers(update);
  return update;
}
