import { commentsIn } from "../../analysis/comments.js";
import type { Analysis } from "../../analysis/document.js";
import { verbatimStarts } from "../../analysis/ignore-comments.js";
import type { Settings } from "../../config/settings.js";
import { DEFAULT_FORMAT } from "../../format/format.js";
import { lineEndingOf } from "../../format/line-endings.js";
import { Printer, type Style } from "../../format/printer.js";
import { entryStart, type Node, unwrap } from "../../syntax/tree.js";
import type { Offer } from "../shared/offer.js";
import { walk } from "../shared/walk.js";
import { containersOn, isLineComment, isSound, marginAt } from "./containers.js";

/** How many nodes are examined to learn the file's own style. */
const SAMPLE = 2000;

/** One level of indentation, taken from the first indented element. */
function indentOf(analysis: Analysis): string {
  const { root } = analysis;
  let indent = "";
  let left = SAMPLE;
  walk(root, root, (node, parent) => {
    if (parent !== root) {
      const outer = marginAt(analysis, parent.open);
      const inner = marginAt(analysis, entryStart(node));
      if (inner.startsWith(outer)) indent = inner.slice(outer.length);
    }
    return indent === "" && --left > 0;
  });
  return indent || DEFAULT_FORMAT.indent;
}

export function layoutOffers(analysis: Analysis, path: Node[], settings: Settings): Offer[] {
  const { text, positions, lineDelimited } = analysis;
  const trailingCommas = settings.trailingCommas && analysis.dialect === "duper";
  const containers = containersOn(path);
  const innermost = containers.at(-1);
  // In Duper Lines, each value must stay on its line.
  if (!innermost || lineDelimited) return [];
  const onOneLine = (start: number, end: number) => positions.lineAt(start) === positions.lineAt(end);
  const offer = (title: string, node: Node, expand: Style["expand"]): Offer[] => {
    const edits = () => {
      const own = {
        indent: settings.indent ?? indentOf(analysis),
        eol: lineEndingOf(analysis),
        margin: marginAt(analysis, node.open),
      };
      // The container that the user points at changes, whatever the comment above it says.
      const verbatim = verbatimStarts(analysis);
      verbatim.delete(node.start);
      const printer = new Printer(analysis, { ...DEFAULT_FORMAT, ...own, trailingCommas, expand, verbatim });
      printer.value(node);
      return printer.edits;
    };
    return isSound(analysis, path, node) ? [{ title, cost: node.end - node.start, edits }] : [];
  };

  const offers: Offer[] = [];
  const { kind, children, start, end } = innermost;
  if (children[0] && onOneLine(start, entryStart(children[0])))
    offers.push(...offer(`Expand the ${kind}`, innermost, (node) => node === innermost || undefined));
  // A line comment would swallow what follows it.
  if (!onOneLine(start, end) && !commentsIn(analysis, start, end).some((comment) => isLineComment(text, comment)))
    offers.push(...offer(`Collapse the ${kind}`, innermost, () => false));
  // Minified text is one line, wherever in it the cursor is.
  const whole = containers.find((node) => onOneLine(node.start, node.end)) ?? innermost;
  const isFilled = (node: Node) => unwrap(node).children.length > 0;
  if (whole.children.length > SAMPLE || whole.children.some(isFilled))
    offers.push(...offer("Expand all", whole, (node) => isFilled(node) || undefined));
  return offers;
}
