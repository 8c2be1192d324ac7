import { hex } from "../../core/characters.js";
import { type Fix, replacing, type Span } from "../../core/diagnostic.js";
import { visible } from "../../core/excerpt.js";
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

const CHARACTER_NAMES: Record<string, string> = {
  "\0": "a null character (U+0000)",
  "\b": "a backspace (U+0008)",
  "\t": "a tab",
  "\n": "a line break",
  "\f": "a form feed (U+000C)",
  "\r": "a carriage return",
  "\x1b": "an escape character (U+001B)",
  "\x7f": "a delete character (U+007F)",
  " ": "a space",
  "\u00a0": "a no-break space (U+00A0)",
  ".": "a dot",
  ",": "a comma",
  "\\": "a backslash",
};

/** A character's name, for use in the middle of a message. */
export function nameCharacter(character: string): string {
  const isHidden = visible(character) !== character || /[\s\p{M}]/u.test(character);
  const code = `the character U+${hex(character.codePointAt(0) ?? 0, 4)}`;
  return CHARACTER_NAMES[character] ?? (isHidden ? code : `the character ${character}`);
}

/** The fix that quotes a text. It is never safe, since something other than a string may have been meant. */
export function asString(span: Span, value: string): Fix {
  return replacing(span, quoteString(value), "Write it as a string", false);
}
