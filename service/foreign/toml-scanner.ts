// The tokens of TOML 1.1. No library serves: those that keep comments and places take a gigabyte for 5 MB of text.
import { excerpt } from "../../core/excerpt.js";
import { fitsType, type TemporalType } from "../../core/temporal/types.js";
import { lineEnd } from "../text/lines.js";
import { notFinite, number } from "./mapping.js";
import { Scanner } from "./scanner.js";
import { scalar, type Value } from "./value.js";

export const SPACE = /[ \t\r]*/y;
export const BARE_KEY = /[\w-]+/y;

const DIGITS = String.raw`\d(?:_?\d)*`;
const DECIMAL = String.raw`[+-]?(?:0|[1-9](?:_?\d)*)(?:\.${DIGITS})?(?:[eE][+-]?${DIGITS})?`;
const RADIX = String.raw`0(?:x[\da-fA-F](?:_?[\da-fA-F])*|o[0-7](?:_?[0-7])*|b[01](?:_?[01])*)`;
export const NUMBER = new RegExp(`^(?:${DECIMAL}|${RADIX})$`);

const DATE = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`\d\d:\d\d(?::\d\d(?:\.\d+)?)?`;
const TEMPORAL_FORMS: [TemporalType, RegExp][] = [
  ["Instant", new RegExp(String.raw`^${DATE}T${TIME}(?:Z|[+-]\d\d:\d\d)$`)],
  ["PlainDateTime", new RegExp(`^${DATE}T${TIME}$`)],
  ["PlainDate", new RegExp(`^${DATE}$`)],
  ["PlainTime", new RegExp(`^${TIME}$`)],
];
/** A value without quotes or brackets. Only a date and its time may have a space between them. */
const WORD = new RegExp(String.raw`(?:${DATE} (?=\d\d:))?[^\s,#\]}]+`, "y");

const ESCAPES: Record<string, string> = {
  b: "\b",
  t: "\t",
  n: "\n",
  f: "\f",
  r: "\r",
  e: "\x1B",
  '"': '"',
  "\\": "\\",
};
const ESCAPE = /\\(?:(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8})|([ \t]*\r?\n[ \t\r\n]*)|([\s\S]?))|\r\n/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what TOML forbids
const CONTROL = /[\0-\x08\x0B\x0C\x0E-\x1F\x7F]|\r(?!\n)/;

/** The type of a date or time as TOML spells it, with a T and a Z in capitals. */
export const temporalTypeOf = (text: string) => TEMPORAL_FORMS.find(([, form]) => form.test(text))?.[0];

export class TomlScanner extends Scanner {
  reject(reason: string, at = this.offset): never {
    return this.source.rejected("TOML", reason, at);
  }

  expected(what: string): never {
    const found = /^(?:[\w-]+|.)/su.exec(this.text.slice(this.offset, this.offset + 50))?.[0];
    if (!found) return this.reject(`expected ${what}, but the text ends`);
    if (found === "\n") return this.reject(`expected ${what}, but the line ends`);
    // `reject` names a character that cannot be seen.
    return this.reject(
      /[\p{C}\p{Z}]/u.test(found) ? `expected ${what}` : `expected ${what}, but found "${excerpt(found)}"`,
    );
  }

  /** Moves past spaces, and then past a mark if it stands there. */
  skip(mark: string): boolean {
    this.take(SPACE);
    if (!this.text.startsWith(mark, this.offset)) return false;
    this.offset += mark.length;
    return true;
  }

  /** Moves past the rest of a line that holds at most a comment. Gives whether a line break ends it. */
  skipLineEnd(): boolean {
    if (this.skip("#")) {
      const start = this.offset - 1;
      this.offset = lineEnd(this.text, start);
      this.#refuseControls(start, this.offset, "a comment");
      this.source.comment(start, this.offset);
    }
    return this.skip("\n");
  }

  skipLines(): void {
    while (this.skipLineEnd());
  }

  /** The parts of a key, which dots join. */
  key(): string[] {
    const parts: string[] = [];
    do {
      this.take(SPACE);
      if (this.sees(/"""|'''/y)) this.reject("a key cannot be a string of several lines");
      parts.push(this.take(BARE_KEY) ?? this.#string() ?? this.expected("a key"));
    } while (this.skip("."));
    return parts;
  }

  scalar(): Value {
    const start = this.offset;
    const text = this.#string();
    if (text !== undefined) return scalar("string", this.since(start), text);
    const word = this.take(WORD) ?? this.expected("a value");
    const span = this.since(start);
    if (word === "true" || word === "false") return scalar("boolean", span, word);
    if (NUMBER.test(word)) return number(this.source, span, word);
    if (/^[+-]?(?:inf|nan)$/.test(word)) return notFinite(this.source, span, word);
    return this.#temporal(word, start) ?? this.reject(whyNoValue(word), start);
  }

  #temporal(word: string, start: number): Value | undefined {
    const text = word.toUpperCase().replace(" ", "T");
    const type = temporalTypeOf(text);
    if (!type) return undefined;
    const span = this.since(start);
    if (fitsType(text, type)) return scalar("temporal", span, text, type);
    if (!fitsType(text.replace(/\.\d+/, ""), type))
      this.reject(`there is no such date or time as ${excerpt(word)}`, start);
    this.source.warn(span, `This is no valid ${type}, which has at most nine decimals, so it becomes a string.`);
    return scalar("string", span, word);
  }

  #string(): string | undefined {
    const start = this.offset;
    const quote = this.take(/"""|'''|["']/y);
    if (!quote) return undefined;
    if (quote.length > 1) this.take(/\r?\n/y);
    const bodyStart = this.offset;
    const bodyEnd = this.#closerOf(quote, start);
    this.offset = bodyEnd + quote.length;
    this.#refuseControls(bodyStart, bodyEnd, "a string");
    const body = this.text.slice(bodyStart, bodyEnd);
    return quote.startsWith("'") ? body.replaceAll("\r\n", "\n") : this.#unescape(body, bodyStart);
  }

  #closerOf(quote: string, start: number): number {
    const { text } = this;
    const spansLines = quote.length > 1;
    for (let at = this.offset; at < text.length && (spansLines || text[at] !== "\n"); at++) {
      if (text[at] === "\\" && quote[0] === '"' && text[at + 1] !== "\n") at++;
      else if (text.startsWith(quote, at)) {
        // Up to two quotes before a closing three are text.
        for (let spare = 0; spansLines && spare < 2 && text[at + 3] === quote[0]; spare++) at++;
        return at;
      }
    }
    return this.reject("this quote is never closed", start);
  }

  #unescape(body: string, bodyStart: number): string {
    return body.replace(ESCAPE, (written, code: string, lineBreak: string, letter: string, at: number) => {
      if (written === "\r\n") return "\n";
      if (lineBreak) return "";
      const point = code ? Number.parseInt(code.slice(1), 16) : Number.NaN;
      const isCharacter = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
      if (isCharacter) return String.fromCodePoint(point);
      const advice = "For a backslash write two, or put the text in single quotes";
      return ESCAPES[letter] ?? this.reject(`there is no escape ${excerpt(written)}. ${advice}`, bodyStart + at);
    });
  }

  #refuseControls(start: number, end: number, what: string): void {
    const control = CONTROL.exec(this.text.slice(start, end));
    if (control) this.reject(`${what} cannot hold a control character`, start + control.index);
  }
}

function whyNoValue(word: string): string {
  if (/^(?:true|false)$/i.test(word)) return `write ${word.toLowerCase()} in lower case`;
  if (/^(?:null|none|nil)$/i.test(word)) return "there is no null. Leave the key out";
  if (/^[+-]?[\d._]+$/.test(word) && word.split(".").length <= 2)
    return `${excerpt(word)} is no number. A number has no leading zero, and a digit on each side of a point or an underscore`;
  return `"${excerpt(word)}" is not a value. Text needs quotes`;
}
