// A line break inside a string or key is data: a string in a CRLF file holds bare LFs. Every other one is layout.
import type { Edit, Span } from "../../core/diagnostic.js";
import { isContainer, nodesAt, type Tree } from "../syntax/tree.js";
import { countWhile } from "../text/search.js";

const LINE_ENDING = /\r\n?|\n/g;

const isInside = (span: Span | undefined, offset: number) => !!span && span.start < offset && offset < span.end;

function isInLiteral({ root }: Tree, offset: number): boolean {
  const node = nodesAt(root, offset).at(-1);
  return !!node && (isInside(node.key, offset) || (!isContainer(node) && isInside(node, offset)));
}

/** The first line ending outside literals and comments. */
export function lineEndingOf(tree: Tree): string {
  const { text, comments } = tree;
  if (!text.includes("\r")) return "\n";
  for (const { index, 0: ending } of text.matchAll(LINE_ENDING)) {
    const comment = comments[countWhile(comments, ({ start }) => start < index) - 1];
    if (!isInside(comment, index) && !isInLiteral(tree, index)) return ending;
  }
  return "\n";
}

/** The edits that end each line of a span in `eol`, except inside literals. */
export function lineEndingEdits(tree: Tree, span: Span, eol: string): Edit[] {
  return [...tree.text.slice(span.start, span.end).matchAll(LINE_ENDING)].flatMap(({ index, 0: ending }) => {
    const start = span.start + index;
    return ending === eol || isInLiteral(tree, start) ? [] : [{ start, end: start + ending.length, text: eol }];
  });
}
