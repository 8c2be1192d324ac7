// Offers to convert what is pasted in another format.
import type { editor } from "monaco-editor";
import type { ConvertResult, PasteResult } from "../../service/index.js";
import { applyEdits, identify, toProtocol } from "./files.js";
import { dismiss, notify } from "./notice.js";
import type { Request } from "./server.js";

export function offerConversions(view: editor.IStandaloneCodeEditor, request: Request): void {
  /** JSON is Duper already, but its keys could lose their quotes. */
  async function isForeign(text: string, lines: boolean): Promise<boolean> {
    const convert = (from?: "auto") => request<ConvertResult>("duper/convert", { text, lines, from, to: "duper" });
    const [asDuper, asAnything] = await Promise.all([convert(), convert("auto")]);
    return asDuper.text === null ? asAnything.text !== null : isJson(text) && asDuper.text.trim() !== text.trim();
  }

  view.onDidPaste(async ({ range: pasted }) => {
    const model = view.getModel() as editor.ITextModel;
    const [text, version, range] = [model.getValueInRange(pasted), model.getVersionId(), toProtocol(pasted)];
    if (!(await isForeign(text, model.getLanguageId() === "duperl")) || model.getVersionId() !== version) return;
    // The offer holds only for the text as it is now.
    const listener = model.onDidChangeContent(() => {
      listener.dispose();
      dismiss();
    });
    notify("What you pasted is in another format.", {
      label: "Convert it to Duper",
      async run() {
        applyEdits(model, [{ range, newText: "" }]);
        const params = { textDocument: identify(model), range: { start: range.start, end: range.start }, text };
        const { edit, problem } = await request<PasteResult>("duper/paste", params);
        applyEdits(model, [edit ?? { range: params.range, newText: text }]);
        if (problem) notify(problem.message);
        view.focus();
      },
    });
  });
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === "object";
  } catch {
    return false;
  }
}
