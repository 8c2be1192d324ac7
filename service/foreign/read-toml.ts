import type { Span } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { keepInside } from "./comments.js";
import type { Comment, Source } from "./source.js";
import { SPACE, TomlScanner } from "./toml-scanner.js";
import { container, type Value } from "./value.js";

/** How a table, or an array of tables, came to be, which decides what may add to it. Other values are closed. */
type Origin = "path of a header" | "header" | "dotted key" | "[[header]]";

interface Table {
  value: Value;
  origin: Origin;
  /** Null for a closed value. */
  entries: Map<string, Table | null>;
  /** Of an array of tables. */
  last?: Table;
}

const COMMENTED_PAIR = /^\/\/\s*[\w."'-]+\s*=/;
const COMMENTED_HEADER = /^\/\/\s*\[\[?[\w."' -]+\]\]?\s*$/;

function newTable(origin: Origin, span: Span): Table {
  return { value: container(origin === "[[header]]" ? "array" : "object", span, []), origin, entries: new Map() };
}

/** A header may pass through any table, define one that was only passed through, or add to an array of tables. */
function mayNameAgain(known: Table | null, origin: Origin): boolean {
  if (!known) return false;
  if (origin === "path of a header") return true;
  return known.origin === (origin === "header" ? "path of a header" : "[[header]]");
}

export const readToml = (source: Source): Value[] => [new TomlReader(source).document()];

class TomlReader extends TomlScanner {
  document(): Value {
    const { source, text } = this;
    this.skipLines();
    const root = newTable("header", this.since(this.offset));
    root.value.open = true;
    let path = [root];
    let trailing: Comment[] = [];
    while (this.offset < text.length) {
      const table = path.at(-1) as Table;
      if (text[this.offset] !== "[") this.#pair(table, path.length);
      else {
        const start = this.offset;
        path = this.#header(root);
        // Above a table inside it, a comment is in its place already.
        if (!path.includes(table)) keepInside(table.value, this.#endOfTable(trailing, start));
      }
      if (!this.skipLineEnd() && this.offset < text.length) this.expected("the end of the line");
      const count = source.comments.length;
      this.skipLines();
      trailing = source.comments.slice(count);
    }
    const own = this.#endOfTable(trailing, undefined);
    keepInside((path.at(-1) as Table).value, own);
    keepInside(root.value, trailing.slice(own.length));
    return root.value;
  }

  /** Those of the comments after a table's last key that are its own, and not about what follows. */
  #endOfTable(comments: Comment[], nextHeader: number | undefined): Comment[] {
    const { source } = this;
    const paragraphs: Comment[][] = [];
    for (const comment of comments)
      if (source.followsBlankLine(comment.start) || !paragraphs.at(-1)?.push(comment)) paragraphs.push([comment]);
    const touchesHeader = nextHeader !== undefined && !source.followsBlankLine(nextHeader);
    let count = 0;
    for (const [index, paragraph] of paragraphs.entries()) {
      const touchesKey = !source.followsBlankLine((paragraph[0] as Comment).start);
      const leadsHeader = touchesHeader && index === paragraphs.length - 1;
      const holdsPair = paragraph.some(({ text }) => COMMENTED_PAIR.test(text));
      if (paragraph.some(({ text }) => COMMENTED_HEADER.test(text))) break;
      if (leadsHeader ? touchesKey && holdsPair : touchesKey || holdsPair) count = index + 1;
    }
    return paragraphs.slice(0, count).flat();
  }

  /** Gives the tables from the root to the one that the header names. */
  #header(root: Table): Table[] {
    const start = this.offset;
    const closer = this.take(/\[\[?/y) === "[" ? "]" : "]]";
    const keys = this.key();
    if (!this.skip(closer)) this.expected(`"${closer}"`);
    const span = this.since(start);
    this.source.checkDepth(keys.length, start);
    const path = [root];
    const ownOrigin = closer === "]" ? "header" : "[[header]]";
    for (const [index, key] of keys.entries()) {
      const origin = index === keys.length - 1 ? ownOrigin : "path of a header";
      path.push(this.#enter(path.at(-1) as Table, key, origin, span));
    }
    return path;
  }

  /** The table that one key of a header leads to. In an array of tables, that is the last. */
  #enter(parent: Table, key: string, origin: Origin, header: Span): Table {
    const known = parent.entries.get(key);
    if (known !== undefined && !mayNameAgain(known, origin)) this.#repeated(key, header.start);
    const table = known ?? this.#add(parent, key, newTable(origin, header));
    if (origin === "header") table.origin = origin;
    if (origin === "[[header]]") {
      table.last = newTable("header", header);
      append(table.value, table.last.value);
    }
    return table.last ?? table;
  }

  #pair(table: Table, depth: number): void {
    const start = this.offset;
    const keys = this.key();
    if (!this.skip("=")) this.expected('"=" after the key');
    this.take(SPACE);
    this.source.checkDepth(keys.length, start);
    const value = this.#value(depth + keys.length);
    const last = keys.pop() as string;
    let parent = table;
    for (const key of keys) {
      const known = parent.entries.get(key);
      if (known === null || known?.origin === "header" || known?.origin === "[[header]]") this.#repeated(key, start);
      parent = known ?? this.#add(parent, key, newTable("dotted key", this.since(start)));
      parent.origin = "dotted key";
    }
    if (parent.entries.has(last)) this.#repeated(last, start);
    parent.entries.set(last, null);
    append(parent.value, Object.assign(value, { key: last, start }));
  }

  #add(parent: Table, key: string, table: Table): Table {
    table.value.key = key;
    parent.entries.set(key, table);
    append(parent.value, table.value);
    return table;
  }

  #repeated(key: string, at: number): never {
    return this.reject(`the key "${excerpt(key)}" is already defined`, at);
  }

  #value(depth: number): Value {
    const start = this.offset;
    const open = this.take(/[[{]/y);
    if (!open) return this.scalar();
    this.source.checkDepth(depth, start);
    const close = open === "[" ? "]" : "}";
    const inline = open === "{" ? newTable("header", this.since(start)) : undefined;
    const items = inline?.value.items ?? [];
    for (this.skipLines(); !this.skip(close); this.skipLines()) {
      if (this.offset === this.text.length) this.reject(`this ${open} is never closed`, start);
      if (inline) this.#pair(inline, depth);
      else items.push(this.#value(depth + 1));
      this.skipLines();
      const mayEnd = this.text[this.offset] === close || this.offset === this.text.length;
      if (!this.skip(",") && !mayEnd) this.expected(`"," or "${close}"`);
    }
    return container(inline ? "object" : "array", this.since(start), items);
  }
}

/** A table with nothing in it is not open: it ends with its header, so a comment there is not about the next one. */
function append(parent: Value, item: Value): void {
  parent.items.push(item);
  parent.open = true;
}
