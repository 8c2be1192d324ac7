import { type Fix, replacing, type Span } from "../../core/diagnostic.js";
import { quoteString } from "../../core/strings.js";

/** Longer text is unlikely to be a typo, so the patterns that guess at one are not run on it. */
export const LONGEST_GUESS = 200;

/** Whether at most `edits` insertions, deletions, replacements and swaps turn one text into the other. */
export function isWithinEdits(one: string, other: string, edits: number): boolean {
  const from = (i: number, j: number, left: number): boolean => {
    if (Math.abs(one.length - i - (other.length - j)) > left) return false;
    let a = i;
    let b = j;
    for (; a < one.length && one[a] === other[b]; a++) b++;
    if (a >= one.length && b >= other.length) return true;
    if (left === 0) return false;
    const swapped = one[a] === other[b + 1] && one[a + 1] === other[b];
    return (
      from(a + 1, b + 1, left - 1) ||
      from(a + 1, b, left - 1) ||
      from(a, b + 1, left - 1) ||
      (swapped && from(a + 2, b + 2, left - 1))
    );
  };
  return from(0, 0, edits);
}

/** A common misspelling: what it looks like, how it is corrected, and the rule that it breaks. */
export type Correction = [pattern: RegExp, replacement: string | ((...groups: string[]) => string), rule: string];

/** Applies each correction in turn, and lists those that changed something. */
export function correct(text: string, corrections: Correction[]): { corrected: string; applied: Correction[] } {
  let corrected = text;
  const applied = corrections.filter(([pattern, replacement]) => {
    const before = corrected;
    corrected =
      typeof replacement === "string"
        ? corrected.replace(pattern, replacement)
        : corrected.replace(pattern, replacement);
    return corrected !== before;
  });
  return { corrected, applied };
}

/** The fix that quotes a text. It is never safe, since something other than a string may have been meant. */
export function asString(span: Span, value: string): Fix {
  return replacing(span, quoteString(value), "Write it as a string", false);
}
