// Conversions from or to a format that is neither Duper nor JSON.
import { ReadFailure } from "../../core/data/error.js";
import { isError } from "../../core/diagnostic.js";
import { type Analysis, analyse } from "../analysis/document.js";
import { withComments } from "../foreign/comments.js";
import { candidatesFor, readAsAny, shownDiagnostics } from "../foreign/detect.js";
import { type ForeignFormat, readForeign } from "../foreign/formats.js";
import { readDuper } from "../foreign/read-duper.js";
import { Source } from "../foreign/source.js";
import { asOneValue, type Value, type Values } from "../foreign/value.js";
import { type Layout, writeDuper } from "../foreign/write-duper.js";
import { writeIo } from "../foreign/write-io.js";
import { writeRust } from "../foreign/write-rust.js";
import { writeToml } from "../foreign/write-toml.js";
import { writeYaml } from "../foreign/write-yaml.js";
import type { DuperParser } from "../syntax/parser.js";
import { type Conversion, convert, errorsIn, TARGETS, type Target } from "./convert.js";

export const ALL_TARGETS = [...TARGETS, "rust", "io", "yaml", "toml"] as const;
export type AnyTarget = (typeof ALL_TARGETS)[number];

export const isOwnFormat = (format: string): format is Target => TARGETS.some((own) => own === format);

export interface ForeignOptions {
  /** Undefined for Duper or JSON. */
  from: ForeignFormat | undefined;
  to: AnyTarget;
  /** Gives one value a line even if there is only one. */
  lines?: boolean;
  /** Gives one value even if there are several: an array of them. */
  oneValue?: boolean;
  crlf?: boolean;
  variants?: string[];
}

export interface ForeignConversion extends Conversion {
  /** Whether the output has one value a line. */
  lines: boolean;
}

/** All or nothing. Every diagnostic is about the text that was given, which has no byte-order mark. */
export function convertForeign(parser: DuperParser, text: string, options: ForeignOptions): ForeignConversion {
  const { from, to, variants, crlf } = options;
  const source = new Source(text, to === "duper" || to === "rust");
  try {
    const read = from
      ? readForeign(source, from, variants)
      : readChecked(source, analyse(parser, text, options.lines === true));
    const values = options.oneValue ? asOneValue(read) : read;
    const lines = !options.oneValue && (options.lines === true || values.roots.length > 1);
    const output = write(parser, source, values, to, { lines, crlf });
    const warnings = source.warnings.filter(({ code }) => code !== "not-portable" || to === "duper");
    return { output, diagnostics: warnings.sort((a, b) => a.start - b.start), lines };
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    return { output: "", diagnostics: [error.diagnostic], lines: false };
  }
}

/** The values of Duper or JSON. Throws a `ReadFailure` at the first error. */
export function readChecked(source: Source, analysis: Analysis): Values {
  const [error] = errorsIn({ ...analysis, diagnostics: shownDiagnostics(analysis) });
  if (error) throw new ReadFailure(error, false);
  return withComments(source, readDuper(source, analysis));
}

/** The likeliest format of a text that the user asks to convert. Undefined for Duper, or if nothing tells. */
export function guessFormat(analysis: Analysis): ForeignFormat | undefined {
  if (errorsIn(analysis).length === 0) return undefined;
  const { text } = analysis;
  const candidates = candidatesFor(text);
  // Rust's reader takes any bare word, so prose must not reach it.
  const others: ForeignFormat[] = /^\s*(?:\w*\(|[[{])/.test(text) ? ["json5", "rust"] : ["json5"];
  return readAsAny(text, [...candidates, ...others])?.format ?? candidates[0];
}

export function write(parser: DuperParser, source: Source, values: Values, to: AnyTarget, layout: Layout): string {
  if (to === "yaml") return writeYaml(source, values);
  if (to === "toml") return writeToml(source, values);
  if (to === "rust") return writeRust(source, values);
  if (to === "io") {
    const [root, second] = values.roots;
    if (!root || second) source.fail(second ?? 0, "A .io file holds exactly one value.", "not-convertible");
    return writeIo(source, root as Value);
  }
  // As Duper, it takes the same way to each target as any other document.
  const { output, diagnostics } = convert(parser, writeDuper(source, values, layout), to, layout.lines);
  const error = diagnostics.find(isError);
  return error ? source.fail(0, `As Duper, the result has an error: ${error.message}`, error.code) : output;
}
