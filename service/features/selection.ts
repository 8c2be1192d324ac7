import type { SelectionRange } from "vscode-languageserver-types";
import type { Span } from "../../core/diagnostic.js";
import { bodyOf } from "../../core/quotes.js";
import type { Analysis } from "../analysis/document.js";
import { entryStart, type Key, type Node, nameSpan, nodesAt } from "../syntax/tree.js";
import { countWhile } from "../text/search.js";
import { type Feature, readHandler } from "./shared/feature.js";
import { touches } from "./shared/walk.js";

export const selectionFeature: Feature = {
  capabilities: () => ({ selectionRangeProvider: true }),
  handlers: [
    readHandler("textDocument/selectionRange", ({ positions }, { analysis }) =>
      positions.map((position) => selectionRange(analysis, analysis.positions.offsetAt(position))),
    ),
  ],
};

/** Each step nests the answer one deeper, and some clients' JSON readers stop at 128. */
const MAX_STEPS = 100;

function insideQuotes(text: string, { kind, start, end }: Node | Key): Span | undefined {
  if (kind === "string" || kind === "bytes") return bodyOf(text, start, end);
  return kind === "temporal" ? { start: start + 1, end: end - 1 } : undefined;
}

/** From the outside in. */
function partsOf(text: string, node: Node): (Span | undefined)[] {
  const { key, children } = node;
  const [first, last] = [children[0], children.at(-1)];
  return [
    { start: entryStart(node), end: node.end },
    node,
    key,
    key && insideQuotes(text, key),
    node.kind === "identified" ? nameSpan(node) : insideQuotes(text, node),
    first && last && { start: entryStart(first), end: last.end },
  ];
}

function selectionRange({ text, root, comments, positions }: Analysis, offset: number): SelectionRange {
  const candidates = nodesAt(root, offset).flatMap((node) => partsOf(text, node));
  candidates.push(comments[countWhile(comments, ({ start }) => start <= offset) - 1]);
  const steps: Span[] = [];
  for (const span of candidates) {
    const outer = steps.at(-1) ?? root;
    if (!span || !touches(span, offset) || span.start === span.end) continue;
    if (touches(outer, span.start) && touches(outer, span.end) && span.end - span.start < outer.end - outer.start)
      steps.push(span);
  }
  const whole: SelectionRange = { range: positions.rangeOf(root) };
  return steps.slice(-MAX_STEPS).reduce((parent, span) => ({ range: positions.rangeOf(span), parent }), whole);
}
