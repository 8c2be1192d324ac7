// Which fixes can be applied without asking. A fix marked safe is so only if the text around it was read as meant.
import type { Code, Diagnostic, Fix } from "../../core/diagnostic.js";
import { bestType, isTemporalType } from "../../core/temporal/types.js";
import type { Analysis } from "../analysis/document.js";
import type { Severities } from "../analysis/severities.js";
import { silencer } from "../analysis/silencing.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import { hugsQuote } from "../syntax/messages.js";
import { type Node, nameOf } from "../syntax/tree.js";

/** After such an error, unless it has a safe fix, strings and comments may have been read as data, or the reverse. */
const MISREADS_TEXT = new Set<Code>(["unclosed", "syntax", "multiple-roots", "limit", "encoding"]);
/** After such an error, unless it has a safe fix, the elements on its line may have been split wrongly. */
const MISREADS_ELEMENTS = new Set<Code>([
  "missing-comma",
  "missing-colon",
  "missing-value",
  "unknown-word",
  "invalid-key",
  "invalid-number",
  "invalid-identifier",
]);
/** The fixes for these are right only if the elements on their line were split correctly. */
const NEEDS_ELEMENTS = new Set<Code>([
  "missing-comma",
  "extra-comma",
  "missing-colon",
  "invalid-key",
  "capitalized-key",
  "invalid-identifier",
  "syntax",
]);

/** A quote with text right after it probably opens a string: what is missing may be a quote, not a comma or colon. */
function suggestsLostQuote(text: string, { code, end }: Diagnostic): boolean {
  return (code === "missing-comma" || code === "missing-colon") && hugsQuote(text, end);
}

const safeFixOf = ({ fixes }: Diagnostic) => fixes?.find(({ safe }) => safe);

/** A unit is what is parsed on its own: a whole document (0), or a line of Duper Lines (its number). */
export const unitAt = ({ lineDelimited, positions }: Analysis, offset: number) =>
  lineDelimited ? positions.lineAt(offset) : 0;

function withoutSafeFix(analysis: Analysis, codes: Set<Code>): Diagnostic[] {
  return analysis.diagnostics.filter((diagnostic) => codes.has(diagnostic.code) && !safeFixOf(diagnostic));
}

/** The units in which no fix can be trusted. */
export function misreadUnits(analysis: Analysis): number[] {
  const suspects = analysis.diagnostics.filter((diagnostic) => suggestsLostQuote(analysis.text, diagnostic));
  return [...withoutSafeFix(analysis, MISREADS_TEXT), ...suspects].map(({ start }) => unitAt(analysis, start));
}

/** The units where fixes left more errors about elements than they found. Too many diagnostics cannot be compared. */
export function worsenedUnits(before: Analysis, after: Analysis): number[] {
  if (before.diagnostics.length > MAX_DIAGNOSTICS) return [];
  const units = (analysis: Analysis) =>
    withoutSafeFix(analysis, MISREADS_ELEMENTS).map(({ start }) => unitAt(analysis, start));
  const growth = new Map<number, number>();
  for (const unit of units(after)) growth.set(unit, (growth.get(unit) ?? 0) + 1);
  for (const unit of units(before)) growth.set(unit, (growth.get(unit) ?? 0) - 1);
  return [...growth].flatMap(([unit, count]) => (count > 0 ? [unit] : []));
}

/**
 * The units that use single quotes for text, and have a value in them that must stay as it is, such as '0930'. Changing
 * only the others would leave that one to be read as a date.
 */
function unitsWithAmbiguousQuotes(analysis: Analysis): Set<number> {
  const { text, diagnostics, root } = analysis;
  const requoted = diagnostics.filter((diagnostic) => isSingleQuotedText(text, diagnostic));
  const ambiguous = new Set<number>();
  if (requoted.length === 0) return ambiguous;
  const units = new Set(requoted.map(({ start }) => unitAt(analysis, start)));
  const starts = new Set(requoted.filter(safeFixOf).map(({ start }) => start));
  // Past the limit on diagnostics, single-quoted text may have none, so ask whether it is a valid Temporal value.
  const stays = ({ start, end }: Node) =>
    !starts.has(start) && (diagnostics.length <= MAX_DIAGNOSTICS || bestType(text.slice(start + 1, end - 1).trim()));
  const visit = (node: Node) => {
    if (node.kind === "identified" && isTemporalType(nameOf(text, node))) return;
    if (node.kind === "temporal" && units.has(unitAt(analysis, node.start)) && stays(node))
      ambiguous.add(unitAt(analysis, node.start));
    node.children.forEach(visit);
  };
  visit(root);
  return ambiguous;
}

function isSingleQuotedText(text: string, { code, start, fixes }: Diagnostic): boolean {
  const isText = code === "invalid-key" || fixes?.some(({ edits }) => /^r?#*"/.test(edits[0]?.text ?? ""));
  return "'‘".includes(text[start] ?? " ") && isText === true;
}

/** The fixes marked safe, in source order, less those in `skipped` units or near an error that may have misled them. */
export function* safeFixes(analysis: Analysis, severities: Severities, skipped: Set<number>): Generator<Fix> {
  const { diagnostics, positions } = analysis;
  const misreadLines = new Set(withoutSafeFix(analysis, MISREADS_ELEMENTS).map(({ start }) => positions.lineAt(start)));
  const ambiguous = unitsWithAmbiguousQuotes(analysis);
  const isSilenced = silencer(analysis);
  for (const diagnostic of diagnostics) {
    const { code, start } = diagnostic;
    if (ambiguous.has(unitAt(analysis, start)) && "'‘".includes(analysis.text[start] ?? " ")) continue;
    const fix = safeFixOf(diagnostic);
    if (!fix || severities[code] === "off" || isSilenced(diagnostic) || skipped.has(unitAt(analysis, start))) continue;
    if (!NEEDS_ELEMENTS.has(code) || !misreadLines.has(positions.lineAt(start))) yield fix;
  }
}

export function hasSafeFixes(analysis: Analysis, severities: Severities): boolean {
  return !safeFixes(analysis, severities, new Set(misreadUnits(analysis))).next().done;
}
