import { ReadFailure } from "../../../core/data/error.js";
import { isError, type Span } from "../../../core/diagnostic.js";
import { fragmentEdit } from "../../convert/fragment.js";
import { candidatesFor, foreignDiagnostic, plainFormatOf, type Reading, readAsAny } from "../../foreign/detect.js";
import { FORMATS } from "../../foreign/formats.js";
import { indentBefore, lineStart } from "../../text/lines.js";
import { toDiagnostic } from "../shared/diagnostics.js";
import type { DocumentContext } from "../shared/feature.js";
import type { Offer } from "../shared/offer.js";

/** For a document that is plainly in another format, wherever the cursor is. */
export function documentConversion(context: DocumentContext): Offer[] | undefined {
  const { analysis, uri } = context;
  const reading = plainFormatOf(analysis);
  if (!reading) return undefined;
  const diagnostics = [toDiagnostic(analysis, uri, { ...foreignDiagnostic(reading), severity: "error" })];
  const start = analysis.text.startsWith("\uFEFF") ? 1 : 0;
  return [{ ...offer(context, { start, end: analysis.text.length }, reading, "from"), diagnostics }];
}

export function selectionConversion(context: DocumentContext, selection: Span): Offer[] {
  const { text, diagnostics, dialect } = context.analysis;
  const isInside = ({ start, end }: Span) => start < selection.end && end > selection.start;
  if (dialect !== "duper" || !diagnostics.some((diagnostic) => isInside(diagnostic) && isError(diagnostic))) return [];
  const selected = text.slice(selection.start, selection.end);
  const start = selection.end - selected.trimStart().length;
  // A whole line that is selected has the comma after its value.
  const end = selection.start + selected.trimEnd().replace(/(?<=[)\]}]),$/, "").length;
  // In YAML and .io, the first line's indentation counts.
  const fragment = text.slice(indentBefore(text, start) < 0 ? start : lineStart(text, start), end);
  const reading = readAsAny(fragment, candidatesFor(fragment));
  return reading ? [offer(context, { start, end }, reading, "the selection from")] : [];
}

function offer({ parser, analysis }: DocumentContext, span: Span, reading: Reading, what: string): Offer {
  const [change, ...more] = reading.source.warnings;
  // A code action has no other way to warn.
  const warning = change ? ` (${change.message}${more.length > 0 ? ` More warnings: ${more.length}.` : ""})` : "";
  return {
    title: `Convert ${what} ${FORMATS[reading.format].title} to Duper${warning}`,
    cost: span.end - span.start,
    edits() {
      try {
        return [fragmentEdit(parser, analysis, span, reading)];
      } catch (error) {
        if (error instanceof ReadFailure) return [];
        throw error;
      }
    },
  };
}
