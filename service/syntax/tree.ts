import type { Span } from "../../core/diagnostic.js";
import { countWhile } from "../text/search.js";

export type ContainerKind = "document" | "object" | "array" | "tuple" | "identified";

export type ScalarKind =
  /** Quoted or raw. */
  | "string"
  /** `b"…"`, `br"…"` or `b64"…"`. */
  | "bytes"
  | "temporal"
  /** One token that starts like a number, well spelt or not. */
  | "number"
  | "boolean"
  | "null"
  /** One bare word that is no keyword. */
  | "word"
  /** Text that the syntax layer has already reported, such as an unclosed string. */
  | "broken"
  /** The empty place of a value that an entry lacks. */
  | "missing";

export interface Key extends Span {
  /** A `plain` key is one bare token, well spelt or not; a `broken` one is already reported. */
  kind: "plain" | "string" | "broken";
}

/** A value, with the key and punctuation that tie it to its parent. The span covers the value alone. */
export interface Node extends Span {
  kind: ContainerKind | ScalarKind;
  /** Set on every child of an object, and nowhere else. */
  key: Key | undefined;
  /** Offset of the colon after the key, or -1. */
  colon: number;
  /** Offset of the comma after the value, or -1. */
  comma: number;
  /** Offset of the opening bracket (for `Name(…)`, of the parenthesis), or -1. */
  open: number;
  /** Whether the last character is the container's closing bracket. */
  closed: boolean;
  /** A document's roots, a container's elements, an identifier's value. */
  children: Node[];
}

/** What features read. It holds for any text, however broken. */
export interface Tree {
  text: string;
  /** Duper Lines: one root on each line. */
  lineDelimited: boolean;
  /** Of kind `document`, spanning the whole text. */
  root: Node;
  /** In source order. */
  comments: Span[];
}

export function isContainer(node: Node): boolean {
  return node.open >= 0 || node.kind === "document";
}

/** Where a node starts, counting its key. */
export function entryStart(node: Node): number {
  return node.key ? node.key.start : node.start;
}

/** The span of `Name` in `Name(…)`. */
export function nameSpan(text: string, identified: Node): Span {
  const length = text.slice(identified.start, identified.open).search(/[ \t\r\n[\]{}()]|\/[/*]|$/);
  return { start: identified.start, end: identified.start + length };
}

export function nameOf(text: string, identified: Node): string {
  return text.slice(identified.start, nameSpan(text, identified).end);
}

/** The value inside any identifiers. */
export function unwrap(node: Node): Node {
  const inner = node.kind === "identified" ? node.children[0] : undefined;
  return inner ? unwrap(inner) : node;
}

/** The nodes from the document down to the innermost one whose key or value touches the offset. */
export function nodesAt(root: Node, offset: number): Node[] {
  const nodes = [root];
  for (let node = root; ; ) {
    const child = node.children[countWhile(node.children, (sibling) => entryStart(sibling) <= offset) - 1];
    if (!child || offset > child.end) return nodes;
    nodes.push(child);
    node = child;
  }
}
