import { EndOfLine, type TextDocument, TextEdit } from "vscode";

/**
 * VS Code gives the text of every edit the document's own line ending, so a formatter must ask apart for another. That
 * also changes the line breaks inside strings, so it is done only if the edits leave no old ending at all.
 */
export function withLineEnding(document: TextDocument, edits: TextEdit[]): TextEdit[] {
  const [own, other, wanted] =
    document.eol === EndOfLine.LF ? [/(?<!\r)\n/, /\r\n/, EndOfLine.CRLF] : [/\r\n/, /(?<!\r)\n/, EndOfLine.LF];
  if (!edits.some(({ newText }) => other.test(newText)) || edits.some(({ newText }) => own.test(newText))) return edits;
  const replacedBreaks = edits.reduce((sum, { range }) => sum + range.end.line - range.start.line, 0);
  return replacedBreaks === document.lineCount - 1 ? [...edits, TextEdit.setEndOfLine(wanted)] : edits;
}
