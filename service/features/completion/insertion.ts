// What an item does to the text. It replaces what has been typed, and nothing after the cursor is lost.
import type { InsertReplaceEdit, TextEdit } from "vscode-languageserver-types";
import type { Span } from "../../../core/diagnostic.js";
import type { Analysis } from "../../analysis/document.js";

/**
 * The edit that completes a word. The rest of the word stays, unless the new text spells it anyway, or the user asks
 * the editor to replace it.
 */
export function wordEdit(
  { text, positions }: Analysis,
  word: Span,
  cursor: number,
  newText: string,
): TextEdit | InsertReplaceEdit {
  const replace = positions.rangeOf(word);
  if (cursor >= word.end || newText.startsWith(text.slice(word.start, word.end))) return { range: replace, newText };
  return { insert: positions.rangeOf({ start: word.start, end: cursor }), replace, newText };
}

/** For a client that takes only one range. */
export function withInsertRange(edit: TextEdit | InsertReplaceEdit): TextEdit {
  return "insert" in edit ? { range: edit.insert, newText: edit.newText } : edit;
}
