// What Rust prints without quotes or brackets: numbers, durations, dates, addresses.
import type { Span } from "../../core/diagnostic.js";
import { fitsInt64, integerValue, numberKind } from "../../core/numbers.js";
import { notFinite, number, spellNumber } from "./mapping.js";
import type { Source } from "./source.js";
import { record, scalar, type Value } from "./value.js";

const GROUP = "[\\da-f]{1,4}";
const GROUPS = `(?:${GROUP}(?::${GROUP}){0,6})?`;
const IPV4 = String.raw`\d{1,3}(?:\.\d{1,3}){3}`;
const IPV6 = `(?:::ffff:${IPV4}|${GROUP}(?::${GROUP}){7}|${GROUPS}::${GROUPS})`;
const TIME = String.raw`\d\d?:\d\d:\d\d(?:\.\d+)?(?: ?[+-]\d\d:?\d\d(?::\d\d)?| ?[A-Z]{1,5})?`;

/** The texts that hold a colon, a space or a bracket, any of which would otherwise end them. */
export const PRINTED_TEXT = new RegExp(
  `(?:${[
    String.raw`[+-]?\d{4,6}-\d\d-\d\d[T ]${TIME}`,
    String.raw`\[${IPV6}(?:%\d+)?\]:\d+`,
    String.raw`${IPV6}(?:/\d+)?`,
    String.raw`${IPV4}:\d+`,
    String.raw`[\da-fA-F]{2}(?::[\da-fA-F]{2}){5}`,
    TIME,
    "<[\\w -]{1,40}>",
  ].join("|")})(?![\\w-]|:[\\w:])`,
  "y",
);

const DECIMAL =
  /^([+-]?(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:[eE][+-]?_*\d[\d_]*)?)(f32|f64|[iu](?:8|16|32|64|128|size))?$/;
const RADIX = /^([+-]?0(?:x_*[\da-fA-F][\da-fA-F_]*|o_*[0-7][0-7_]*|b_*[01][01_]*))([iu](?:8|16|32|64|128|size))?$/;
const NANOSECOND_DIGITS: Record<string, number> = { s: 9, ms: 6, µs: 3, μs: 3, us: 3, ns: 0 };

/** A word that is nothing else is a string. */
export function readWord(source: Source, span: Span, word: string): Value {
  if (word === "true" || word === "false") return scalar("boolean", span, word);
  if (/^[+-]?(?:inf|NaN)(?:f32|f64)?$/.test(word)) return notFinite(source, span, word);
  const [, digits, suffix] = DECIMAL.exec(word) ?? RADIX.exec(word) ?? [];
  if (digits)
    return readNumber(source, span, suffix?.startsWith("f") && !/[.e]/i.test(digits) ? `${digits}.0` : digits);
  const [, whole, fraction = "", unit = ""] = /^(\d{1,20})(?:\.(\d+))?([mµμun]?s)$/.exec(word) ?? [];
  const places = NANOSECOND_DIGITS[unit];
  if (places === undefined || fraction.length > places) return scalar("string", span, word);
  const total = BigInt(whole + fraction.padEnd(places, "0"));
  const part = (value: bigint) => readNumber(source, span, String(value));
  return record(span, { secs: part(total / 10n ** 9n), nanos: part(total % 10n ** 9n) }, "Duration");
}

function readNumber(source: Source, span: Span, written: string): Value {
  const text = spellNumber(written);
  if (numberKind(text) !== "integer" || fitsInt64(text, 0, text.length)) return number(source, span, text);
  const value = text.length < 300 ? integerValue(text) : undefined;
  if (value === undefined || value >= 2n ** 128n || value < -(2n ** 127n))
    return source.fail(span, "This integer is too large for any of Rust's types.", "not-convertible");
  const name = value < 0n ? "I128" : value < 2n ** 64n ? "U64" : "U128";
  source.warn(
    span,
    `This integer is outside 64 signed bits, so it becomes ${name}("…"), which serde_duper cannot load.`,
  );
  return scalar("string", span, String(value), name);
}
