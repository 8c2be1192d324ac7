import type { Diagnostic } from "vscode-languageserver";
import type { Span } from "../../core/problem.js";
import type { Analysis } from "../document.js";
import { findingsOf, type Severities } from "../findings.js";
import { sizeOf } from "../format/edits.js";
import { toDiagnostic } from "./diagnostics.js";
import type { Offer } from "./offer.js";

/** A menu for more would be no use: that is what fixing all is for. */
const MAX_PROBLEMS = 50;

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
  return findingsOf(problems.slice(0, MAX_PROBLEMS), severities).flatMap((finding) =>
    (finding.fixes ?? []).map(({ title, edits, safe }) => ({
      title,
      diagnostics: [toDiagnostic(analysis, uri, finding)],
      isPreferred: safe,
      cost: sizeOf(edits),
      edits: () => edits,
    })),
  );
}
