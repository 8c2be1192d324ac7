// Applies the fixes that involve no guess, for the editor and the command line alike.
import type { Code, Diagnostic, Edit, Fix } from "../../core/diagnostic.js";
import { bestType, isTemporalType } from "../../core/temporal/types.js";
import { type Analysis, analyse } from "../analysis/document.js";
import { isJson } from "../analysis/json-files.js";
import type { Severities } from "../analysis/severities.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import { hugsQuote } from "../syntax/messages.js";
import type { DuperParser } from "../syntax/parser.js";
import { type Node, nameOf } from "../syntax/tree.js";
import { applyEdits, composeEdits } from "../text/edits.js";

/** One fix can uncover another, and a round sees only as many errors as are reported at once. */
const MAX_ROUNDS = 20;

/** Unless it has a safe cure, such an error leaves it in doubt which text is data, string or comment. */
const DERAILING = new Set<Code>(["unclosed", "syntax", "multiple-roots", "limit", "encoding"]);
/** Unless it has a safe cure, such an error leaves it in doubt where the elements on its line begin and end. */
const BLURRING = new Set<Code>([
  "missing-comma",
  "missing-colon",
  "missing-value",
  "unknown-word",
  "invalid-key",
  "invalid-number",
  "invalid-identifier",
]);
/** Their cures rest on those bounds. */
const STRUCTURAL = new Set<Code>([
  "missing-comma",
  "extra-comma",
  "missing-colon",
  "invalid-key",
  "capitalized-key",
  "invalid-identifier",
  "syntax",
]);

export interface Fixed {
  /** To the original text, in order. */
  edits: Edit[];
  /** Of the text after the edits. */
  analysis: Analysis;
}

/** Punctuation that is missing right at a closing quote may be the mark of a lost quote. */
function isSuspect(text: string, { code, end }: Diagnostic): boolean {
  return (code === "missing-comma" || code === "missing-colon") && hugsQuote(text, end);
}

const safeFixOf = ({ fixes }: Diagnostic) => fixes?.find(({ safe }) => safe);

/** A document is read as a whole, but each line of Duper Lines alone. */
const unitAt = ({ lineDelimited, positions }: Analysis, offset: number) =>
  lineDelimited ? positions.lineAt(offset) : 0;

function uncured(analysis: Analysis, codes: Set<Code>): Diagnostic[] {
  return analysis.diagnostics.filter((diagnostic) => codes.has(diagnostic.code) && !safeFixOf(diagnostic));
}

function derailedUnits(analysis: Analysis): number[] {
  const suspects = analysis.diagnostics.filter((diagnostic) => isSuspect(analysis.text, diagnostic));
  return [...uncured(analysis, DERAILING), ...suspects].map(({ start }) => unitAt(analysis, start));
}

/** The units that are more blurred than they were. Past the limit on diagnostics, there is no telling. */
function worsenedUnits(before: Analysis, after: Analysis): number[] {
  if (before.diagnostics.length > MAX_DIAGNOSTICS) return [];
  const units = (analysis: Analysis) => uncured(analysis, BLURRING).map(({ start }) => unitAt(analysis, start));
  const growth = new Map<number, number>();
  for (const unit of units(after)) growth.set(unit, (growth.get(unit) ?? 0) + 1);
  for (const unit of units(before)) growth.set(unit, (growth.get(unit) ?? 0) - 1);
  return [...growth].flatMap(([unit, count]) => (count > 0 ? [unit] : []));
}

/**
 * The units that use single quotes for text, and have a value in them that must stay as it is, such as '0930'. Changing
 * only the others would leave that one to be read as a date.
 */
function unitsWithDoubtfulQuotes(analysis: Analysis): Set<number> {
  const { text, diagnostics, root } = analysis;
  const requoted = diagnostics.filter((diagnostic) => isSingleQuotedText(text, diagnostic));
  const doubtful = new Set<number>();
  if (requoted.length === 0) return doubtful;
  const units = new Set(requoted.map(({ start }) => unitAt(analysis, start)));
  const starts = new Set(requoted.filter(safeFixOf).map(({ start }) => start));
  // Past the limit on diagnostics, text has no problem yet to show that it is text.
  const stays = ({ start, end }: Node) =>
    !starts.has(start) && (diagnostics.length <= MAX_DIAGNOSTICS || bestType(text.slice(start + 1, end - 1).trim()));
  const visit = (node: Node) => {
    if (node.kind === "identified" && isTemporalType(nameOf(text, node))) return;
    if (node.kind === "temporal" && units.has(unitAt(analysis, node.start)) && stays(node))
      doubtful.add(unitAt(analysis, node.start));
    node.children.forEach(visit);
  };
  visit(root);
  return doubtful;
}

function isSingleQuotedText(text: string, { code, start, fixes }: Diagnostic): boolean {
  const isText = code === "invalid-key" || fixes?.some(({ edits }) => /^r?#*"/.test(edits[0]?.text ?? ""));
  return "'‘".includes(text[start] ?? " ") && isText === true;
}

/** In source order. A fix is only as safe as the reading of the text that it rests on. */
function* safeFixes(analysis: Analysis, severities: Severities, derailed: Set<number>): Generator<Fix> {
  const { diagnostics, positions } = analysis;
  const blurred = new Set(uncured(analysis, BLURRING).map(({ start }) => positions.lineAt(start)));
  const doubtful = unitsWithDoubtfulQuotes(analysis);
  for (const diagnostic of diagnostics) {
    const { code, start } = diagnostic;
    if (doubtful.has(unitAt(analysis, start)) && "'‘".includes(analysis.text[start] ?? " ")) continue;
    const fix = safeFixOf(diagnostic);
    if (!fix || severities[code] === "off" || derailed.has(unitAt(analysis, start))) continue;
    if (!STRUCTURAL.has(code) || !blurred.has(positions.lineAt(start))) yield fix;
  }
}

export function hasSafeFixes(analysis: Analysis, severities: Severities): boolean {
  return !safeFixes(analysis, severities, new Set(derailedUnits(analysis))).next().done;
}

/** A fix that reaches into the one before it waits for the next round. */
function withoutOverlaps(fixes: Iterable<Fix>): Edit[] {
  const edits: Edit[] = [];
  for (const fix of fixes) {
    const [first, last] = [fix.edits[0], edits.at(-1)];
    if (first && (!last || first.start > last.end)) for (const edit of fix.edits) edits.push(edit);
  }
  return edits;
}

export function fixAll(parser: DuperParser, original: Analysis, severities: Severities): Fixed {
  const reanalyse = (text: string) => analyse(parser, text, original.lineDelimited, original.dialect);
  const derailed = new Set(derailedUnits(original));
  let analysis = original;
  let edits: Edit[] = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = withoutOverlaps(safeFixes(analysis, severities, derailed));
    if (next.length === 0) break;
    edits = composeEdits(analysis.text, edits, next);
    const after = reanalyse(applyEdits(analysis.text, next));
    for (const unit of [...derailedUnits(after), ...worsenedUnits(analysis, after)]) derailed.add(unit);
    analysis = after;
  }
  if (original.dialect !== "duper") {
    for (const unit of new Set(edits.map(({ start }) => unitAt(original, start)))) {
      if (!isJson(analysis, original.lineDelimited ? analysis.positions.lineSpan(unit) : analysis.root))
        derailed.add(unit);
    }
  }
  // Where the fixes uncovered a doubt, they rested on a wrong reading.
  const kept = edits.filter(({ start }) => !derailed.has(unitAt(original, start)));
  if (kept.length === 0) return { edits: kept, analysis: original };
  return { edits: kept, analysis: kept.length < edits.length ? reanalyse(applyEdits(original.text, kept)) : analysis };
}
