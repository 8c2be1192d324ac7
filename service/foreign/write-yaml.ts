// Writes YAML that means the same to a reader of 1.1, such as PyYAML, as to one of 1.2.
import { decodeBytes, encodeBase64 } from "../../core/bytes.js";
import { numberAsJson, numberKind } from "../../core/numbers.js";
import { doubleQuoted, HashLines, NEEDS_ESCAPE } from "./hash-lines.js";
import type { Source } from "./source.js";
import { hasComments, holdsItems, type Value, type Values } from "./value.js";

const INDENT = "  ";
/** A longer list gets one item a line. */
const LONGEST_FLOW = 80;
/** Readers look no further than 1,024 characters for a key's colon. */
const LONGEST_KEY = 1000;

/** What some reader takes for a null, a boolean, a number, a time of day, a date or a merge. */
const LOOKS_TYPED =
  /^(?:~|null|y|n|yes|no|on|off|true|false|<<|=|[-+]?\.(?:inf|nan)|[-+]?[\d._][\d._:,]*(?:e[-+]?[\d_]+)?|[-+]?0_*[box][\da-f_]+|\d{4}-\d\d?-\d\d?(?:[t\s].*)?)$/i;
/** What has a meaning to YAML's syntax, where it stands. */
const HOLDS_SYNTAX = /^$|^[\s?:,[\]{}#&*!|>'"%@`]|^-(?:\s|$)|^(?:---|\.\.\.)|:(?:\s|$)|\s#|\s$|[\t\n]/;
const HOLDS_FLOW_SYNTAX = /[,[\]{}:?]/;

export function writeYaml(source: Source, { roots, below }: Values): string {
  const writer = new YamlWriter(source);
  for (const [index, root] of roots.entries()) writer.document(root, index > 0);
  writer.out.comments("", below, roots.at(-1) ?? { start: 0, end: 0 });
  return writer.out.text;
}

class YamlWriter {
  readonly out: HashLines;

  constructor(private readonly source: Source) {
    this.out = new HashLines(source);
  }

  document(root: Value, followsAnother: boolean): void {
    const { out } = this;
    if (followsAnother) {
      out.line("", "---", root);
      out.keepClose();
    }
    out.comments("", root.above, root);
    if (root.items.length === 0) this.#value("", "", root, 1);
    else {
      this.#items("", "", root, 1);
      out.comments("", root.beside, root);
    }
  }

  /** `dashes` are those of the lists that the container starts, which share its first line. They end at `margin`. */
  #items(margin: string, dashes: string, container: Value, depth: number): void {
    const { out } = this;
    this.source.checkDepth(depth, container.start);
    for (const [index, item] of container.items.entries()) {
      const shared = index === 0 ? dashes : "";
      const start = margin.slice(shared.length);
      out.comments(start, item.above, item);
      if (item.key === undefined) this.#element(start, `${shared}- `, item, depth + 1);
      else {
        const key = this.#string(item.key, item, false);
        if (key.length <= LONGEST_KEY) this.#value(start, `${shared}${key}:`, item, depth + 1, margin);
        else {
          out.line(start, `${shared}? ${key}`, item);
          this.#value(margin, ":", item, depth + 1);
        }
      }
    }
    out.comments(margin, container.inside, container);
  }

  #element(start: string, dashes: string, item: Value, depth: number): void {
    const margin = start + " ".repeat(dashes.length);
    if (item.items.length === 0 || this.#flow(item)) {
      this.#value(start, dashes.trimEnd(), item, depth, margin.slice(INDENT.length));
      return;
    }
    this.#items(margin, dashes, item, depth);
    this.out.comments(margin, item.beside, item);
  }

  /** `lead` is a key with its colon, or a dash. `margin` is that of the key or the dash, after any earlier dashes. */
  #value(start: string, lead: string, value: Value, depth: number, margin = start): void {
    const { out } = this;
    const inner = margin + INDENT;
    const after = (text: string) => (lead ? `${lead} ${text}` : text);
    const inline = holdsItems(value) ? this.#flow(value) : undefined;
    if (inline) {
      out.line(start, after(inline), value, value.beside);
      out.comments(inner, value.inside, value);
    } else if (holdsItems(value)) {
      out.line(start, lead, value, value.beside);
      out.keepClose();
      this.#items(inner, "", value, depth);
    } else if (isBlock(value, lead === "")) this.#block(start, after, value, inner);
    else out.line(start, after(this.#scalar(value, false)), value, value.beside);
  }

  #block(start: string, after: (text: string) => string, value: Value, margin: string): void {
    const { out } = this;
    const text = this.source.wellFormed(value.text, value);
    const keepsBreaks = text.endsWith("\n\n");
    const header = `|${startsWithSpace(text) ? INDENT.length : ""}${keepsBreaks ? "+" : text.endsWith("\n") ? "" : "-"}`;
    // Below the header, a comment would be part of the text.
    const [beside, ...more] = value.beside ?? [];
    const fitsHeader = more.length === 0 && !beside?.includes("\n");
    if (!fitsHeader) out.comments(start, value.beside, value);
    out.line(start, after(header), value, fitsHeader ? value.beside : []);
    for (const line of text.replace(/\n$/, "").split("\n")) out.line(line && margin, line, value);
    if (keepsBreaks) out.keepClose();
  }

  /** An empty container, or a short list of scalars that stood on one line. Undefined for any other. */
  #flow(value: Value): string | undefined {
    const { kind, items } = value;
    if (items.length === 0) return kind === "object" ? "{}" : "[]";
    const isSimple = (item: Value) => !holdsItems(item) && !hasComments(item) && !item.text.includes("\n");
    if (kind === "object" || this.source.isTall(value) || value.inside || !items.every(isSimple)) return undefined;
    const text = `[${items.map((item) => this.#scalar(item, true)).join(", ")}]`;
    return text.length <= LONGEST_FLOW ? text : undefined;
  }

  #scalar(value: Value, inFlow: boolean): string {
    const { kind, text } = value;
    if (kind === "string" || kind === "temporal") return this.#string(text, value, inFlow);
    if (kind === "bytes") return `!!binary "${encodeBase64(decodeBytes(text, 0, text.length))}"`;
    return kind === "number" ? spellNumber(text) : text;
  }

  #string(text: string, place: Value, inFlow: boolean): string {
    this.source.wellFormed(text, place);
    if (NEEDS_ESCAPE.test(text) || /[\t\n]/.test(text)) return doubleQuoted(text);
    const isPlain = !LOOKS_TYPED.test(text) && !HOLDS_SYNTAX.test(text) && !(inFlow && HOLDS_FLOW_SYNTAX.test(text));
    if (isPlain) return text;
    return /["\\]/.test(text) && !text.includes("'") ? `'${text}'` : doubleQuoted(text);
  }
}

const startsWithSpace = (text: string) => /^\n*[ \t]/.test(text);

function isBlock({ kind, text }: Value, isRoot: boolean): boolean {
  const holdsLines = kind === "string" && text.includes("\n") && text.trim() !== "" && !NEEDS_ESCAPE.test(text);
  // Readers disagree on what the root's stated indentation counts from.
  return holdsLines && !(isRoot && startsWithSpace(text));
}

/** The two versions share only decimal and hexadecimal. In 1.1, a float needs a point, and its exponent a sign. */
function spellNumber(text: string): string {
  if (text.startsWith("0x")) return text.replaceAll("_", "");
  const decimal = numberAsJson(text);
  if (numberKind(text) === "integer") return decimal;
  return decimal.replace(/^(-?\d+)(?=e)/i, "$1.0").replace(/e(?=\d)/i, "$&+");
}
