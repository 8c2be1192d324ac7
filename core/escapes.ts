import { digitValue, hex, isForbiddenControl } from "./characters.js";
import type { Span } from "./diagnostic.js";
import { literalDiagnostic, type ReportInLiteral } from "./literal-diagnostics.js";

const BACKSLASH = 0x5c;
const LETTERS = '0btnfr"\\/';
const MEANINGS = '\0\b\t\n\f\r"\\/';

/** How many hexadecimal digits follow each numeric escape's letter. */
export const ESCAPE_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };

/** Whether a stretch holds neither a backslash nor a forbidden character, and so means what it shows. */
export function isVerbatim(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH || isForbiddenControl(code)) return false;
  }
  return true;
}

/** The shortest escape for a character. */
export function escapeCharacter(character: string): string {
  const letter = LETTERS[MEANINGS.indexOf(character)];
  if (letter) return `\\${letter}`;
  const point = character.codePointAt(0) ?? 0;
  return point > 0xffff ? `\\U${hex(point, 8)}` : `\\u${hex(point, 4)}`;
}

/** The number that a whole \x, \u or \U escape spells, or -1. It cannot run past the closing quote, which is no digit. */
function escapedNumber(text: string, at: number, letter: string): number {
  if (text.charCodeAt(at) !== BACKSLASH || text[at + 1] !== letter) return -1;
  let value = 0;
  for (let index = 0; index < (ESCAPE_DIGITS[letter] ?? 0); index++) {
    const digit = digitValue(text.charCodeAt(at + 2 + index));
    if (digit > 15) return -1;
    value = value * 16 + digit;
  }
  return value;
}

/**
 * Decodes a closed token's body; a bad escape is kept as written. A run of \x escapes means different things in strings
 * and in bytes, so each goes to `onBytes` with the text before it. The text after the last run is returned.
 */
export function decodeBody(
  text: string,
  body: Span & { raw: boolean },
  onBytes: (before: string, bytes: Uint8Array, start: number, end: number) => void,
  report: ReportInLiteral | undefined,
): string {
  let decoded = "";
  let copied = body.start;
  for (let at = body.start; at < body.end; ) {
    const code = text.charCodeAt(at);
    if (code !== BACKSLASH || body.raw) {
      if (isForbiddenControl(code)) report?.(literalDiagnostic("control", at, at + 1));
      at++;
      continue;
    }
    const start = at;
    decoded += text.slice(copied, start);
    const letter = text.charAt(at + 1);
    const digits = ESCAPE_DIGITS[letter];
    const value = digits ? escapedNumber(text, at, letter) : -1;
    copied = start;
    if (!digits) {
      const meaning = MEANINGS[LETTERS.indexOf(letter)];
      at += (text.codePointAt(at + 1) ?? 0) > 0xffff ? 3 : 2;
      if (meaning === undefined) {
        report?.(literalDiagnostic("unknown-escape", start, at));
        continue;
      }
      decoded += meaning;
    } else if (value < 0) {
      at += 2;
      while (digitValue(text.charCodeAt(at)) < 16) at++;
      report?.(literalDiagnostic("short-escape", start, at));
      continue;
    } else if (letter === "x") {
      const bytes = [];
      for (let byte = value; byte >= 0; byte = escapedNumber(text, at, "x")) {
        bytes.push(byte);
        at += 4;
      }
      onBytes(decoded, new Uint8Array(bytes), start, at);
      decoded = "";
    } else {
      at += 2 + digits;
      const low = letter === "u" && value >> 10 === 0x36 ? escapedNumber(text, at, "u") : -1;
      if (low >> 10 === 0x37) {
        at += 6;
        report?.(literalDiagnostic("surrogate-pair", start, at));
        decoded += String.fromCharCode(value, low);
      } else if (value > 0x10ffff || value >> 11 === 0x1b) {
        report?.(literalDiagnostic(value > 0x10ffff ? "past-unicode" : "lone-surrogate", start, at));
        continue;
      } else decoded += String.fromCodePoint(value);
    }
    copied = at;
  }
  return decoded + text.slice(copied, body.end);
}
