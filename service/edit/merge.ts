// A program's values say less than a text does: `parse` gives an array for `(3, 4)`, 1 for `1.0`, and no identifier or
// comment. So when such a value is written back, whatever it leaves as it was keeps its old text.
import { Reader } from "../../core/data/reader.js";
import { DUPER, Writer } from "../../core/data/writer.js";
import type { Edit } from "../../core/diagnostic.js";
import { isList, keyText, type Node, nameOf, type Tree, unwrap } from "../syntax/tree.js";
import { applyEdits } from "../text/edits.js";
import { asTemporalIfValid, keepsOwnName } from "./temporal-text.js";

/** JavaScript puts such keys first, whatever their order was. */
const INDEX_KEY = /^(?:0|[1-9]\d*)$/;

const isAlike = (a: Node, b: Node) => a.kind === b.kind || (isList(a) && isList(b));

/** Both trees are free of errors. */
export class Merge {
  constructor(
    private readonly old: Tree,
    private readonly given: Tree,
  ) {}

  /** The text for a node of the given tree, where the old one has `before`. */
  text(before: Node, node: Node): string {
    const { old, given } = this;
    const [oldInner, inner] = [unwrap(before), unwrap(node)];
    if (inner.open < 0 && oldInner.open < 0 && plainSpelling(old, before) === source(given, node))
      return source(old, before);
    const [oldName, name] = [nameOf(old.text, before), nameOf(given.text, node)];
    const value = this.#inner(oldInner, inner, name || oldName);
    if (name && name !== oldName && !keepsOwnName(oldName, oldInner, name)) return `${name}(${value})`;
    // The old name was given to another kind of value.
    if (!name && !isAlike(oldInner, inner) && !value.startsWith("'")) return value;
    return applyEdits(old.text, [replacing(oldInner, value)], before.start, before.end);
  }

  #inner(before: Node, node: Node, name: string): string {
    const { old, given } = this;
    if (before.kind === "temporal") return asTemporalIfValid(source(given, node), name);
    if (node.open < 0 || !isAlike(before, node)) return source(given, node);
    const counterparts = node.kind === "object" ? this.#byKey(before, node) : this.#byValue(before, node);
    const texts = node.children.map((child, index) => {
      const counterpart = counterparts[index];
      return counterpart ? this.text(counterpart, child) : source(given, child);
    });
    const asksForTuple = node.kind === "tuple" && before.kind === "array";
    const isInPlace = !asksForTuple && this.#haveSameOrder(before.children, counterparts);
    const [tree, container, places] = isInPlace ? [old, before, counterparts as Node[]] : [given, node, node.children];
    const edits = places.map((place, index) => replacing(place, texts[index] as string));
    const text = applyEdits(
      tree.text,
      edits.sort((a, b) => a.start - b.start),
      container.start,
      container.end,
    );
    const staysTuple = before.kind === "tuple" && before.children.length === node.children.length;
    return staysTuple ? `(${text.slice(1, -1)})` : text;
  }

  #byKey(before: Node, node: Node): (Node | undefined)[] {
    const entries = new Map(before.children.map((child) => [keyOf(this.old, child), child]));
    return node.children.map((child) => entries.get(keyOf(this.given, child)));
  }

  /** An element is the old one with the same value, wherever that was. A changed one is the old one in its place. */
  #byValue(before: Node, node: Node): (Node | undefined)[] {
    const oldValues = before.children.map((child) => plainSpelling(this.old, child));
    const values = node.children.map((child) => plainSpelling(this.given, child));
    const moved = new Map<string, Node[]>();
    for (const [index, value] of [...oldValues.entries()].reverse()) {
      const child = before.children[index] as Node;
      if (value !== values[index] && !moved.get(value)?.push(child)) moved.set(value, [child]);
    }
    const found = values.map((value, index) =>
      value === oldValues[index] ? before.children[index] : moved.get(value)?.pop(),
    );
    const taken = new Set(found);
    const untaken = (child: Node | undefined) => (taken.has(child) ? undefined : child);
    return found.map((child, index) => child ?? untaken(before.children[index]));
  }

  #haveSameOrder(children: Node[], counterparts: (Node | undefined)[]): boolean {
    if (children.length !== counterparts.length || counterparts.includes(undefined)) return false;
    const isOrdered = (child: Node | undefined) => !INDEX_KEY.test(keyOf(this.old, child as Node) ?? "");
    const ordered = counterparts.filter(isOrdered);
    return children.filter(isOrdered).every((child, index) => child === ordered[index]);
  }
}

const source = ({ text }: Tree, { start, end }: Node) => text.slice(start, end);
const keyOf = ({ text }: Tree, { key }: Node) => key && keyText(text, key);
const replacing = ({ start, end }: Node, text: string): Edit => ({ start, end, text });

/** What `stringify` gives for what `parse` gives. */
function plainSpelling(tree: Tree, node: Node): string {
  return new Writer(DUPER, "line").write(new Reader(false).document(source(tree, node)));
}
