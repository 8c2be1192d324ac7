// The library: what the package exports.
import { ParseError } from "./data/error.js";
import { type ChunkSource, type ParseLinesOptions, valuesOfChunks, valuesOfText } from "./data/lines.js";
import { BLANK, type ParseOptions, read, readPlain } from "./data/parse.js";
import { Reader } from "./data/reader.js";
import type { StandardSchema } from "./data/standard-schema.js";
import type { Lossless, Value } from "./data/values.js";
import { DUPER, type Replacer, type Style, Writer } from "./data/writer.js";

// The runtime's own, or else the polyfill's: whichever `parse` gives the objects of.
export { Temporal } from "temporal-polyfill/full";
export { type Issue, ParseError } from "./data/error.js";
export { Float, Identified, type Lossless, TemporalText, Tuple, type Value } from "./data/values.js";
export type { ParseLinesOptions, ParseOptions };

export interface StringifyOptions {
  /** `line`, the default, gives `{a: 1, b: 2}`; `minified`, `{a:1,b:2}`; `pretty`, one element a line. */
  style?: Style;
  /** One level of the `pretty` style: spaces or tabs, or a number of spaces. Two spaces by default. */
  indent?: string | number;
  /** Whether to write identifiers, those that name Temporal types included. True by default. */
  identifiers?: boolean;
  /** As for `JSON.stringify`, but it sees each value before `toDuper` or `toJSON` is called. */
  replacer?: Replacer;
}

function document(value: unknown): unknown {
  if (value !== BLANK) return value;
  throw new ParseError("", { code: "empty-document", message: "This document has no value.", start: 0, end: 0 });
}

/**
 * Reads a document, and gives the schema's output for it.
 * @throws {ParseError} At the first error, or with the code `schema` and all the schema's `issues`.
 */
export function parse<Output>(text: string, options: ParseOptions & { schema: StandardSchema<Output> }): Output;
/**
 * Reads a document, reviving the identifiers that are named.
 * @throws {ParseError} At the first error, also one that a reviver throws.
 */
export function parse(text: string, options: ParseOptions | undefined): unknown;
/**
 * Reads a document as plain values. Identifiers are dropped and tuples become arrays.
 * @throws {ParseError} At the first error.
 */
export function parse(text: string): Value;
export function parse(text: string, options?: ParseOptions): unknown {
  // In `texts.map(parse)`, the second argument is an index.
  return document(readPlain(text, Object(options)));
}

/**
 * Reads a document, keeping identifiers, tuples, floats with all their digits, and the order of keys.
 * @throws {ParseError} At the first error.
 */
export function parseLossless(text: string): Lossless {
  return document(read(new Reader(true), text)) as Lossless;
}

/** The values of a string, which are there at once, or of a stream. `for await` takes both. */
type Values<Source, Item> = Source extends string ? Generator<Item, void> : AsyncGenerator<Item, void>;

/**
 * Reads Duper Lines as they arrive, each as `parse` would. Lines with no value are passed over.
 * @throws {ParseError} At the first bad line, unless there is an `onError`.
 */
export function parseLines<Source extends string | ChunkSource, Output>(
  source: Source,
  options: ParseLinesOptions & { schema: StandardSchema<Output> },
): Values<Source, Output>;
/** Reads Duper Lines as they arrive, as plain values. */
export function parseLines<Source extends string | ChunkSource>(
  source: Source,
  options?: ParseLinesOptions & { schema?: never; identifiers?: never },
): Values<Source, Value>;
/** Reads Duper Lines as they arrive, reviving the identifiers that are named. */
export function parseLines<Source extends string | ChunkSource>(
  source: Source,
  options?: ParseLinesOptions,
): Values<Source, unknown>;
export function parseLines(source: string | ChunkSource, options: ParseLinesOptions = {}): unknown {
  return typeof source === "string" ? valuesOfText(source, Object(options)) : valuesOfChunks(source, Object(options));
}

/**
 * Writes plain or lossless values, or a mix of them, as Duper.
 * @throws {TypeError} For a value that Duper cannot hold. The message says where it is.
 */
export function stringify(value: unknown, options: StringifyOptions = {}): string {
  const { indent, style = indent === undefined ? "line" : "pretty", identifiers = true, replacer } = options;
  const unit = typeof indent === "number" ? " ".repeat(indent) : indent;
  if (!["line", "minified", "pretty"].includes(style)) throw new TypeError("The style is line, minified or pretty.");
  if (unit && /[^ \t]/.test(unit)) throw new TypeError("The indent must be spaces or tabs.");
  const writer = new Writer(identifiers ? DUPER : { ...DUPER, identifier: undefined }, style, unit, replacer);
  return writer.write(replacer ? replacer.call({ "": value }, "", value) : value);
}
