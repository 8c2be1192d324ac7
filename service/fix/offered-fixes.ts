// Which of a diagnostic's fixes a user may choose from.
import { type Code, type Diagnostic, type Fix, fixesOf, type Span } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";

/** The errors that the contents of a string cause when a lost quote makes them read as data. */
const PUNCTUATION_CODES = new Set<Code>([
  "missing-comma",
  "extra-comma",
  "missing-colon",
  "unclosed",
  "syntax",
  "unknown-word",
  "invalid-key",
  "invalid-number",
  "invalid-identifier",
]);

function hasOddQuotes(text: string, { start, end }: Span): boolean {
  const line = end - start < 2000 ? text.slice(start, end) : "";
  return line.replace(/\\.|[^"]/g, "").length % 2 === 1;
}

function isAboutQuotes(text: string, { code, start, end }: Diagnostic): boolean {
  return (code === "unclosed" || code === "syntax") && /["']/.test(text.slice(start, Math.min(end, start + 2000)));
}

/** Makes a function that gives the fixes of a diagnostic, less those that might delete part of a string. */
export function offeredFixes(analysis: Analysis): (diagnostic: Diagnostic) => Fix[] {
  const { text, positions } = analysis;
  const withQuoteError = new Set(
    analysis.diagnostics
      .filter((diagnostic) => isAboutQuotes(text, diagnostic))
      .map(({ start }) => positions.lineAt(start)),
  );
  const isMisquoted = (line: number) => withQuoteError.has(line) || hasOddQuotes(text, positions.lineSpan(line));
  const onlyAdds = ({ edits }: Fix) => edits.every((edit) => edit.text.includes(text.slice(edit.start, edit.end)));
  // Beside a lost or stray quote, what looks like wrong punctuation may be part of a string: no fix may delete it.
  return (diagnostic: Diagnostic) => {
    const mayBeText =
      PUNCTUATION_CODES.has(diagnostic.code) &&
      !isAboutQuotes(text, diagnostic) &&
      isMisquoted(positions.lineAt(diagnostic.start));
    return fixesOf(diagnostic).filter((fix) => !mayBeText || onlyAdds(fix));
  };
}
