import { decodeBytes } from "../bytes.js";
import { hex, isDigit, isWhitespace } from "../characters.js";
import { type Code, SEVERITIES } from "../diagnostic.js";
import { excerpt } from "../excerpt.js";
import type { ReportInLiteral } from "../literal-diagnostics.js";
import { matchEnd } from "../match.js";
import { numberAsJson, numberKind } from "../numbers.js";
import { literalEnd, openingQuote } from "../quotes.js";
import { decodeString } from "../strings.js";
import { FORMS, readFields, zoneOf } from "../temporal/fields.js";
import { bestType, fitsType, isTemporalType, temporalSpan } from "../temporal/types.js";
import { ReadFailure } from "./error.js";
import { Float } from "./values.js";

export const END = -1;
export const QUOTE = 0x22;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** Any integer of this many digits is exact as a double. */
const SAFE_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: SAFE_DIGITS }, (_, power) => Number(`1e${power}`));

/** Wider than any valid word or number, so that a misspelt one is reported whole. */
const BARE_TOKEN = /[\p{L}\p{M}\p{N}_$.+-]*/uy;
const IN_TOKEN = asciiTable(/[\w$.+-]/);
const LINE_COMMENT = /[^\r\n]*/y;
/** The escapes that mean the same in JSON, whose native decoder is several times faster. */
const IS_JSON_LETTER = asciiTable(/["\\/bfnrt]/);
const WHOLE_CHARACTER = /\\u(?![dD][89a-fA-F])[\da-fA-F]{4}/y;

/** Reads the tokens of a text, and throws a `ReadFailure` at the first error. */
export class Scanner {
  text = "";
  at = 0;

  fail(code: Code, message: string, start = this.at, end = start + 1, cutShort = false): never {
    throw new ReadFailure({ code, message, start, end }, cutShort);
  }

  unclosed(what: string, start: number): never {
    this.fail("unclosed", `This ${what} is never closed.`, start, start + 1, true);
  }

  unexpected(code: Code, wanted: string): never {
    const [character] = this.text.slice(this.at, this.at + 2);
    const hidden = character && /[\p{Z}\p{C}]/u.test(character) && `U+${hex(character.codePointAt(0) ?? 0, 4)}`;
    const found = hidden || (character === '"' ? "a string" : character ? `"${character}"` : "the end");
    this.fail(code, `Expected ${wanted}, but found ${found}.`, this.at, this.at + (character?.length ?? 0), !character);
  }

  /** Passes whitespace and comments, and gives the character after them. */
  peek(): number {
    const { text } = this;
    for (let at = this.at; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x20 ? code === SLASH : isWhitespace(code)) {
        if (code !== SLASH) continue;
        const end = this.commentEnd(at);
        if (end > at) {
          at = end - 1;
          continue;
        }
      }
      this.at = at;
      return code;
    }
    this.at = text.length;
    return END;
  }

  private commentEnd(start: number): number {
    const { text } = this;
    if (text[start + 1] === "/") return matchEnd(LINE_COMMENT, text, start);
    if (text[start + 1] !== "*") return start;
    const close = text.indexOf("*/", start + 2);
    return close < 0 ? this.unclosed("comment", start) : close + 2;
  }

  /** Where the bare word or number that starts here ends. */
  tokenEnd(start: number): number {
    const { text } = this;
    for (let at = start; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code > 0x7f) return matchEnd(BARE_TOKEN, text, at);
      if (!IN_TOKEN[code]) return at;
    }
    return text.length;
  }

  protected readonly refuse: ReportInLiteral = ({ code, message, start, end }) => {
    if (SEVERITIES[code] === "error") this.fail(code, message, start, end);
  };

  /** At a double quote. */
  protected string(): string {
    const { text, at: start } = this;
    let escaped = false;
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) {
        this.at = at + 1;
        return escaped ? JSON.parse(text.slice(start, at + 1)) : text.slice(start + 1, at);
      }
      if (code === BACKSLASH) {
        const end = IS_JSON_LETTER[text.charCodeAt(at + 1)] ? at + 2 : matchEnd(WHOLE_CHARACTER, text, at);
        if (end < 0) break;
        escaped = true;
        at = end - 1;
      } else if (code < 0x20 || code === 0x7f) break;
    }
    return decodeString(text, start, this.passLiteral(start, start), this.refuse);
  }

  private passLiteral(start: number, quote: number): number {
    const end = literalEnd(this.text, start, quote);
    if (end < 0) this.unclosed("string", start);
    this.at = end;
    return end;
  }

  /** The raw string or the bytes that start here, if any do. */
  protected prefixed(): string | Uint8Array | undefined {
    const { text, at: start } = this;
    const first = text[start];
    const quote = first === "r" || first === "b" ? openingQuote(text, start) : -1;
    if (quote < 0) return undefined;
    return (first === "b" ? decodeBytes : decodeString)(text, start, this.passLiteral(start, quote), this.refuse);
  }

  /** At a digit, sign or point. */
  protected number(lossless: boolean): number | bigint | Float {
    const { text, at: start } = this;
    const digits = text.charCodeAt(start) === MINUS ? start + 1 : start;
    let at = digits;
    let point = 0;
    let size = 0;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isDigit(code)) size = size * 10 + (code - ZERO);
      else if (code === POINT && point === 0 && at > digits) point = at;
      else break;
    }
    const end = this.tokenEnd(at);
    this.at = end;
    // Most numbers are a few digits with at most a point between them, and need no closer look.
    const wholeDigits = (point || at) - digits;
    if (end === at && (wholeDigits === 1 || (wholeDigits > 1 && text.charCodeAt(digits) !== ZERO))) {
      const signed = digits > start ? -size : size;
      if (point === 0 && wholeDigits <= SAFE_DIGITS) return signed;
      if (point > 0 && point < end - 1 && wholeDigits <= SAFE_DIGITS) {
        if (lossless) return new Float(text.slice(start, end));
        // Both operands are exact, so the quotient is rounded once, as it should be.
        const scale = end - digits <= SAFE_DIGITS + 1 && POWERS_OF_TEN[end - point - 1];
        return scale ? signed / scale : Number(text.slice(start, end));
      }
    }
    const kind = numberKind(text, start, end);
    const token = text.slice(start, end);
    if (kind === "invalid") this.fail("invalid-number", `${excerpt(token)} is not a valid number.`, start, end);
    const spelling = numberAsJson(token);
    if (kind === "float") return lossless ? new Float(spelling) : Number(spelling);
    return Number.isSafeInteger(Number(spelling)) ? Number(spelling) : BigInt(spelling);
  }

  /** At a single quote. `name` is the identifier that the value stands in. */
  protected temporalText(name: string): string {
    const { text, at: start } = this;
    const end = text.indexOf("'", start + 1) + 1;
    if (end === 0) this.unclosed("Temporal value", start);
    this.at = end;
    const span = temporalSpan(text, start, end);
    const value = text.slice(span.start, span.end);
    if (isTemporalType(name) && fitsType(value, name)) return value;
    const type = bestType(value);
    if (name === "ZonedDateTime" && type && zoneOf(readFields(value, FORMS.date) ?? { brackets: "" }))
      this.fail("invalid-temporal", "This time zone is unknown, or does not have this offset.", start, end);
    if (!type)
      this.fail(
        "invalid-temporal",
        `'${excerpt(value)}' is not a valid date, time or duration.${/\d/.test(value) ? "" : " Text needs double quotes."}`,
        start,
        end,
      );
    if (isTemporalType(name)) this.fail("temporal-type-mismatch", `This is of type ${type}, not ${name}.`, start, end);
    return value;
  }
}

function asciiTable(pattern: RegExp): Uint8Array {
  return Uint8Array.from({ length: 128 }, (_, code) => Number(pattern.test(String.fromCharCode(code))));
}
