// Applies the fixes that involve no guess, for the editor and the command line alike.

import { type Edit, type Fix, isError } from "../../core/diagnostic.js";
import { type Analysis, analyse } from "../analysis/document.js";
import { isJson } from "../analysis/json-files.js";
import type { Severities } from "../analysis/severities.js";
import { isConfigFile, withoutHintsAtTypeNames } from "../config/config-file.js";
import { plainFormatOf } from "../foreign/detect.js";
import type { DuperParser } from "../syntax/parser.js";
import { applyEdits, composeEdits } from "../text/edits.js";
import { misreadUnits, safeFixes, unitAt, worsenedUnits } from "./safe-fixes.js";

/** One fix can uncover another, and a round sees only as many errors as are reported at once. */
const MAX_ROUNDS = 20;

export interface Fixed {
  /** To the original text, in order. */
  edits: Edit[];
  /** Of the text after the edits. */
  analysis: Analysis;
}

/** A fix that overlaps or touches the one before it waits for the next round. */
function withoutOverlaps(fixes: Iterable<Fix>): Edit[] {
  const edits: Edit[] = [];
  for (const fix of fixes) {
    const [first, last] = [fix.edits[0], edits.at(-1)];
    if (first && (!last || first.start > last.end)) for (const edit of fix.edits) edits.push(edit);
  }
  return edits;
}

export function fixAll(parser: DuperParser, original: Analysis, severities: Severities, uri = ""): Fixed {
  const asShown = (analysis: Analysis) => (isConfigFile(uri) ? withoutHintsAtTypeNames(analysis) : analysis);
  const reanalyse = (text: string) => analyse(parser, text, original.lineDelimited, original.dialect);
  const skipped = new Set(misreadUnits(original));
  let analysis = original;
  let edits: Edit[] = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = withoutOverlaps(safeFixes(asShown(analysis), severities, skipped));
    if (next.length === 0) break;
    edits = composeEdits(analysis.text, edits, next);
    const after = reanalyse(applyEdits(analysis.text, next));
    for (const unit of [...misreadUnits(after), ...worsenedUnits(analysis, after)]) skipped.add(unit);
    analysis = after;
  }
  if (original.dialect !== "duper") {
    for (const unit of new Set(edits.map(({ start }) => unitAt(original, start)))) {
      if (!isJson(analysis, original.lineDelimited ? analysis.positions.lineSpan(unit) : analysis.root))
        skipped.add(unit);
    }
  }
  // If fixing a unit showed that it had been misread, all of its fixes are taken back.
  const kept = edits.filter(({ start }) => !skipped.has(unitAt(original, start)));
  if (kept.length === 0) return { edits: kept, analysis: original };
  if (kept.length < edits.length) analysis = reanalyse(applyEdits(original.text, kept));
  // Half fixed, a text in another format would be in none, and could no longer be converted. JSON5 stays JSON5.
  const format = analysis.diagnostics.some(isError) && plainFormatOf(original)?.format;
  if (format && format !== "json5") return { edits: [], analysis: original };
  return { edits: kept, analysis };
}
