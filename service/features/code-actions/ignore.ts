import type { Diagnostic as LspDiagnostic } from "vscode-languageserver-types";
import type { Code, Edit, Span } from "../../../core/diagnostic.js";
import type { Analysis } from "../../analysis/document.js";
import { FORMAT, IGNORE, ignoreComments, startsLine } from "../../analysis/ignore-comments.js";
import { type Severities, withSeverities } from "../../analysis/severities.js";
import { isIgnorable, silencer } from "../../analysis/silencing.js";
import { lineEndingOf } from "../../format/line-endings.js";
import { entryStart, nodesAt } from "../../syntax/tree.js";
import { marginAt } from "../refactorings/containers.js";
import { toDiagnostic } from "../shared/diagnostics.js";
import type { Offer } from "../shared/offer.js";

/** As for quick fixes, a longer menu would be no use. */
const MAX_OFFERS = 20;

/** For the diagnostics that touch the span, and those that the client names. */
export function ignoreOffers(
  analysis: Analysis,
  uri: string,
  span: Span,
  named: LspDiagnostic[],
  severities: Severities,
): Offer[] {
  const touching = analysis.diagnostics.filter(({ start, end }) => start <= span.end && end >= span.start);
  const own = withSeverities(touching, severities).map((diagnostic) => toDiagnostic(analysis, uri, diagnostic));
  const candidates = [...own, ...named].filter(({ code, source }) => source === "duper" && isIgnorable(code));
  if (candidates.length === 0) return [];
  const isSilenced = silencer(analysis);
  const editFor = ignoreEdits(analysis);
  const offers = new Map<string, Offer>();
  for (const diagnostic of candidates) {
    const place = { code: diagnostic.code as Code, start: analysis.positions.offsetAt(diagnostic.range.start) };
    const ignoring = isSilenced(place) ? undefined : editFor(place.code, place.start);
    if (!ignoring) continue;
    const { edit, coversFile } = ignoring;
    const title = `Ignore ${place.code} ${coversFile ? "in the whole file" : "here"}`;
    offers.set(`${edit.start} ${title}`, { title, diagnostics: [diagnostic], cost: 1, edits: () => [edit] });
    if (offers.size === MAX_OFFERS) break;
  }
  return [...offers.values()];
}

interface Ignoring {
  edit: Edit;
  /** The comment stands above the root. */
  coversFile: boolean;
}

/** Makes a function that gives the edit that silences a code at an offset, if a comment can. */
function ignoreEdits(analysis: Analysis): (code: Code, offset: number) => Ignoring | undefined {
  const { text, root, positions, dialect, lineDelimited } = analysis;
  const comments = ignoreComments(analysis);
  return (code, offset) => {
    // JSON has no comments.
    if (dialect === "json") return undefined;
    const path = nodesAt(root, offset).slice(1);
    const line = positions.lineSpan(positions.lineAt(offset));
    // The outermost that starts on the line. For an offset far down a string, the innermost.
    const starts = path.flatMap((node) => [entryStart(node), node.start]).filter((start) => start <= offset);
    const start = starts.find((start) => start >= line.start) ?? starts.findLast((at) => startsLine(text, at));
    if (start === undefined) return undefined;
    const isFirst = startsLine(text, start);
    // A row of a hand-aligned matrix must not be broken, so the comment that keeps it takes the code.
    const existing = comments.findLast(({ target, names }) =>
      isFirst
        ? target?.start === start
        : target && path.includes(target.node) && names.some((name) => name.text === FORMAT),
    );
    const coversFile = !lineDelimited && (existing?.target?.start ?? start) === path[0]?.start;
    if (existing) return { edit: { start: existing.namesEnd, end: existing.namesEnd, text: ` ${code}` }, coversFile };
    const newLine = lineEndingOf(analysis) + marginAt(analysis, start);
    const comment = `// ${IGNORE} ${code}${newLine}`;
    if (isFirst) return { edit: { start, end: start, text: comment }, coversFile };
    const gapStart = line.start + text.slice(line.start, start).trimEnd().length;
    return { edit: { start: gapStart, end: start, text: newLine + comment }, coversFile };
  };
}
