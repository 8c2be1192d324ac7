// Conversions from or to a format that is neither Duper nor JSON.
import { Refusal } from "../../core/data/error.js";
import { isError } from "../../core/diagnostic.js";
import { analyse } from "../analysis/document.js";
import { withComments } from "../foreign/comments.js";
import { type ForeignFormat, readForeign } from "../foreign/formats.js";
import { readDuper } from "../foreign/read-duper.js";
import { Source } from "../foreign/source.js";
import type { Value, Values } from "../foreign/value.js";
import { writeDuper } from "../foreign/write-duper.js";
import { writeIo } from "../foreign/write-io.js";
import { writeRust } from "../foreign/write-rust.js";
import type { DuperParser } from "../syntax/parser.js";
import { type Conversion, convert, errorsIn, TARGETS, type Target } from "./convert.js";

export const ALL_TARGETS = [...TARGETS, "rust", "io"] as const;
export type AnyTarget = (typeof ALL_TARGETS)[number];

export const isOwnFormat = (format: string): format is Target => TARGETS.some((own) => own === format);

export interface ForeignOptions {
  /** Undefined for Duper or JSON. */
  from: ForeignFormat | undefined;
  to: AnyTarget;
  /** Gives one value a line even if there is only one. */
  lines?: boolean;
  variants?: string[];
}

export interface ForeignConversion extends Conversion {
  /** Whether the output has one value a line. */
  lines: boolean;
}

/** All or nothing. Every diagnostic is about the text that was given, which has no byte-order mark. */
export function convertForeign(parser: DuperParser, text: string, options: ForeignOptions): ForeignConversion {
  const source = new Source(text);
  const { from, variants } = options;
  try {
    const analysis = from ? undefined : analyse(parser, text, options.lines === true);
    const errors = analysis ? errorsIn(analysis) : [];
    if (errors.length > 0) return { output: "", diagnostics: errors, lines: false };
    const values = analysis
      ? withComments(source, readDuper(source, analysis))
      : readForeign(source, from as ForeignFormat, variants);
    const lines = options.lines === true || values.roots.length > 1;
    const output = write(parser, source, values, options.to, lines);
    return { output, diagnostics: source.warnings.sort((a, b) => a.start - b.start), lines };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { output: "", diagnostics: [error.diagnostic], lines: false };
  }
}

export function write(parser: DuperParser, source: Source, values: Values, to: AnyTarget, lines: boolean): string {
  if (to === "rust") return writeRust(source, values);
  if (to === "io") {
    const [root, second] = values.roots;
    if (!root || second) source.fail(second ?? 0, "A .io file holds exactly one value.", "not-convertible");
    return writeIo(source, root as Value);
  }
  // As Duper, it takes the same way to each target as any other document.
  const { output, diagnostics } = convert(parser, writeDuper(source, values, lines), to, lines);
  const error = diagnostics.find(isError);
  return error ? source.fail(0, `As Duper, the result has an error: ${error.message}`, error.code) : output;
}
