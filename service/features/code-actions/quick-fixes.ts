import type { Diagnostic as LspDiagnostic } from "vscode-languageserver-types";
import type { Span } from "../../../core/diagnostic.js";
import type { Analysis } from "../../analysis/document.js";
import { type Severities, withSeverities } from "../../analysis/severities.js";
import { withIgnores } from "../../analysis/silencing.js";
import { offeredFixes } from "../../fix/offered-fixes.js";
import { sizeOf } from "../../text/edits.js";
import { toDiagnostic } from "../shared/diagnostics.js";
import type { Offer } from "../shared/offer.js";

/** A menu for more would be no use: that is what fixing all is for. */
const MAX_DIAGNOSTICS = 50;

/** For the diagnostics that touch the span, and those that the client names: Neovim names all on the cursor's line. */
export function quickFixes(
  analysis: Analysis,
  uri: string,
  span: Span,
  named: LspDiagnostic[],
  severities: Severities,
): Offer[] {
  const starts = new Set(named.map(({ range }) => analysis.positions.offsetAt(range.start)));
  // The schema may still be at work, unless the client has been told that a comment is unused.
  const awaitsSchema = !named.some(({ code }) => code === "unused-ignore");
  const diagnostics = withIgnores(analysis, awaitsSchema).filter(
    ({ code, start, end, fixes, buildFixes }) =>
      ((start <= span.end && end >= span.start) || starts.has(start)) &&
      (fixes?.length || buildFixes) &&
      severities[code] !== "off",
  );
  const fixesOf = offeredFixes(analysis);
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
