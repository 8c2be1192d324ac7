// Where string and bytes literals open and close. `start` is a literal's first character, `quote` its opening quote.
import type { Span } from "./diagnostic.js";
import { matchEnd } from "./match.js";
import { rawEnd, rawHashes } from "./raw.js";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPENER = /(?:b64|b|b?r#*)?"/y;

/** The opening quote of the `"…"`, `r"…"`, `b"…"`, `br"…"` or `b64"…"` that starts here, or -1 if none does. */
export function openingQuote(text: string, start: number): number {
  const body = matchEnd(OPENER, text, start);
  return body < 0 ? -1 : body - 1;
}

/** Whether a quoted or raw string starts here. */
export function startsString(text: string, start: number): boolean {
  return text[start] !== "b" && openingQuote(text, start) >= 0;
}

/** The offset just after a literal, or -1 if it is never closed. */
export function literalEnd(text: string, start: number, quote: number): number {
  const hashes = rawHashes(text, start, quote);
  if (hashes >= 0) return rawEnd(text, quote, hashes);
  for (let at = quote + 1; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === QUOTE) return at + 1;
  }
  return -1;
}

/** Whether a text is one closed string or bytes literal, and nothing more. */
export function isWholeLiteral(text: string): boolean {
  const quote = openingQuote(text, 0);
  return quote >= 0 && literalEnd(text, 0, quote) === text.length;
}

/** The text between the quotes of a closed literal. */
export function bodyOf(text: string, start: number, end: number): Span & { raw: boolean } {
  const quote = text.indexOf('"', start);
  const hashes = rawHashes(text, start, quote);
  return { start: quote + 1, end: end - 1 - Math.max(hashes, 0), raw: hashes >= 0 };
}
