// What the writer most likely meant by a quote that is out of place.

import { matchEnd } from "../../core/match.js";
import { CLOSERS } from "../text/brackets.js";
import { hasLineBreak, lineEnd, lineStart } from "../text/lines.js";
import type { Pass } from "./pass.js";

/** How far a guess looks. A minified file is one line, so "to the line's end" needs a bound. */
export const LOOKAHEAD_LIMIT = 2000;

const DELIMITER = /[ \t]*(?:[,:\]})\r\n]|\/[/*]|$)/y;
const BEFORE_OPENING_QUOTE = /(?:^|[,:[{(])[ \t]*(?:b64|b|b?r#*)?$/;
const OTHER_CLOSING_QUOTE = /[”’]\s*[,:\]})]/y;
const NEXT_ENTRY = /,\s*[\w-]+\s*:/y;

export function delimiterFollows(text: string, offset: number): boolean {
  return matchEnd(DELIMITER, text, offset) >= 0;
}

/** The next unescaped copy of a quote in `[from, limit)`, or -1. */
export function nextQuote(text: string, quote: string, from: number, limit: number): number {
  for (let offset = from; offset < limit; offset++) {
    if (text[offset] === quote) return offset;
    if (text[offset] === "\\") offset++;
  }
  return -1;
}

export function nearLineEnd(text: string, offset: number): number {
  return lineEnd(text, offset, Math.min(text.length, offset + LOOKAHEAD_LIMIT));
}

/** Whether the quote at an offset starts a one-line string with a delimiter after it. */
export function opensString(text: string, offset: number): boolean {
  const close = nextQuote(text, text.charAt(offset), offset + 1, Math.min(text.length, offset + LOOKAHEAD_LIMIT));
  return (
    close >= 0 && !hasLineBreak(text, offset, close) && (delimiterFollows(text, close + 1) || text[close + 1] === "#")
  );
}

/** Whether a quote stands where a key or value starts: after punctuation or indentation that is past `from`. */
export function standsAtStart(text: string, offset: number, from: number): boolean {
  if (!/[\s,:[{(br4#]/.test(text.charAt(offset - 1))) return false;
  const start = lineStart(text, offset, Math.max(from, offset - 200));
  return BEFORE_OPENING_QUOTE.test((start === from ? "x" : "") + text.slice(start, offset));
}

/** Where a text with no closing quote ends, at `limit` or before: ahead of the punctuation that carries on the data. */
export function guessTextEnd(pass: Pass, from: number, limit: number): number {
  const { text, expectsKey, opener } = pass;
  const opened: number[] = [];
  let end = from;
  for (; end < limit; end++) {
    const character = text.charAt(end);
    if (matchEnd(OTHER_CLOSING_QUOTE, text, end) >= 0) return end + 1;
    if (character in CLOSERS) opened.push(end);
    else if ("}])".includes(character)) {
      if (opened.pop() === undefined && character === CLOSERS[opener] && delimiterFollows(text, end + 1)) break;
    } else if (opened.length === 0) {
      if (character === ":" && expectsKey) break;
      if (character === "," && opener === "{" && matchEnd(NEXT_ENTRY, text, end) >= 0) break;
      if (character === " " && text.startsWith("//", end + 1)) break;
    }
  }
  // A bracket with nothing after it, or with the quote typed right before it, opens real data.
  const [bracket] = opened;
  if (bracket !== undefined && (bracket === from || /^[[{( \t]*$/.test(text.slice(bracket, end)))) end = bracket;
  else if (bracket !== undefined && limit < nearLineEnd(text, limit)) end = bracket;
  while (end > from && " \t,".includes(text.charAt(end - 1))) end--;
  return end;
}
