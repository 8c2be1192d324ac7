import type { Diagnostic, Report, Span } from "../../core/diagnostic.js";
import { MAX_DEPTH } from "../../core/limits.js";
import { LimitError, MAX_DIAGNOSTICS } from "../budget/limits.js";
import { checkContainer, checkSiblings } from "./containers.js";
import type { Cursor } from "./cursor.js";
import type { RepairedText } from "./repaired-text.js";
import { checkRoots } from "./roots.js";
import { colonSpan, type Key, makeNode, type Node } from "./tree.js";

/** The plain tree calls the grammar's other node types what the grammar does. */
function kindOf(type: string): Node["kind"] {
  if (type === "true" || type === "false") return "boolean";
  if (type === "raw_bytes" || type === "base64") return "bytes";
  return type === "raw_string" ? "string" : type === "masked" ? "broken" : (type as Node["kind"]);
}

const isBracketed = (type: string) =>
  type === "object" || type === "array" || type === "tuple" || type === "identified";

/** Copies tree-sitter's nodes into plain ones, and has the children of each container checked. */
export class Builder {
  readonly diagnostics: Diagnostic[] = [];
  readonly comments: Span[] = [];
  /** The containers, bytes and Temporal values that stand where a key should. */
  readonly valuesAsKeys = new Map<Key, Node>();

  constructor(
    readonly text: string,
    private readonly repaired: RepairedText,
    private readonly cursor: Cursor,
    private depth = 0,
  ) {}

  readonly report: Report = (diagnostic) => {
    if (this.diagnostics.length <= MAX_DIAGNOSTICS) this.diagnostics.push(diagnostic);
  };

  /** The document's values within a span of whole lines. */
  roots({ start, end }: Span, lineDelimited: boolean): Node[] {
    const { cursor } = this;
    const roots: Node[] = [];
    const from = this.repaired.fromSource(start);
    const values: Node[] = [];
    while (cursor.next(from) && this.#start < end) {
      if (cursor.type !== "line") this.#child(values);
      else {
        checkRoots(this, values.splice(0), roots, true);
        for (cursor.enter(); cursor.next(from); ) if (this.#start < end) this.#child(values);
      }
    }
    checkRoots(this, values, roots, lineDelimited);
    return roots;
  }

  /** The children within a span of the container that has the host's kind and bounds, if the tree has one. */
  childrenIn(host: Node, { start, end }: Span): Node[] | undefined {
    const { cursor, repaired } = this;
    for (const from = repaired.fromSource(host.start); ; ) {
      if (!cursor.next(from) || this.#start > host.start) return undefined;
      const found = cursor.type === host.kind && this.#start === host.start && this.#end === host.end;
      if (this.#end <= host.start) continue;
      if (cursor.type !== "pair" && !isBracketed(cursor.type)) return undefined;
      cursor.enter();
      if (found) break;
    }
    const children: Node[] = [];
    const stop = Math.min(end, host.end - 1);
    for (const from = repaired.fromSource(start); cursor.next(from) && this.#start < stop; ) this.#child(children);
    return checkSiblings(this, host, children, start === host.start + 1);
  }

  get #start(): number {
    return this.repaired.toSource(this.cursor.start);
  }

  get #end(): number {
    return this.repaired.toSource(this.cursor.end);
  }

  #value(): Node {
    const node = makeNode(kindOf(this.cursor.type), this.#start, this.#end);
    return isBracketed(node.kind) ? this.#container(node) : node;
  }

  #container(node: Node): Node {
    const { cursor, depth } = this;
    const children: Node[] = [];
    // Entries with no braces are an object too.
    node.open = node.start;
    for (cursor.enter(); cursor.next(); ) {
      const { type } = cursor;
      if (type === "{" || type === "[" || type === "(") {
        node.open = this.#start;
        if (++this.depth > MAX_DEPTH) throw new LimitError("depth", node.open);
      } else if (type === "}" || type === "]" || type === ")") node.closed = this.#end > this.#start;
      else if (cursor.field === "name") node.nameLength = this.#end - node.start;
      else this.#child(children);
    }
    this.depth = depth;
    checkContainer(this, node, children);
    return node;
  }

  #child(siblings: Node[]): void {
    const { type } = this.cursor;
    if (type === "pair") this.#pair(siblings);
    else if (type === ",") {
      const last = siblings[siblings.length - 1];
      // A comma that follows no value stands after an empty place.
      if (!last || last.comma >= 0) siblings.push(makeNode("missing", this.#start, this.#start));
      (siblings[siblings.length - 1] as Node).comma = this.#start;
    } else if (type === "line_comment" || type === "block_comment") this.#comment();
    else siblings.push(this.#value());
  }

  /** A pair that has no value may hold the next pair. That is a loop here, since such a chain has no limit. */
  #pair(siblings: Node[]): void {
    const { cursor } = this;
    let key: Key | undefined;
    let colon = -1;
    let value: Node | undefined;
    cursor.enter();
    for (let depth = 1; depth > 0; ) {
      if (!cursor.next()) depth--;
      else if (cursor.field === "key") key = this.#key();
      else if (cursor.field === "value") value = this.#value();
      else if (cursor.type === ":") colon = this.#start;
      else if (cursor.type !== "pair") this.#comment();
      else {
        siblings.push(this.#entry(key, colon, undefined));
        colon = -1;
        cursor.enter();
        depth++;
      }
    }
    siblings.push(this.#entry(key, colon, value));
  }

  #key(): Key {
    const { type } = this.cursor;
    const kind = type === "string" || type === "raw_string" ? "string" : type === "plain_key" ? "plain" : "broken";
    const key: Key = { kind, start: this.#start, end: this.#end };
    if (kind === "broken") this.valuesAsKeys.set(key, this.#value());
    return key;
  }

  #entry(key: Key | undefined, colon: number, value: Node | undefined): Node {
    const place = value ? 0 : colon < 0 && key ? key.end : colonSpan(this.text, colon).end;
    const node = value ?? makeNode("missing", place, place);
    node.key = key ?? { kind: "broken", start: colon, end: colon };
    node.colon = colon;
    return node;
  }

  #comment(): void {
    this.comments.push({ start: this.#start, end: this.#end });
  }
}
