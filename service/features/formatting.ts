import type { FormattingOptions, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Edit } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import type { Settings } from "../config/settings.js";
import { type FormatOptions, formatEdits } from "../format/format.js";
import { editsWithin } from "../format/range.js";
import { mergeEdits } from "../text/edits.js";

export function formatting(analysis: Analysis, editor: FormattingOptions | undefined, settings: Settings): TextEdit[] {
  return toTextEdits(analysis, formatEdits(analysis, formatOptions(editor, settings)));
}

export function rangeFormatting(
  analysis: Analysis,
  range: Range,
  editor: FormattingOptions | undefined,
  settings: Settings,
): TextEdit[] {
  const edits = formatEdits(analysis, formatOptions(editor, settings));
  return toTextEdits(analysis, editsWithin(analysis.text, edits, analysis.positions.spanOf(range)));
}

export function toWorkspaceEdit(analysis: Analysis, uri: string, edits: Edit[]): WorkspaceEdit {
  return { changes: { [uri]: toTextEdits(analysis, edits) } };
}

function toTextEdits({ text, positions }: Analysis, edits: Edit[]): TextEdit[] {
  return mergeEdits(text, edits).map((edit) => ({ range: positions.rangeOf(edit), newText: edit.text }));
}

function formatOptions(editor: FormattingOptions | undefined, { trailingCommas, lineWidth }: Settings): FormatOptions {
  const asked = editor?.tabSize ?? 0;
  const tabSize = Number.isInteger(asked) && asked >= 1 && asked <= 16 ? asked : 2;
  return { indent: editor?.insertSpaces === false ? "\t" : " ".repeat(tabSize), tabSize, trailingCommas, lineWidth };
}
