import { digitValue } from "./characters.js";

export type NumberKind = "integer" | "float" | "invalid";

const ZERO = 0x30;
const UNDERSCORE = 0x5f;
/** No shorter float overflows a double, unless it has an exponent. */
const OVERFLOW_LENGTH = 309;

/** The base that a letter names after a leading 0. */
export const RADIXES: Record<string, number> = { x: 16, o: 8, b: 2 };

/** Where a run of digits ends, with single underscores between them. */
function skipDigits(text: string, start: number, end: number, radix: number): number {
  let at = start;
  while (at < end) {
    const digit = at > start && text.charCodeAt(at) === UNDERSCORE ? at + 1 : at;
    if (digit === end || digitValue(text.charCodeAt(digit)) >= radix) break;
    at = digit + 1;
  }
  return at;
}

function skipSign(text: string, at: number): number {
  return text[at] === "-" || text[at] === "+" ? at + 1 : at;
}

export function numberKind(text: string, start = 0, end = text.length): NumberKind {
  const whole = skipSign(text, start);
  let at = skipDigits(text, whole, end, 10);
  if (at === whole || (at > whole + 1 && text.charCodeAt(whole) === ZERO)) return "invalid";
  if (at === end) return "integer";
  if (text[at] === ".") {
    const fraction = at + 1;
    at = skipDigits(text, fraction, end, 10);
    if (at === fraction) return "invalid";
    if (at === end && end - start < OVERFLOW_LENGTH) return "float";
  } else if (text.charCodeAt(start) === ZERO) {
    const radix = RADIXES[text.charAt(at)];
    if (radix) return at + 1 < end && skipDigits(text, at + 1, end, radix) === end ? "integer" : "invalid";
  }
  if (at < end && (text[at] === "e" || text[at] === "E")) {
    const exponent = skipSign(text, at + 1);
    at = skipDigits(text, exponent, end, 10);
    if (at === exponent) return "invalid";
  }
  return at === end && Number.isFinite(floatValue(text.slice(start, end))) ? "float" : "invalid";
}

/** The exact value of a token of kind `integer`. */
export function integerValue(token: string): bigint {
  return BigInt(token.replaceAll("_", ""));
}

/** The value of a token of kind `float`. */
export function floatValue(token: string): number {
  return Number(token.replaceAll("_", ""));
}

/** A valid token's spelling in JSON, with no digit lost. */
export function numberAsJson(token: string): string {
  return RADIXES[token.charAt(1)] ? String(integerValue(token)) : token.replace(/^\+|_/g, "");
}

/** Whether a token of kind `integer` fits 64 signed bits. Its cost is linear, however long the token. */
export function fitsInt64(text: string, start: number, end: number): boolean {
  if (end - start < "0x8000000000000000".length) return true;
  const token = text.slice(start, end).replaceAll("_", "");
  if (token.replace(/^(?:0[xob]0*|[+-])/, "").length > 63) return false;
  const value = BigInt(token);
  return BigInt.asIntN(64, value) === value;
}
