import { encodeBase64 } from "../bytes.js";
import { excerpt } from "../excerpt.js";
import { MAX_DEPTH } from "../limits.js";
import { isIdentifierName } from "../names.js";
import { numberKind } from "../numbers.js";
import { remember } from "../remember.js";
import { quoteString, spellKey, spellStep } from "../strings.js";
import { bestType, fitsType, isTemporalType } from "../temporal/types.js";
import { Float, Identified, TemporalText, Tuple } from "./values.js";

/** How each token is written. */
export interface Spelling {
  key(key: string): string;
  string(value: string): string;
  bytes(value: Uint8Array): string;
  /** `name` is the identifier that the value stands directly in. */
  temporal(text: string, name?: string): string;
  float(value: Float): string;
  /** An integer or a keyword. */
  word(text: string): string;
  /** Undefined to drop identifiers. */
  identifier: ((name: string) => string) | undefined;
  bracket(mark: string, depth: number): string;
  /** The brackets around a tuple. */
  tuple: "()" | "[]";
  trailingCommas: boolean;
}

export const DUPER: Spelling = {
  key: spellKey,
  string: quoteString,
  bytes: (value) => `b64"${encodeBase64(value)}"`,
  temporal: (text) => `'${text}'`,
  // The official parser refuses an exponent with a leading zero.
  float: ({ text }) => text.replace(/(e[+-]?)0+(?=\d)/i, "$1"),
  word: (text) => text,
  identifier: (name) => name,
  bracket: (mark) => mark,
  tuple: "()",
  trailingCommas: true,
};

export type Style = "line" | "minified" | "pretty";

/** `key` is a key, an index as text, or "" for the root. */
export type Replacer = (key: string, value: unknown) => unknown;

/** Writes plain and lossless values, and refuses whatever could not be read back. */
export class Writer {
  readonly #space: string;
  /** A line break and the present indentation, or nothing unless the style is pretty. */
  #newLine: string;
  /** The containers and identifiers around the value being written, and the keys that lead to it. */
  readonly #open: object[] = [];
  readonly #path: (string | number)[] = [];
  /** The object whose `toDuper` gave the value being written, which may be that object under an identifier. */
  #converted: object | undefined;
  readonly #key = remember((key) => `${this.spelling.key(this.#wellFormed(key))}:${this.#space}`);

  constructor(
    private readonly spelling: Spelling,
    style: Style,
    private readonly indent = "  ",
    private readonly replacer?: Replacer,
  ) {
    this.#space = style === "minified" ? "" : " ";
    this.#newLine = style === "pretty" ? "\n" : "";
  }

  /** `name` is the identifier that the value stands directly in. */
  write(value: unknown, name = ""): string {
    const { spelling } = this;
    switch (typeof value) {
      case "string":
        return spelling.string(this.#wellFormed(value));
      case "number":
        if (!Number.isFinite(value)) this.#fail(`Duper has no ${value}`);
        if (Number.isSafeInteger(value)) return spelling.word(Object.is(value, -0) ? "-0" : String(value));
        // In full, a large one would read back as a bigint.
        return spelling.float(new Float(Number.isInteger(value) ? value.toExponential() : value));
      case "bigint":
      case "boolean":
        return spelling.word(String(value));
      case "object":
        return value ? this.#object(value, name) : spelling.word("null");
      default:
        this.#fail(`Duper has no ${typeof value} value`);
    }
  }

  #object(value: object, name: string): string {
    const { spelling } = this;
    const { toDuper } = value as { toDuper?: unknown };
    if (typeof toDuper === "function" && value !== this.#converted) {
      this.#converted = value;
      const text = this.#inPlaceOf(value, toDuper.call(value), name);
      this.#converted = undefined;
      return text;
    }
    if (value instanceof Map) return this.#container(value, "{}", value);
    if (Array.isArray(value)) return this.#container(value, "[]", value.entries());
    if (value instanceof Tuple) return this.#container(value, spelling.tuple, value.items.entries());
    if (value instanceof Identified) return this.#identified(value, name);
    if (value instanceof Float) {
      if (numberKind(value.text) !== "float") this.#fail(`${excerpt(value.text)} is not a float`);
      return spelling.float(value);
    }
    if (value instanceof TemporalText) return this.#temporal(value, name);
    return this.#foreign(value, name);
  }

  #temporal({ text }: TemporalText, name: string): string {
    const isValid = isTemporalType(name) ? fitsType(text, name) : bestType(text);
    if (!isValid) this.#fail(`'${excerpt(text)}' is not a valid ${isTemporalType(name) ? name : "Temporal value"}`);
    return this.spelling.temporal(text, name);
  }

  /** An object of no class of ours. */
  #foreign(value: object, name: string): string {
    // By its tag, so that values of another realm or another Temporal implementation pass too.
    const tag = Object.prototype.toString.call(value).slice("[object ".length, -1);
    if (tag === "Uint8Array") return this.spelling.bytes(value as Uint8Array);
    if (tag === "Map") return this.#container(value, "{}", value as Map<unknown, unknown>);
    const type = tag === "Date" ? "Instant" : tag.replace("Temporal.", "");
    const { toJSON } = value as { toJSON?: unknown };
    if (typeof toJSON !== "function") {
      if (tag !== "Object") this.#fail(`Duper has no ${excerpt(tag)} value`);
      return this.#container(value, "{}", Object.entries(value));
    }
    const plain: unknown = toJSON.call(value);
    if (isTemporalType(type)) {
      if (typeof plain !== "string") this.#fail("This Date is invalid");
      // The official parser refuses a duration that goes from years straight to weeks or days.
      const text = new TemporalText(plain.replace(/^(-?P\d+Y)(?=\d+[WD])/, "$10M"));
      return this.write(name ? text : new Identified(type, text), name);
    }
    if (plain !== value) return this.#inPlaceOf(value, plain, name);
    const entries = Object.entries(value).filter(([key]) => key !== "toJSON");
    return this.#container(value, "{}", entries);
  }

  #inPlaceOf(original: object, value: unknown, name: string): string {
    this.#enter(original);
    const text = this.write(value, name);
    this.#open.pop();
    return text;
  }

  #identified(identified: Identified, outer: string): string {
    const { name, value } = identified;
    if (outer) this.#fail("A value takes only one identifier");
    if (!isIdentifierName(name)) this.#fail(`"${excerpt(name)}" is not a valid identifier`);
    this.#enter(identified);
    const text = this.write(value, name);
    this.#open.pop();
    const spelt = this.spelling.identifier?.(name);
    return spelt ? spelt + this.#bracketed("()", text) : text;
  }

  #container(container: object, brackets: string, entries: Iterable<[unknown, unknown]>): string {
    this.#enter(container);
    this.#converted = undefined;
    const { replacer } = this;
    const path = this.#path;
    const staysOnLine = brackets === "()" && container instanceof Tuple && container.items.length === 1;
    const around = this.#newLine;
    const outer = staysOnLine ? "" : around;
    const inner = outer && outer + this.indent;
    this.#newLine = inner || around;
    const comma = `,${inner || this.#space}`;
    const keyed = brackets === "{}";
    let body = "";
    let separator = inner;
    for (const [key, given] of entries) {
      if (keyed && typeof key !== "string") this.#fail(`A key must be a string, not of type ${typeof key}`);
      const value = replacer ? replacer.call(container, String(key), given) : given;
      if (keyed && value === undefined) continue;
      path.push(key as string | number);
      body += keyed ? `${separator}${this.#key(key as string)}` : separator;
      body += this.write(value);
      path.pop();
      separator = comma;
    }
    this.#open.pop();
    this.#newLine = around;
    return this.#bracketed(brackets, body + (body && outer && (this.spelling.trailingCommas ? `,${outer}` : outer)));
  }

  #bracketed(brackets: string, body: string): string {
    const { bracket } = this.spelling;
    const depth = this.#open.length;
    return bracket(brackets.charAt(0), depth) + body + bracket(brackets.charAt(1), depth);
  }

  /** A cycle always runs into the depth limit, so it is looked for only then, and other values pay nothing. */
  #enter(value: object): void {
    const open = this.#open;
    if (open.push(value) <= MAX_DEPTH) return;
    const repeat = open.findIndex((inner, index) => open.indexOf(inner) < index);
    if (repeat < 0) this.#fail(`The nesting is over the limit of ${MAX_DEPTH} levels`);
    this.#path.splice(open.slice(0, repeat).filter((inner) => !(inner instanceof Identified)).length);
    this.#fail("This value contains itself");
  }

  #wellFormed(text: string): string {
    if (/[\uD800-\uDFFF]/.test(text) && /\p{Cs}/u.test(text))
      this.#fail("This string holds half of a surrogate pair, which is not a character");
    return text;
  }

  #fail(reason: string): never {
    const path = this.#path.map(spellStep).join("");
    throw new TypeError(`${reason} (at ${excerpt(path, 100) || "the root"}).`);
  }
}
