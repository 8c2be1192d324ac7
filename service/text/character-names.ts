// Characters as messages name them, in the middle of a sentence.
import { hex } from "../../core/characters.js";
import { visible } from "../../core/excerpt.js";

/** These are given with their code point. */
const INVISIBLE: Record<number, string> = {
  0: "a null character",
  8: "a backspace",
  11: "a vertical tab",
  12: "a form feed",
  26: "an end-of-file mark",
  27: "an escape character",
  127: "a delete character",
  133: "a next-line character",
  160: "a no-break space",
  173: "a soft hyphen",
  8194: "an en space",
  8195: "an em space",
  8201: "a thin space",
  8203: "a zero-width space",
  8204: "a zero-width non-joiner",
  8205: "a zero-width joiner",
  8206: "a left-to-right mark",
  8207: "a right-to-left mark",
  8232: "a line separator",
  8233: "a paragraph separator",
  8239: "a narrow no-break space",
  8288: "a word joiner",
  12288: "an ideographic space",
  65279: "a byte-order mark",
};

const COMMON: Record<string, string> = {
  "\t": "a tab",
  "\n": "a line break",
  "\r": "a carriage return",
  " ": "a space",
  ".": "a dot",
  ",": "a comma",
  "\\": "a backslash",
};

export function isUnicodeSpace(character: string): boolean {
  return /[\p{Z}\v\f\x85]/u.test(character);
}

/** As in "a no-break space (U+00A0)". */
export function nameInvisible(character: string): string {
  const code = character.charCodeAt(0);
  const kind = isUnicodeSpace(character) ? "a Unicode space" : "an invisible character";
  return `${INVISIBLE[code] ?? kind} (U+${hex(code, 4)})`;
}

export function nameCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  if (code in INVISIBLE) return nameInvisible(character);
  const isHidden = visible(character) !== character || /[\s\p{M}]/u.test(character);
  return COMMON[character] ?? `the character ${isHidden ? `U+${hex(code, 4)}` : character}`;
}
