import { isCapital, isDigit, isLetter } from "./characters.js";

const UNDERSCORE = 0x5f;
const HYPHEN = 0x2d;

/** Letters and digits, each with at most one _ or - before it. */
function isName(text: string, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    let code = text.charCodeAt(at);
    if ((code === UNDERSCORE || code === HYPHEN) && at + 1 < end) code = text.charCodeAt(++at);
    if (!isLetter(code) && !isDigit(code)) return false;
  }
  return start < end;
}

export function isPlainKey(text: string, start = 0, end = text.length): boolean {
  const first = text.charCodeAt(start);
  return (isLetter(first) || first === UNDERSCORE) && isName(text, start, end);
}

export function isIdentifierName(text: string, start = 0, end = text.length): boolean {
  return isCapital(text.charCodeAt(start)) && isName(text, start, end);
}

/** Of a plain key. One in all capitals, such as `DATABASE_URL`, does not. */
export function looksLikeIdentifier(text: string, start = 0, end = text.length): boolean {
  return isCapital(text.charCodeAt(start)) && /[a-z]/.test(text.slice(start, end));
}
