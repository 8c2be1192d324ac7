import { ReadFailure } from "../../core/data/error.js";
import { AS_JSON } from "../../core/data/json.js";
import { Reader } from "../../core/data/reader.js";
import { Writer } from "../../core/data/writer.js";
import { type Diagnostic, type Edit, isError } from "../../core/diagnostic.js";
import { type Analysis, analyse } from "../analysis/document.js";
import { silencer } from "../analysis/silencing.js";
import { DEFAULT_FORMAT, formatEdits } from "../format/format.js";
import type { DuperParser } from "../syntax/parser.js";
import { applyEdits } from "../text/edits.js";
import { jsonSpellings, plainKeys } from "./respell.js";

export const TARGETS = ["json", "jsonc", "duper"] as const;
export type Target = (typeof TARGETS)[number];

export interface Conversion {
  /** Empty for a document with an error. Of a line stream, the lines that have none. */
  output: string;
  /** Errors, and warnings of what the output keeps although it is not portable. */
  diagnostics: Diagnostic[];
}

/** Minified JSON has no layout worth keeping, so it is broken to this width. */
const MINIFIED_WIDTH = 80;

/** JSON and JSONC are read as the Duper that they are. The text has no byte-order mark. */
export function convert(parser: DuperParser, text: string, to: Target, lines: boolean): Conversion {
  const one = (part: string) => (to === "json" ? toJson(parser, part, lines) : respelt(parser, part, to, lines));
  if (!lines) return one(text);
  const whole = to === "json" ? undefined : one(text);
  if (whole && !whole.diagnostics.some(isError)) return whole;
  const all: Conversion = { output: "", diagnostics: [] };
  for (const { index, 0: line } of text.matchAll(/[^\r\n]+/g)) {
    const { output, diagnostics } = one(line);
    all.output += output;
    for (const { code, message, start, end } of diagnostics)
      all.diagnostics.push({ code, message, start: start + index, end: end + index });
  }
  return all;
}

/** The strict reader is quick and has no size limit. The full analysis is only asked to explain a failure. */
function toJson(parser: DuperParser, text: string, lines: boolean): Conversion {
  let failure: Diagnostic | undefined;
  try {
    const value = new Reader(true).document(text);
    if (value !== undefined)
      return { output: `${new Writer(AS_JSON, lines ? "minified" : "pretty").write(value)}\n`, diagnostics: [] };
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    failure = error.diagnostic;
  }
  const errors = analyse(parser, text, lines).diagnostics.filter(
    (diagnostic) => isError(diagnostic) && diagnostic.code !== "limit",
  );
  return { output: "", diagnostics: errors.length === 0 && failure ? [failure] : errors };
}

function respelt(parser: DuperParser, text: string, to: "jsonc" | "duper", lines: boolean): Conversion {
  let analysis = analyse(parser, text, lines);
  const errors = errorsIn(analysis);
  if (errors.length > 0) return { output: "", diagnostics: errors };
  const kept = notPortable(analysis, to).filter((diagnostic) => !safeFixOf(diagnostic));
  // One analysis holds only so many fixes, so applying them all may take several rounds.
  for (let edits = fixesIn(analysis, to); edits.length > 0; edits = fixesIn(analysis, to))
    analysis = analyse(parser, applyEdits(analysis.text, edits), lines);
  if (analysis.diagnostics.some(isError))
    return { output: "", diagnostics: analyse(parser, text, lines).diagnostics.filter(isError) };
  return { output: formatted(analysis, to), diagnostics: kept };
}

/** JSON allows a raw U+007F, and Duper does not. */
function isRawDelete(text: string, { code, start }: Diagnostic): boolean {
  return code === "control-character" && text[start] === "\x7F";
}

export function errorsIn({ text, diagnostics }: Analysis): Diagnostic[] {
  return diagnostics.filter((diagnostic) => isError(diagnostic) && !isRawDelete(text, diagnostic));
}

function notPortable(analysis: Analysis, to: Target): Diagnostic[] {
  if (to !== "duper") return [];
  const isSilenced = silencer(analysis);
  return analysis.diagnostics.filter((diagnostic) => diagnostic.code === "not-portable" && !isSilenced(diagnostic));
}

function fixesIn(analysis: Analysis, to: Target): Edit[] {
  return analysis.diagnostics
    .filter((diagnostic) => isRawDelete(analysis.text, diagnostic))
    .concat(notPortable(analysis, to))
    .flatMap((diagnostic) => safeFixOf(diagnostic) ?? [])
    .sort(byPlace);
}

/** A fix that would change the value, as quoting a large integer does, is the user's to choose. */
function safeFixOf({ fixes }: Diagnostic): Edit[] | undefined {
  return fixes?.find(({ safe }) => safe)?.edits;
}

function formatted(analysis: Analysis, to: "jsonc" | "duper"): string {
  const { text } = analysis;
  const lineWidth = /[\r\n]/.test(text.trim()) ? undefined : MINIFIED_WIDTH;
  // Nothing is kept as written in JSONC, as it would keep its trailing commas.
  const style = to === "duper" ? {} : { trailingCommas: false, verbatim: new Set<number>() };
  const gaps = formatEdits(analysis, { ...DEFAULT_FORMAT, ...style, lineWidth });
  const tokens = to === "duper" ? plainKeys(analysis) : jsonSpellings(analysis);
  return applyEdits(text, gaps.concat(tokens).sort(byPlace));
}

const byPlace = (a: Edit, b: Edit) => a.start - b.start || a.end - b.end;
