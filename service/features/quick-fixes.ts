import type { Diagnostic } from "vscode-languageserver";
import type { Code, Fix, Problem, Span } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import { findingsOf, type Severities } from "../analysis/severities.js";
import { sizeOf } from "../text/edits.js";
import { toDiagnostic } from "./diagnostics.js";
import type { Offer } from "./offer.js";

/** A menu for more would be no use: that is what fixing all is for. */
const MAX_PROBLEMS = 50;

/** What text gives rise to when it is read as data. */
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

function isAboutQuotes(text: string, { code, start, end }: Problem): boolean {
  return (code === "unclosed" || code === "syntax") && /["']/.test(text.slice(start, Math.min(end, start + 2000)));
}

/** For the problems that touch the span, and those that the client names: Neovim names all on the cursor's line. */
export function quickFixes(
  analysis: Analysis,
  uri: string,
  span: Span,
  named: Diagnostic[],
  severities: Severities,
): Offer[] {
  const starts = new Set(named.map(({ range }) => analysis.positions.offsetAt(range.start)));
  const problems = analysis.problems.filter(
    ({ code, start, end, fixes }) =>
      ((start <= span.end && end >= span.start) || starts.has(start)) && fixes?.length && severities[code] !== "off",
  );
  const { text, positions } = analysis;
  const withQuoteError = new Set(
    analysis.problems.filter((problem) => isAboutQuotes(text, problem)).map(({ start }) => positions.lineAt(start)),
  );
  const isMisquoted = (line: number) => withQuoteError.has(line) || hasOddQuotes(text, positions.lineSpan(line));
  const onlyAdds = ({ edits }: Fix) => edits.every((edit) => edit.text.includes(text.slice(edit.start, edit.end)));
  // Beside a lost or stray quote, what looks like wrong punctuation may be part of a string: none of it may go.
  const fixesOf = (problem: Problem) => {
    const mayBeText =
      PUNCTUATION_CODES.has(problem.code) &&
      !isAboutQuotes(text, problem) &&
      isMisquoted(positions.lineAt(problem.start));
    return (problem.fixes ?? []).filter((fix) => !mayBeText || onlyAdds(fix));
  };
  return findingsOf(problems.slice(0, MAX_PROBLEMS), severities).flatMap((finding) =>
    fixesOf(finding).map(({ title, edits, safe }) => ({
      title,
      diagnostics: [toDiagnostic(analysis, uri, finding)],
      isPreferred: safe,
      cost: sizeOf(edits),
      edits: () => edits,
    })),
  );
}
