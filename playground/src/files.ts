// The three files, as Monaco's models.
import { editor, type IRange, Uri } from "monaco-editor";
import type { Range, TextEdit } from "vscode-languageserver-types";
import { FILES, type FileRole, type State } from "./state.js";

export const ROLES = Object.keys(FILES) as FileRole[];

export class Files {
  readonly #models = new Map<FileRole, editor.ITextModel>();

  constructor(private readonly onChange: () => void) {}

  model(role: FileRole): editor.ITextModel {
    return this.#models.get(role) as editor.ITextModel;
  }

  get contents(): Omit<State, "target"> {
    const [document = "", schema = "", config = ""] = ROLES.map((role) => this.model(role).getValue());
    return { document, schema, config, lines: this.model("document").getLanguageId() === "duperl" };
  }

  load(state: State): void {
    const names = {
      document: state.lines ? "app.duperl" : "app.duper",
      schema: "shape.schema.duper",
      config: "duper.config.duper",
    };
    for (const role of ROLES) {
      const uri = Uri.parse(`file:///playground/${names[role]}`);
      this.#models.get(role)?.dispose();
      const model = editor.createModel(state[role], names[role].split(".").at(-1), uri);
      model.updateOptions({ tabSize: 2, indentSize: 2, insertSpaces: true });
      // On Windows it would be CRLF, which a string of several lines cannot hold.
      model.setEOL(editor.EndOfLineSequence.LF);
      model.onDidChangeContent(this.onChange);
      this.#models.set(role, model);
    }
  }
}

export const identify = (model: editor.ITextModel) => ({ uri: model.uri.toString() });

export function toProtocol({ startLineNumber, startColumn, endLineNumber, endColumn }: IRange): Range {
  return {
    start: { line: startLineNumber - 1, character: startColumn - 1 },
    end: { line: endLineNumber - 1, character: endColumn - 1 },
  };
}

/** As one step of undo. */
export function applyEdits(model: editor.ITextModel, edits: TextEdit[]): void {
  const operations = edits.map(({ range: { start, end }, newText }) => ({
    range: {
      startLineNumber: start.line + 1,
      startColumn: start.character + 1,
      endLineNumber: end.line + 1,
      endColumn: end.character + 1,
    },
    text: newText,
  }));
  model.pushStackElement();
  model.pushEditOperations(null, operations, () => null);
  model.pushStackElement();
}
