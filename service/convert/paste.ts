// Reads a clipboard's text: whole values in any format, or entries or elements that were copied without their brackets.
import { Refusal } from "../../core/data/error.js";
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
}

/** Moves a diagnostic from a loose source to the text that was pasted. */
export const withoutOpener = (diagnostic: Diagnostic): Diagnostic => ({
  ...diagnostic,
  start: Math.max(0, diagnostic.start - 1),
  end: Math.max(0, diagnostic.end - 1),
});

/** Throws a `Refusal` at the first error. */
export function readPasted(parser: DuperParser, text: string, lineDelimited: boolean): Pasted {
  const source = new Source(text);
  const whole = analyse(parser, text, lineDelimited);
  const format = guessFormat(whole);
  // In `k: 1, /* why */` YAML would read the comma and the comment as text.
  const commented = format === "yaml" && whole.comments.length > 0 ? readLoose(parser, text) : undefined;
  if (commented) return commented;
  try {
    return { source, values: format ? readForeign(source, format) : readChecked(source, whole) };
  } catch (error) {
    const loose = error instanceof Refusal ? readLoose(parser, text) : undefined;
    if (loose) return loose;
    throw error;
  }
}

function readLoose(parser: DuperParser, text: string): Pasted | undefined {
  // A selection may start at the comma of the item before, and may end in a line comment.
  const items = text.replace(/^(\s*),/, "$1 ");
  const bracketed = [`{${items}\n}`, `[${items}\n]`].map((candidate) => analyse(parser, candidate, false));
  const reading = bracketed.map(readItems).find((read) => read !== undefined);
  if (reading) return { ...reading, isLoose: true };
  // If only a key or value is wrong, that says more than the lack of brackets does.
  const [error] = bracketed.filter(({ wellFormed }) => wellFormed).flatMap(errorsIn);
  if (error) throw new Refusal(withoutOpener(error), false);
  return undefined;
}

/** As Duper, or else as JSON5. */
function readItems(analysis: Analysis): Pasted | undefined {
  const source = new Source(analysis.text);
  const isDuper = errorsIn(analysis).length === 0;
  const reading = isDuper ? { source, values: readChecked(source, analysis) } : readAsAny(analysis.text, ["json5"]);
  const [root, second] = reading?.values.roots ?? [];
  return root?.items.length && !second ? reading : undefined;
}
