// Which part of a tree to rebuild after a change, and how to put the result in its place.
import type { Span } from "../../core/diagnostic.js";
import type { Change } from "../text/change.js";
import { lineEnd, lineStart } from "../text/lines.js";
import { countWhile } from "../text/search.js";
import { entryStart, isBraceless, type Node, type Tree } from "./tree.js";

/** A run of one container's children: from just after a comma or the opener, through a comma or the closer. */
export interface Region extends Span {
  /** From the document down to the container. */
  path: Node[];
  host: Node;
  /** The children `[first, last)`. */
  first: number;
  last: number;
}

const OPENERS: Partial<Record<Node["kind"], string>> = { object: "{", array: "[", tuple: "(" };

/** Whether a container's first child leaves no doubt of its kind, whatever the others are. */
export function startsCleanly(text: string, first: Node | undefined): boolean {
  if (!first?.key) return !first || !isBraceless(text, first);
  return first.key.kind !== "broken" && text[first.colon] === ":";
}

/** Whether what follows a child's comma reads the same whatever the child is. */
export function endsCleanly(text: string, child: Node): boolean {
  return text[child.comma] === "," && (!child.key || (text[child.colon] === ":" && child.kind !== "missing"));
}

/** The regions that hold a change, smallest first. Each is at least twice the one before, to keep retries linear. */
export function regionsAround(tree: Tree, change: Change): Region[] {
  if (tree.lineDelimited) return [linesAround(tree, change)];
  const path = [tree.root];
  for (let node = tree.root; ; ) {
    const child = node.children[countWhile(node.children, (sibling) => sibling.start < change.start) - 1];
    if (!child?.closed || change.start <= child.open || change.oldEnd >= child.end) break;
    path.push(child);
    node = child;
  }
  // Where brackets do not match the contents, a change anywhere can alter how the children are judged.
  const irregular = path.findIndex((node, depth) => depth > 0 && !isRegular(tree.text, node));
  const regions: Region[] = [];
  for (let depth = (irregular < 0 ? path.length : irregular) - 1, size = 0; depth > 0; depth--) {
    if (path[depth]?.kind === "identified") continue;
    const region = childrenAround(tree.text, path.slice(0, depth + 1), change);
    if (region.end - region.start < 2 * size) continue;
    size = region.end - region.start;
    regions.push(region);
  }
  return regions;
}

function isRegular(text: string, { kind, open, children: [first], children }: Node): boolean {
  if (kind === "identified")
    return children.length === 1 && first?.comma === -1 && first.kind !== "identified" && !isBraceless(text, first);
  return text[open] === OPENERS[kind] && startsCleanly(text, first);
}

function childrenAround(text: string, path: Node[], change: Change): Region {
  const host = path.at(-1) as Node;
  const { children } = host;
  const clean = (index: number) => endsCleanly(text, children[index] as Node);
  const commaOf = (index: number) => (children[index] as Node).comma;
  let first = countWhile(children, (child) => child.end < change.start);
  while (first > 0 && !(clean(first - 1) && commaOf(first - 1) < change.start)) first--;
  let last = first;
  // Commas in a row get one diagnostic, so a region does not end between them.
  const endsHere = () => clean(last) && commaOf(last) >= change.oldEnd && !/[,;，]/.test(gapAfter(text, host, last));
  while (last < children.length && !endsHere()) last++;
  const start = first > 0 ? commaOf(first - 1) + 1 : host.open + 1;
  if (last === children.length) return { path, host, first, last, start, end: host.end };
  return { path, host, first, last: last + 1, start, end: commaOf(last) + 1 };
}

function gapAfter(text: string, host: Node, index: number): string {
  const next = host.children[index + 1];
  return text.slice((host.children[index] as Node).comma + 1, next ? entryStart(next) : host.end);
}

function linesAround({ text, root }: Tree, change: Change): Region {
  const start = lineStart(text, change.start);
  const end = lineEnd(text, change.oldEnd) + 1;
  const first = countWhile(root.children, (child) => child.start < start);
  const last = countWhile(root.children, (child) => child.start < end);
  return { path: [root], host: root, first, last, start, end };
}

/** Moves everything after a region, whose text has grown by `growth`. */
export function shiftAfter({ path, last }: Region, growth: number): void {
  if (growth === 0) return;
  path.forEach((node, depth) => {
    const inner = path[depth + 1];
    const next = inner ? countWhile(node.children, (child) => child.start <= inner.start) : last;
    node.end += growth;
    if (node.comma >= 0) node.comma += growth;
    shiftNodes(node.children, next, growth);
  });
}

function shiftNodes(nodes: Node[], from: number, by: number): void {
  for (let index = from; index < nodes.length; index++) {
    const node = nodes[index] as Node;
    node.start += by;
    node.end += by;
    if (node.comma >= 0) node.comma += by;
    if (node.key) {
      node.key.start += by;
      node.key.end += by;
      if (node.colon >= 0) node.colon += by;
    }
    if (node.open >= 0) {
      node.open += by;
      shiftNodes(node.children, 0, by);
    }
  }
}
