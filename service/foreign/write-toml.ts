// Writes TOML 1.0 with the keys in their order. No key can follow a [header], so an object that has a scalar after it
// is written with dotted keys.
import { HashLines } from "./hash-lines.js";
import type { Source } from "./source.js";
import { spellTomlKey, spellTomlScalar } from "./toml-scalars.js";
import { hasComments, holdsItems, type Value, type Values } from "./value.js";

const INDENT = "  ";
/** A container that takes more characters is spread over lines. */
const LONGEST_INLINE = 100;

const isObject = ({ kind }: Value) => kind === "object";
const isListOfObjects = (value: Value) => !isObject(value) && value.items.length > 0 && value.items.every(isObject);

export function writeToml(source: Source, { roots: [root, second], below }: Values): string {
  if (!root || second) source.fail(second ?? 0, "A TOML file holds exactly one value.", "not-convertible");
  if (!isObject(root))
    source.fail(
      root.start,
      "A TOML file holds keys, so its value must be an object. Put this under a key.",
      "not-convertible",
    );
  const writer = new TomlWriter(source);
  writer.out.comments("", root.above, root);
  writer.table(root, []);
  writer.out.comments("", [...(root.beside ?? []), ...below], root);
  return writer.out.text;
}

class TomlWriter {
  readonly out: HashLines;

  constructor(private readonly source: Source) {
    this.out = new HashLines(source);
  }

  /** What stands below a table's header. */
  table(table: Value, path: string[]): void {
    this.source.checkDepth(path.length, table.start);
    const first = this.#firstWithHeader(table, path);
    for (const item of table.items.slice(0, first)) this.#pair(item, []);
    for (const item of table.items.slice(first)) this.#withHeader(item, [...path, spellTomlKey(this.source, item)]);
    this.out.comments("", table.inside, table);
  }

  /** From this index on, every item gets a header. */
  #firstWithHeader(table: Value, path: string[]): number {
    const { items } = table;
    const lastPlain = items.findLastIndex((item) => !isObject(item) && !isListOfObjects(item));
    const isMinified = path.length === 0 && !this.source.isTall(table);
    const wantsHeader = (item: Value) =>
      isMinified || !this.#fitsLine(item) || (path.length === 0 && item.items.length === 0);
    const first = items.findIndex((item, index) => index > lastPlain && wantsHeader(item));
    return first < 0 ? items.length : first;
  }

  #withHeader(item: Value, path: string[]): void {
    const { out } = this;
    const name = path.join(".");
    out.blank();
    out.comments("", item.above, item);
    if (isObject(item)) {
      // The headers of the tables inside it imply its own.
      const isImplied = item.items.length > 0 && !hasComments(item) && this.#firstWithHeader(item, path) === 0;
      if (!isImplied) this.#header(`[${name}]`, item);
      this.table(item, path);
      return;
    }
    for (const [index, element] of item.items.entries()) {
      if (index > 0) out.blank();
      out.comments("", element.above, element);
      this.#header(`[[${name}]]`, element);
      this.table(element, path);
    }
    out.comments("", [...(item.inside ?? []), ...(item.beside ?? [])], item);
  }

  #header(text: string, table: Value): void {
    this.out.line("", text, table, table.beside);
  }

  #pair(item: Value, parents: string[]): void {
    const keys = [...parents, spellTomlKey(this.source, item)];
    this.source.checkDepth(keys.length, item.start);
    this.out.comments("", item.above, item);
    if (!isObject(item) || item.items.length === 0 || this.#fitsLine(item)) {
      this.#value("", `${keys.join(".")} = `, item, "");
      return;
    }
    for (const inner of item.items) this.#pair(inner, keys);
    this.out.comments("", [...(item.inside ?? []), ...(item.beside ?? [])], item);
  }

  #value(margin: string, lead: string, value: Value, comma: string): void {
    const { out } = this;
    if (isObject(value) || !holdsItems(value) || this.#fitsLine(value)) {
      // An inline table cannot hold a comment.
      out.comments(margin, commentsWithin(value), value);
      out.line(margin, lead + this.#inline(value, 1) + comma, value, value.beside);
      return;
    }
    const inner = margin + INDENT;
    this.source.checkDepth(inner.length / INDENT.length, value.start);
    out.line(margin, `${lead}[`, value);
    out.keepClose();
    for (const item of value.items) {
      out.comments(inner, item.above, item);
      this.#value(inner, "", item, ",");
    }
    out.comments(inner, value.inside, value);
    out.line(margin, `]${comma}`, value, value.beside);
  }

  #inline(value: Value, depth: number): string {
    if (!holdsItems(value)) return spellTomlScalar(this.source, value);
    this.source.checkDepth(depth, value.start);
    const items = value.items.map((item) => {
      const lead = isObject(value) ? `${spellTomlKey(this.source, item)} = ` : "";
      return lead + this.#inline(item, depth + 1);
    });
    if (!isObject(value)) return `[${items.join(", ")}]`;
    return items.length === 0 ? "{}" : `{ ${items.join(", ")} }`;
  }

  /** Whether it stood on one line, and is short and plain enough to stay there. */
  #fitsLine(container: Value): boolean {
    let room = LONGEST_INLINE;
    const fits = (value: Value): boolean => {
      room -= (value.key?.length ?? 0) + value.text.length + ", ".length;
      const isPlain = !value.inside && !value.text.includes("\n") && (value === container || !hasComments(value));
      return room >= 0 && isPlain && value.items.every(fits);
    };
    return !this.source.isTall(container) && fits(container);
  }
}

function commentsWithin({ items, inside = [] }: Value): string[] {
  const all = items.flatMap((item) => [...(item.above ?? []), ...commentsWithin(item), ...(item.beside ?? [])]);
  return [...all, ...inside].filter(Boolean);
}
