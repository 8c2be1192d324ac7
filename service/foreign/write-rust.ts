// Writes what Flexpiler reads. A shape that it cannot read is written as Rust prints it, with a warning.
import { decodeBytes, quoteBytes } from "../../core/bytes.js";
import { excerpt } from "../../core/excerpt.js";
import { numberAsJson, numberKind } from "../../core/numbers.js";
import { type ListStyle, Output } from "./output.js";
import type { Source } from "./source.js";
import { hasComments, holdsItems, isVariantName, type Value, type Values, variantOf } from "./value.js";

const ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\0": "\\0" };
const RANGES: Record<string, [keys: string, dots: string]> = {
  Range: ["start,end", ".."],
  RangeInclusive: ["start,end", "..="],
  RangeFrom: ["start", ".."],
  RangeTo: ["end", ".."],
  RangeToInclusive: ["end", "..="],
};

/** `Char("k")` as `'k'`, and the numbers that Duper holds only as strings. */
function printedScalar({ name = "", text }: Value): string | undefined {
  if (name === "Char" && /^.$/su.test(text)) return quoted(text, "'");
  const isNonFinite = name === "F64" && /^(?:NaN|-?inf)$/.test(text);
  const isLongInteger = /^(?:U64|[UI]128)$/.test(name) && /^-?[1-9]\d{18,38}$/.test(text);
  return isNonFinite || isLongInteger ? text : undefined;
}

/** A range as `2..9` and a duration as `2.5s`, unless that would lose a comment. */
function printedStruct({ kind, name = "", inside, items }: Value): string | undefined {
  const isBareNumber = (item: Value) => item.kind === "number" && !item.name && !hasComments(item);
  if (kind !== "object" || inside || !items.every(isBareNumber)) return undefined;
  const keys = items.map(({ key }) => key).join();
  const [first = "", second = ""] = items.map((item) => numberAsJson(item.text));
  const [rangeKeys, dots] = (Object.hasOwn(RANGES, name) && RANGES[name]) || [];
  if (keys === rangeKeys) return keys === "end" ? dots + first : first + dots + second;
  const isDuration = name === "Duration" && keys === "secs,nanos" && /^\d{1,19},\d{1,9}$/.test(`${first},${second}`);
  if (!isDuration) return undefined;
  const fraction = `.${second.padStart(9, "0")}`.replace(/\.?0*$/, "");
  return `${first}${fraction}s`;
}

/** Flexpiler has no block comments. */
const asLineComments = (comment: string) =>
  comment.startsWith("//") ? comment : `//${comment.slice(2, -2).replace(/\s+/g, " ").trimEnd()}`;
const LIST: ListStyle = { trailingComma: "never", spell: asLineComments };

export function writeRust(source: Source, values: Values): string {
  let writer = new RustWriter(source, false);
  let text = writer.document(values);
  // Flexpiler has no escapes. A text that it cannot read anyway is of more use with Rust's.
  if (writer.unreadable.size > 0) {
    writer = new RustWriter(source, true);
    text = writer.document(values);
  }
  for (const [what, place] of writer.unreadable)
    source.warn(place, `Flexpiler cannot read ${what}. This is the first.`);
  for (const [message, place] of writer.changes) source.warn(place, message);
  return text;
}

class RustWriter {
  /** Each shape and each message with the first value that has it. */
  readonly unreadable = new Map<string, Value>();
  readonly changes = new Map<string, Value>();
  readonly #out: Output;
  #root: Value | undefined;

  constructor(
    private readonly source: Source,
    private readonly escapes: boolean,
  ) {
    this.#out = new Output(source, "    ");
  }

  document({ roots, below }: Values): string {
    const lines = (comments: string[] = []) =>
      comments
        .filter(Boolean)
        .map((comment) => `${asLineComments(comment)}\n`)
        .join("");
    for (const root of roots) {
      this.#out.add(lines(root.above), root);
      this.#root = root;
      this.#value(root, 1);
      this.#out.add(`\n${lines(root.beside)}`, root);
    }
    return this.#out.text + lines(below);
  }

  #lacks(what: string, value: Value): void {
    if (!this.unreadable.has(what)) this.unreadable.set(what, value);
  }

  #change(message: string, value: Value): void {
    if (!this.changes.has(message)) this.changes.set(message, value);
  }

  #value(value: Value, depth: number): void {
    if (holdsItems(value)) this.source.checkDepth(depth, value.start);
    const printed = value.name && this.#printed(value);
    if (printed) this.#out.add(printed, value);
    else if (value.name && value.kind !== "temporal") this.#named(value.name, value, depth);
    else this.#bare(value, depth);
  }

  /** `Some` is lost on the way to Duper, but a user who knows the type can write it as an identifier. */
  #named(identifier: string, value: Value, depth: number): void {
    const out = this.#out;
    const name = identifier.replaceAll("-", "_");
    if (name !== identifier) this.#change(`Rust's names have no "-", so this becomes ${excerpt(name)}.`, value);
    const variant = variantOf(value);
    const content = { ...value, name: undefined };
    if (name === "Some") this.#content(name, content, depth, false);
    else if (value.kind === "string" && isVariantName(value.text)) out.add(`${name}::${value.text}`, value);
    else if (variant?.key) {
      const isResult = name === "Result" && /^(?:Ok|Err)$/.test(variant.key);
      for (const comment of [variant.above, variant.beside, value.inside].flatMap(
        (comments) => comments?.filter(Boolean) ?? [],
      )) {
        out.add(asLineComments(comment), value);
        out.newLine(value);
      }
      this.#content(isResult ? variant.key : `${name}::${variant.key}`, variant, depth + 1, !isResult);
    } else {
      if (!hasFields(value)) this.#lacks("a newtype or tuple struct", value);
      this.#content(name, content, depth, true);
    }
  }

  /** A struct or variant. With `spreads`, the items of a container become its own fields. */
  #content(name: string, value: Value, depth: number, spreads: boolean): void {
    const out = this.#out;
    const isOwn = spreads && !value.name;
    if (isOwn && hasFields(value)) {
      out.list(value, `${name} {`, "}", { ...LIST, padded: true }, (item) => {
        out.add(`${item.key}: `, item);
        this.#value(item, depth + 1);
      });
    } else if (isOwn && value.kind === "tuple" && value.items.length !== 1) {
      this.#lacks("a tuple", value);
      out.list(value, `${name}(`, ")", LIST, (item) => this.#value(item, depth + 1));
    } else {
      out.add(`${name}(`, value);
      this.#value(value, depth);
      out.add(")", value);
    }
  }

  #bare(value: Value, depth: number): void {
    const out = this.#out;
    const { kind, items } = value;
    const write = (item: Value) => {
      if (item.key !== undefined) out.add(`${this.#string(item.key, item)}: `, item);
      this.#value(item, depth + 1);
    };
    if (kind === "object") {
      this.#lacks("a map, which an object without an identifier becomes", value);
      out.list(value, "{", "}", LIST, write);
    } else if (kind === "tuple") {
      this.#lacks("a tuple", value);
      out.list(value, "(", ")", { ...LIST, trailingComma: items.length === 1 ? "always" : "never" }, write);
    } else if (kind !== "array") out.add(this.#scalar(value), value);
    else if (items.length === 0 && !value.inside) out.add("Vec::new()", value);
    else {
      // It takes the closing bracket for that of the value around the list.
      if (value !== this.#root) this.#lacks("a list with items inside another value", value);
      out.list(value, "vec![", "]", LIST, write);
    }
  }

  #scalar(value: Value): string {
    const { kind, text } = value;
    if (kind === "null") return "None";
    if (kind === "temporal") this.#change("Temporal values become strings. This is the first.", value);
    if (kind === "string" || kind === "temporal") return this.#string(text, value);
    if (kind === "number" && numberKind(text) === "integer") {
      const digits = numberAsJson(text);
      if (digits.length > 20 || BigInt(digits) < -(2n ** 31n) || BigInt(digits) >= 2n ** 64n)
        this.#lacks("an integer outside i32 and usize", value);
      return digits;
    }
    this.#lacks(kind === "number" ? "a float" : kind === "bytes" ? kind : "a bool", value);
    return kind === "bytes" ? quoteBytes(decodeBytes(text, 0, text.length)) : text.replace(/^\+/, "");
  }

  #string(text: string, value: Value): string {
    if (/["\r]|[^\0-\xFF]/.test(text)) this.#lacks("text with a quote, a CR or a character past U+00FF", value);
    if (this.escapes) return quoted(text, '"');
    if (text.includes("\\"))
      this.#change("Backslashes are not escaped, as Flexpiler wants. Rust misreads them.", value);
    return `"${text}"`;
  }

  /** The standard types that have a spelling of their own. */
  #printed(value: Value): string | undefined {
    const printed = value.kind === "string" ? printedScalar(value) : printedStruct(value);
    // Flexpiler reads that as a usize.
    if (printed && value.name !== "U64") this.#lacks(`a value of type ${value.name}`, value);
    return printed;
  }
}

function hasFields({ kind, items }: Value): boolean {
  return kind === "object" && items.every(({ key = "" }) => /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(key));
}

function quoted(text: string, quote: string): string {
  const body = text.replace(/["'\\\p{Cc}]/gu, (character) => {
    if (character === quote || character === "\\") return `\\${character}`;
    return `"'`.includes(character)
      ? character
      : (ESCAPES[character] ?? `\\u{${character.charCodeAt(0).toString(16)}}`);
  });
  return quote + body + quote;
}
