import type { Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { decodeString } from "../../core/strings.js";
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
  /** Text that is already reported, such as an unclosed string. */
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
  /** Of `Name` in `Name(…)`, or 0. */
  nameLength: number;
  /** A document's roots, a container's elements, an identifier's value. */
  children: Node[];
  /** What the schemas have worked out from this value. An edit inside the value clears it. */
  derived: object | undefined;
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

const NO_CHILDREN: Node[] = [];

/** Every node comes from here, so that all have one shape. */
export function makeNode(kind: Node["kind"], start: number, end: number): Node {
  return {
    kind,
    start,
    end,
    key: undefined,
    colon: -1,
    comma: -1,
    open: -1,
    closed: false,
    nameLength: 0,
    children: NO_CHILDREN,
    derived: undefined,
  };
}

/** An object that is only its entries, as in YAML. Its `open` is its start. */
export function isBraceless(text: string, { kind, open, closed }: Node): boolean {
  return kind === "object" && !closed && text[open] !== "{";
}

/** With the rest of `=>` or `==`, when one of those stands for it. */
export function colonSpan(text: string, colon: number): Span {
  return { start: colon, end: Math.max(colon + 1, matchEnd(/=[=>]/y, text, colon)) };
}

export function isContainer(node: Node): boolean {
  return node.open >= 0 || node.kind === "document";
}

export const isList = ({ kind }: Node) => kind === "array" || kind === "tuple";

/** Where a node starts, counting its key. */
export function entryStart(node: Node): number {
  return node.key ? node.key.start : node.start;
}

/** The span of `Name` in `Name(…)`. */
export function nameSpan({ start, nameLength }: Node): Span {
  return { start, end: start + nameLength };
}

export function nameOf(text: string, { start, nameLength }: Node): string {
  return text.slice(start, start + nameLength);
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

/** The text that a key stands for. */
export function keyText(text: string, key: Key): string {
  return key.kind === "string" ? decodeString(text, key.start, key.end) : text.slice(key.start, key.end);
}

/** A key or an index. */
export type Step = string | number;

/** The step from a container to a child, which need not be written yet. */
export function stepOf(text: string, parent: Node, { key, start }: Pick<Node, "key" | "start">): Step {
  return key ? keyText(text, key) : countWhile(parent.children, (sibling) => sibling.start < start);
}

/** Of an object, inside any identifier. Of duplicates, the last. */
export function entryOf(text: string, object: Node, name: string): Node | undefined {
  return unwrap(object).children.findLast(({ key }) => key && keyText(text, key) === name);
}
