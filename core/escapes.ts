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
    const { end, meaning, cause } = readEscape(text, at);
    if (cause) report?.(literalDiagnostic(cause, at, end));
    decoded += text.slice(copied, at);
    if (meaning instanceof Uint8Array) {
      onBytes(decoded, meaning, at, end);
      decoded = "";
    } else decoded += meaning ?? "";
    copied = meaning === undefined ? at : end;
    at = end;
  }
  return decoded + text.slice(copied, body.end);
}

interface Escape {
  end: number;
  /** Undefined for one that has none. */
  meaning?: string | Uint8Array | undefined;
  /** Of a diagnostic. */
  cause?: Parameters<typeof literalDiagnostic>[0] | undefined;
}

/** `at` is the backslash. */
function readEscape(text: string, at: number): Escape {
  const letter = text.charAt(at + 1);
  if (!ESCAPE_DIGITS[letter]) {
    const meaning = MEANINGS[LETTERS.indexOf(letter)];
    const letterLength = (text.codePointAt(at + 1) ?? 0) > 0xffff ? 2 : 1;
    return { end: at + 1 + letterLength, meaning, cause: meaning === undefined ? "unknown-escape" : undefined };
  }
  const value = escapedNumber(text, at, letter);
  if (value >= 0) return letter === "x" ? readByteEscapes(text, at) : readUnicodeEscape(text, at, letter, value);
  let end = at + 2;
  while (digitValue(text.charCodeAt(end)) < 16) end++;
  return { end, cause: "short-escape" };
}

function readByteEscapes(text: string, start: number): Escape {
  const bytes = [];
  let end = start;
  for (let byte = escapedNumber(text, end, "x"); byte >= 0; byte = escapedNumber(text, end, "x")) {
    bytes.push(byte);
    end += "\\xFF".length;
  }
  return { end, meaning: new Uint8Array(bytes) };
}

const isHighSurrogate = (unit: number) => unit >= 0xd800 && unit <= 0xdbff;
const isLowSurrogate = (unit: number) => unit >= 0xdc00 && unit <= 0xdfff;

function readUnicodeEscape(text: string, start: number, letter: string, point: number): Escape {
  const end = start + 2 + (ESCAPE_DIGITS[letter] ?? 0);
  // JSON writes a character past U+FFFF as two escapes.
  const low = letter === "u" && isHighSurrogate(point) ? escapedNumber(text, end, "u") : -1;
  if (isLowSurrogate(low))
    return { end: end + "\\uDC00".length, meaning: String.fromCharCode(point, low), cause: "surrogate-pair" };
  if (point > 0x10ffff) return { end, cause: "past-unicode" };
  if (isHighSurrogate(point) || isLowSurrogate(point)) return { end, cause: "lone-surrogate" };
  return { end, meaning: String.fromCodePoint(point) };
}
