import { contentStart, isDigit } from "../characters.js";
import { excerpt } from "../excerpt.js";
import { MAX_DEPTH } from "../limits.js";
import { isIdentifierName, isPlainKey } from "../names.js";
import { temporalObject } from "../temporal/native.js";
import { bestType, isTemporalType, type TemporalType } from "../temporal/types.js";
import { END, QUOTE, Scanner } from "./scanner.js";
import { Identified, TemporalText, Tuple } from "./values.js";

const APOSTROPHE = 0x27;
const OPEN_PAREN = 0x28;
const CLOSE_PAREN = 0x29;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const COLON = 0x3a;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

const isCloser = (code: number) => code === CLOSE_BRACE || code === CLOSE_BRACKET || code === CLOSE_PAREN;

/** The strict reader: it builds a `Value`, or a `Lossless` one, and stops at the first error. */
export class Reader extends Scanner {
  constructor(private readonly lossless: boolean) {
    super();
  }

  /** The one value of a text, or `blank` if it holds only whitespace and comments. */
  document(text: string, blank?: unknown): unknown {
    this.text = text;
    this.at = contentStart(text);
    if (this.peek() === END) return blank;
    const value = this.value(0);
    if (this.peek() === END) return value;
    this.unexpected(this.startsValue() ? "multiple-roots" : "syntax", "the end after the document's one value");
  }

  /** `name` is the identifier that the value stands directly in. */
  value(depth: number, name = ""): unknown {
    const code = this.peek();
    switch (code) {
      case QUOTE:
        return this.string();
      case OPEN_BRACE:
        return this.object(depth + 1);
      case OPEN_BRACKET:
        return this.list(depth + 1, CLOSE_BRACKET);
      case OPEN_PAREN: {
        const items = this.list(depth + 1, CLOSE_PAREN);
        return this.lossless ? new Tuple(items) : items;
      }
      case APOSTROPHE: {
        const text = this.temporalText(name);
        if (this.lossless) return new TemporalText(text);
        return temporalObject(isTemporalType(name) ? name : (bestType(text) as TemporalType), text);
      }
    }
    if (isDigit(code) || code === MINUS || code === PLUS || code === POINT) return this.number(this.lossless);
    return this.prefixed() ?? this.bareWord(depth, name);
  }

  private bareWord(depth: number, outer: string): unknown {
    const start = this.at;
    const end = this.tokenEnd(start);
    if (end === start) {
      const code = this.peek();
      this.unexpected(code === COMMA || code === END || isCloser(code) ? "missing-value" : "syntax", "a value");
    }
    const word = this.text.slice(start, end);
    this.at = end;
    if (word === "true") return true;
    if (word === "false") return false;
    if (word === "null") return null;
    const next = this.peek();
    if (next !== OPEN_PAREN) {
      const message = `${excerpt(word)} is not a value. Text needs double quotes.`;
      this.fail("unknown-word", message, start, end, next === END && isIdentifierName(word));
    }
    if (outer) this.fail("invalid-identifier", "A value takes only one identifier.", start, end);
    if (!isIdentifierName(word))
      this.fail("invalid-identifier", `${excerpt(word)} is not a valid identifier, such as Name.`, start, end);
    const open = this.enter(depth + 1);
    const value = this.peekInside(open) === CLOSE_PAREN ? undefined : this.value(depth + 1, word);
    if (value === undefined || this.peekInside(open) !== CLOSE_PAREN) {
      if (value !== undefined && this.peek() !== COMMA) this.unexpected("syntax", '")"');
      this.fail("invalid-identifier", `${excerpt(word)}(…) takes exactly one value, with no comma.`);
    }
    this.at++;
    return this.identified(word, value, start);
  }

  protected identified(name: string, value: unknown, _start: number): unknown {
    return this.lossless ? new Identified(name, value) : value;
  }

  private list(depth: number, closer: number): unknown[] {
    const open = this.enter(depth);
    const items = [];
    if (this.peekInside(open) === COMMA) {
      const comma = this.at++;
      if (this.peekInside(open) !== closer) this.fail("extra-comma", "This comma follows no value.", comma);
    }
    if (this.peek() !== closer) {
      do items.push(this.value(depth));
      while (this.hasMore(open, closer));
    }
    this.at++;
    return items;
  }

  private object(depth: number): unknown {
    const open = this.enter(depth);
    const map = this.lossless ? new Map<string, unknown>() : undefined;
    const object: Record<string, unknown> = {};
    if (this.peekInside(open) !== CLOSE_BRACE) {
      do {
        const start = this.at;
        const key = this.key();
        if (map ? map.has(key) : Object.hasOwn(object, key)) this.repeatedKey(key, start);
        if (this.peekInside(open) !== COLON) this.unexpected("missing-colon", '":" after the key');
        this.at++;
        const value = this.value(depth);
        if (map) map.set(key, value);
        else if (key !== "__proto__") object[key] = value;
        else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
      } while (this.hasMore(open, CLOSE_BRACE));
    }
    this.at++;
    return map ?? object;
  }

  protected repeatedKey(key: string, start: number): void {
    this.fail("duplicate-key", `The key "${excerpt(key)}" is already in this object.`, start, this.at);
  }

  key(): string {
    const { text, at: start } = this;
    if (text.charCodeAt(start) === QUOTE) return this.string();
    const raw = this.prefixed();
    if (typeof raw === "string") return raw;
    const end = raw ? this.at : this.tokenEnd(start);
    if (end === start)
      this.unexpected(text[start] === "," ? "extra-comma" : this.startsValue() ? "invalid-key" : "syntax", "a key");
    const key = text.slice(start, end);
    if (!isPlainKey(key) || text[end] === "(")
      this.fail("invalid-key", `${excerpt(key)} cannot be a key here. Write a string.`, start, end);
    this.at = end;
    return key;
  }

  /** Passes an opening bracket, and gives its offset. */
  private enter(depth: number): number {
    if (depth > MAX_DEPTH) this.fail("limit", `The nesting here is over the limit of ${MAX_DEPTH} levels.`);
    return this.at++;
  }

  private peekInside(open: number): number {
    const code = this.peek();
    return code === END ? this.unclosed(`"${this.text[open]}"`, open) : code;
  }

  /** After an element: stops at the next one, or at the closer. */
  private hasMore(open: number, closer: number): boolean {
    let code = this.peekInside(open);
    if (code === COMMA) {
      this.at++;
      code = this.peekInside(open);
      if (code === COMMA) this.fail("extra-comma", "This comma follows no value.");
      return code !== closer;
    }
    if (code === closer) return false;
    const error = this.startsValue() || this.text[this.at] === ";" ? "missing-comma" : "syntax";
    this.unexpected(error, `"," or "${String.fromCharCode(closer)}"`);
  }

  private startsValue(): boolean {
    return /["'([{]/.test(this.text.charAt(this.at)) || this.tokenEnd(this.at) > this.at;
  }
}
