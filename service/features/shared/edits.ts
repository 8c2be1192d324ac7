import type { TextEdit, WorkspaceEdit } from "vscode-languageserver-types";
import type { Edit } from "../../../core/diagnostic.js";
import type { Analysis } from "../../analysis/document.js";
import { mergeEdits } from "../../text/edits.js";

export function toWorkspaceEdit(analysis: Analysis, uri: string, edits: Edit[]): WorkspaceEdit {
  return { changes: { [uri]: toTextEdits(analysis, edits) } };
}

export function toTextEdits({ text, positions }: Analysis, edits: Edit[]): TextEdit[] {
  return mergeEdits(text, edits).map((edit) => ({ range: positions.rangeOf(edit), newText: edit.text }));
}
