// The library: what the package exports.
import { ParseError, Refusal } from "./data/error.js";
import { Reader } from "./data/reader.js";
import type { Lossless, Value } from "./data/values.js";
import { DUPER, type Style, Writer } from "./data/writer.js";

export { ParseError } from "./data/error.js";
export { Float, Identified, type Lossless, TemporalText, Tuple, type Value } from "./data/values.js";

export interface StringifyOptions {
  /** `line`, the default, gives `{a: 1, b: 2}`; `minified`, `{a:1,b:2}`; `pretty`, one element a line. */
  style?: Style;
  /** One level of the `pretty` style: spaces or tabs, or a number of spaces. Two spaces by default. */
  indent?: string | number;
  /** Whether to write identifiers, those that name Temporal types included. True by default. */
  identifiers?: boolean;
}

function read(text: string, lossless: boolean): unknown {
  if (typeof text !== "string") throw new TypeError("The text to parse must be a string. Decode bytes first.");
  try {
    const reader = new Reader(lossless);
    const value = reader.document(text);
    return value === undefined ? reader.fail("empty-document", "This document has no value.", 0) : value;
  } catch (error) {
    throw error instanceof Refusal ? new ParseError(text, error.diagnostic) : error;
  }
}

/**
 * Reads a document as plain values. Identifiers are dropped and tuples become arrays.
 * @throws {ParseError} At the first error.
 */
export function parse(text: string): Value {
  return read(text, false) as Value;
}

/**
 * Reads a document, keeping identifiers, tuples, floats with all their digits, and the order of keys.
 * @throws {ParseError} At the first error.
 */
export function parseLossless(text: string): Lossless {
  return read(text, true) as Lossless;
}

/**
 * Writes plain or lossless values, or a mix of them, as Duper.
 * @throws {TypeError} For a value that Duper cannot hold. The message says where it is.
 */
export function stringify(value: unknown, options: StringifyOptions = {}): string {
  const { indent, style = indent === undefined ? "line" : "pretty", identifiers = true } = options;
  const unit = typeof indent === "number" ? " ".repeat(indent) : indent;
  if (!["line", "minified", "pretty"].includes(style)) throw new TypeError("The style is line, minified or pretty.");
  if (unit && /[^ \t]/.test(unit)) throw new TypeError("The indent must be spaces or tabs.");
  return new Writer(identifiers ? DUPER : { ...DUPER, identifier: undefined }, style, unit).write(value);
}
