// An indented document that is saved under a log's ending. Each of its lines would be an error of its own.
import type { Diagnostic } from "../diagnostic.js";

/** An opening bracket alone on the first line, and an indented line after it. */
const INDENTED_START = /^(?:[A-Z][\w-]*\()?[[{(](?=\r?\n[ \t])/;

export const startsIndented = (text: string) => INDENTED_START.test(text);

export function indentedDiagnostic(text: string): Diagnostic {
  const message =
    "This value is indented over several lines, but the file is read as one value a line. End its name in .json or .duper.";
  return { code: "syntax", message, start: 0, end: INDENTED_START.exec(text)?.[0].length ?? 1 };
}

/** Empties the lines of indented values, and leaves the values that have a line to themselves. */
export const withoutIndentedValues = (lines: string) =>
  lines.replace(/(?<=^|\n)(?:[ \t\]})][^\n]*|(?:[A-Z][\w-]*\()?[[{(]\r?(?=\n|$))/g, "");
