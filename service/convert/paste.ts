// Reads a clipboard's text: whole values in any format, or entries or elements that were copied without their brackets.
import { ReadFailure } from "../../core/data/error.js";
import type { Diagnostic } from "../../core/diagnostic.js";
import { type Analysis, analyse } from "../analysis/document.js";
import { readAsAny } from "../foreign/detect.js";
import { readForeign } from "../foreign/formats.js";
import { Source } from "../foreign/source.js";
import type { Values } from "../foreign/value.js";
import type { DuperParser } from "../syntax/parser.js";
import { errorsIn } from "./convert.js";
import { guessFormat, readChecked } from "./foreign.js";

export interface Pasted {
  source: Source;
  values: Values;
  /** The one root is an object or array that stands for its items. Its opener is the source's first character. */
  isLoose?: boolean;
  /** The editor will end its lines in CRLF. */
  crlf?: boolean;
}

/** Moves a diagnostic from a loose source to the text that was pasted. */
export const withoutOpener = (diagnostic: Diagnostic): Diagnostic => ({
  ...diagnostic,
  start: Math.max(0, diagnostic.start - 1),
  end: Math.max(0, diagnostic.end - 1),
});

/** Throws a `ReadFailure` at the first error. */
export function readPasted(parser: DuperParser, text: string, lineDelimited: boolean): Pasted {
  const source = new Source(text);
  const whole = analyse(parser, text, lineDelimited);
  if (errorsIn(whole).length === 0) return { source, values: readChecked(source, whole) };
  // A selection may start at the comma of the item before, and may end in a line comment.
  const items = text.replace(/^(\s*),/, "$1 ");
  const bracketed = [`{${items}\n}`, `[${items}\n]`].map((candidate) => analyse(parser, candidate, false));
  // Before any other format: `k: 1_000` is YAML too, where it is text.
  const duper = firstLoose(bracketed, asDuper);
  if (duper) return duper;
  try {
    const format = guessFormat(whole);
    return { source, values: format ? readForeign(source, format) : readChecked(source, whole) };
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    const json5 = firstLoose(bracketed, (analysis) => readAsAny(analysis.text, ["json5"]));
    if (json5) return json5;
    // If only a key or value is wrong, that says more than the lack of brackets does.
    const [inItems] = bracketed.filter(({ wellFormed }) => wellFormed).flatMap(errorsIn);
    throw inItems ? new ReadFailure(withoutOpener(inItems), false) : error;
  }
}

function asDuper(analysis: Analysis): Pasted | undefined {
  if (errorsIn(analysis).length > 0) return undefined;
  const source = new Source(analysis.text);
  return { source, values: readChecked(source, analysis) };
}

function firstLoose(bracketed: Analysis[], read: (analysis: Analysis) => Pasted | undefined): Pasted | undefined {
  for (const analysis of bracketed) {
    const reading = read(analysis);
    const [root, second] = reading?.values.roots ?? [];
    if (reading && root?.items.length && !second) return { ...reading, isLoose: true };
  }
  return undefined;
}
