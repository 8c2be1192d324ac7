import type { Diagnostic as LspDiagnostic } from "vscode-languageserver-types";
import type { Code, Diagnostic, Fix, Span } from "../../../core/diagnostic.js";
import type { Analysis } from "../../analysis/document.js";
import { type Severities, withSeverities } from "../../analysis/severities.js";
import { sizeOf } from "../../text/edits.js";
import { toDiagnostic } from "../shared/diagnostics.js";
import type { Offer } from "../shared/offer.js";

/** A menu for more would be no use: that is what fixing all is for. */
const MAX_DIAGNOSTICS = 50;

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

function isAboutQuotes(text: string, { code, start, end }: Diagnostic): boolean {
  return (code === "unclosed" || code === "syntax") && /["']/.test(text.slice(start, Math.min(end, start + 2000)));
}

/** For the diagnostics that touch the span, and those that the client names: Neovim names all on the cursor's line. */
export function quickFixes(
  analysis: Analysis,
  uri: string,
  span: Span,
  named: LspDiagnostic[],
  severities: Severities,
): Offer[] {
  const starts = new Set(named.map(({ range }) => analysis.positions.offsetAt(range.start)));
  const diagnostics = analysis.diagnostics.filter(
    ({ code, start, end, fixes }) =>
      ((start <= span.end && end >= span.start) || starts.has(start)) && fixes?.length && severities[code] !== "off",
  );
  const { text, positions } = analysis;
  const withQuoteError = new Set(
    analysis.diagnostics
      .filter((diagnostic) => isAboutQuotes(text, diagnostic))
      .map(({ start }) => positions.lineAt(start)),
  );
  const isMisquoted = (line: number) => withQuoteError.has(line) || hasOddQuotes(text, positions.lineSpan(line));
  const onlyAdds = ({ edits }: Fix) => edits.every((edit) => edit.text.includes(text.slice(edit.start, edit.end)));
  // Beside a lost or stray quote, what looks like wrong punctuation may be part of a string: none of it may go.
  const fixesOf = (diagnostic: Diagnostic) => {
    const mayBeText =
      PUNCTUATION_CODES.has(diagnostic.code) &&
      !isAboutQuotes(text, diagnostic) &&
      isMisquoted(positions.lineAt(diagnostic.start));
    return (diagnostic.fixes ?? []).filter((fix) => !mayBeText || onlyAdds(fix));
  };
  return withSeverities(diagnostics.slice(0, MAX_DIAGNOSTICS), severities).flatMap((diagnostic) =>
    fixesOf(diagnostic).map(({ title, edits, safe }) => ({
      title,
      diagnostics: [toDiagnostic(analysis, uri, diagnostic)],
      isPreferred: safe,
      cost: sizeOf(edits),
      edits: () => edits,
    })),
  );
}
