import { type FoldingRange, FoldingRangeKind } from "vscode-languageserver-types";
import type { Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import type { Analysis } from "../analysis/document.js";
import type { Node } from "../syntax/tree.js";
import { type Feature, readHandler } from "./shared/feature.js";
import { regionMarker } from "./shared/regions.js";

export const foldingFeature: Feature = {
  capabilities: () => ({ foldingRangeProvider: true }),
  handlers: [
    readHandler("textDocument/foldingRange", (_, { analysis, client }) =>
      folding(analysis, client.textDocument?.foldingRange ?? {}),
    ),
  ],
};

interface FoldingOptions {
  lineFoldingOnly?: boolean;
  rangeLimit?: number;
}

const DEFAULT_LIMIT = 10_000;

/** The text to hide. */
interface Fold extends Span {
  kind?: FoldingRangeKind;
  /** It ends at a closing bracket, whose line stays in view. */
  bracketed?: boolean;
}

function folding(analysis: Analysis, { lineFoldingOnly, rangeLimit }: FoldingOptions = {}): FoldingRange[] {
  const { positions } = analysis;
  const folds = valueFolds(analysis).concat(commentFolds(analysis));
  folds.sort((a, b) => a.start - b.start || b.end - a.end);
  const levels: FoldingRange[][] = [];
  const openEnds: number[] = [];
  const limit = rangeLimit ?? DEFAULT_LIMIT;
  let previousLine = -1;
  for (const { start, end, kind, bracketed } of folds) {
    const from = positions.positionAt(start);
    const to = positions.positionAt(end);
    const endLine = lineFoldingOnly && bracketed ? to.line - 1 : to.line;
    if (endLine <= from.line || (lineFoldingOnly && from.line === previousLine)) continue;
    previousLine = from.line;
    while ((openEnds.at(-1) ?? Number.POSITIVE_INFINITY) <= start) openEnds.pop();
    const level = levels[openEnds.length] ?? [];
    levels[openEnds.length] = level;
    openEnds.push(end);
    if (level.length >= limit) continue;
    const characters = lineFoldingOnly ? {} : { startCharacter: from.character, endCharacter: to.character };
    level.push({ startLine: from.line, endLine, ...characters, kind });
  }
  return levels
    .flat()
    .slice(0, limit)
    .sort((a, b) => a.startLine - b.startLine);
}

function valueFolds({ root, positions }: Analysis): Fold[] {
  const folds: Fold[] = [];
  const collect = (parent: Node) => {
    let lineEnd = -1;
    for (const node of parent.children) {
      if (node.end <= lineEnd) continue;
      lineEnd = positions.lineSpan(positions.lineAt(node.start)).end;
      if (node.end <= lineEnd) continue;
      const { start, open, end, closed } = node;
      const valueStartsOnSameLine = node.kind === "identified" && (node.children[0]?.start ?? end) <= lineEnd;
      if (open < 0) folds.push({ start: Math.max(start, lineEnd), end });
      else if (!valueStartsOnSameLine) folds.push({ start: open + 1, end: closed ? end - 1 : end, bracketed: closed });
      collect(node);
    }
  };
  collect(root);
  return folds;
}

function commentFolds({ text, comments, positions }: Analysis): Fold[] {
  const folds: Fold[] = [];
  const regions: number[] = [];
  let run: (Span & { line: number }) | undefined;
  const endRun = () => {
    if (run && run.end > run.start) folds.push({ start: run.start, end: run.end, kind: FoldingRangeKind.Comment });
    run = undefined;
  };
  for (const { start, end } of comments) {
    const line = positions.lineAt(start);
    const span = positions.lineSpan(line);
    const marker = regionMarker(text, { start, end });
    if (text[start + 1] === "*") {
      if (end > span.end) folds.push({ start: span.end, end, kind: FoldingRangeKind.Comment });
    } else if (marker === "start") regions.push(end);
    else if (marker === "end") {
      const from = regions.pop();
      if (from !== undefined) folds.push({ start: from, end, kind: FoldingRangeKind.Region });
    } else if (matchEnd(/[ \t\uFEFF]*/y, text, span.start) === start) {
      if (run?.line !== line - 1) endRun();
      run = { start: run?.start ?? end, end, line };
    }
  }
  endRun();
  return folds;
}
