import type { FormattingOptions, TextEdit } from "vscode-languageserver";
import type { Edit } from "../../core/problem.js";
import type { Analysis } from "../document.js";
import { mergeEdits } from "../format/edits.js";
import { type FormatOptions, formatEdits } from "../format/format.js";
import type { Settings } from "../settings.js";

export function formatting(analysis: Analysis, editor: FormattingOptions | undefined, settings: Settings): TextEdit[] {
  return toTextEdits(analysis, formatEdits(analysis, formatOptions(editor, settings)));
}

export function toTextEdits({ text, positions }: Analysis, edits: Edit[]): TextEdit[] {
  return mergeEdits(text, edits).map((edit) => ({ range: positions.rangeOf(edit), newText: edit.text }));
}

function formatOptions(editor: FormattingOptions | undefined, { trailingCommas, lineWidth }: Settings): FormatOptions {
  const asked = editor?.tabSize ?? 0;
  const tabSize = Number.isInteger(asked) && asked >= 1 && asked <= 16 ? asked : 2;
  return { indent: editor?.insertSpaces === false ? "\t" : " ".repeat(tabSize), tabSize, trailingCommas, lineWidth };
}
