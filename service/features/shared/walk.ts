import type { Span } from "../../../core/diagnostic.js";
import { entryStart, type Node } from "../../syntax/tree.js";
import { countWhile } from "../../text/search.js";

/** Visits the nodes below `parent` that touch a span, in source order, until `visit` returns false. */
export function walk(parent: Node, span: Span, visit: (node: Node, parent: Node) => boolean): boolean {
  const { children } = parent;
  let index = span.start <= parent.start ? 0 : countWhile(children, ({ end }) => end < span.start);
  for (; index < children.length; index++) {
    const node = children[index] as Node;
    if (entryStart(node) > span.end) break;
    if (!visit(node, parent) || (node.children.length > 0 && !walk(node, span, visit))) return false;
  }
  return true;
}

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}
