// js-yaml's events for a text. It keeps to the letter of YAML 1.2, and real files are written for more lenient readers.
import type { Event } from "js-yaml";
import { MAX_DEPTH } from "../../core/limits.js";
import { MAX_LENGTH } from "../budget/limits.js";
import { countWhile } from "../text/search.js";
import { yaml } from "./parsers.js";

export interface Failure {
  reason: string;
  at: number;
}

export const UNDER_INDENTED = "deficient indentation";

const LEADING_CLOSER = /(?<=[\r\n] *)[\]}]/g;
const PADDING = " ".repeat(40);
const OFFSET_FIELD = /^start$|Start$|End$/;

export function parseStrictly(text: string): Event[] | Failure {
  const { parseEvents, YAMLException } = yaml();
  try {
    // It counts a scalar as a level, and a block around the flow collection at the root.
    return parseEvents(text, { maxDepth: MAX_DEPTH + 3 });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    return { reason: error.reason, at: error.mark?.position ?? 0 };
  }
}

/**
 * Other readers let a closing bracket stand under its key. So if need be, each line that starts with one is indented for
 * the parser. No value changes, even if such a line is inside a string: scalars are read from the text as it was.
 */
export function eventsOf(text: string): Event[] | Failure {
  const strict = parseStrictly(text);
  if (Array.isArray(strict) || strict.reason !== UNDER_INDENTED) return strict;
  const paddingEnds = Array.from(
    text.matchAll(LEADING_CLOSER),
    ({ index }, count) => index + (count + 1) * PADDING.length,
  );
  if (paddingEnds.length * PADDING.length > MAX_LENGTH) return strict;
  const original = (offset: number) => offset - PADDING.length * countWhile(paddingEnds, (end) => end <= offset);
  const padded = parseStrictly(text.replace(LEADING_CLOSER, `${PADDING}$&`));
  if (!Array.isArray(padded)) return { ...padded, at: original(padded.at) };
  for (const event of padded as unknown as Record<string, number>[])
    for (const field in event) if (OFFSET_FIELD.test(field)) event[field] = original(event[field] as number);
  return padded;
}
