// What the writer most likely meant by a quote that is out of place.

import type { Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { CLOSERS } from "../text/brackets.js";
import { hasLineBreak, lineEnd, lineStart } from "../text/lines.js";
import type { Pass } from "./pass.js";

/** How far a guess looks. A minified file is one line, so "to the line's end" needs a bound. */
export const LOOKAHEAD_LIMIT = 2000;

const DELIMITER = /[ \t]*(?:[,:\]})\r\n]|\/[/*]|$)/y;
const LONGEST_INDENT = 200;
/** Spaces, and any of the prefixes `b`, `b64`, `r#` and `br#`. */
const UP_TO_QUOTE = String.raw`[ \t]*(?:b64|b|b?r#*)?$`;
const AFTER_PUNCTUATION = new RegExp(`[,:[{(]${UP_TO_QUOTE}`);
const AFTER_INDENT = new RegExp(`^${UP_TO_QUOTE}`);
/** What those two can end in, for a quick first look. The 4 is that of `b64`. */
const MAY_PRECEDE_OPENING_QUOTE = /[\s,:[{(br4#]/;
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

/** How many more brackets a text opens than it closes. */
export const bracketBalance = (text: string) => text.split(/[[{(]/).length - text.split(/[\]})]/).length;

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
  if (!MAY_PRECEDE_OPENING_QUOTE.test(text.charAt(offset - 1))) return false;
  const start = lineStart(text, offset, Math.max(from, offset - LONGEST_INDENT));
  const before = text.slice(start, offset);
  // `from` is inside a literal, so spaces after it are no indentation.
  const startsLine = start !== from;
  return AFTER_PUNCTUATION.test(before) || (startsLine && AFTER_INDENT.test(before));
}

/** Where a text with no closing quote ends, at `limit` or before: ahead of the punctuation that carries on the data. */
export function guessTextEnd(pass: Pass, from: number, limit: number): number {
  const { text } = pass;
  /** The brackets that the text has opened. Inside one, punctuation is text. */
  const opened: number[] = [];
  let end = from;
  for (; end < limit; end++) {
    const character = text.charAt(end);
    if (matchEnd(OTHER_CLOSING_QUOTE, text, end) >= 0) return end + 1;
    if (opened.length === 0 && dataGoesOnAt(pass, end)) break;
    if (character in CLOSERS) opened.push(end);
    else if ("}])".includes(character)) opened.pop();
  }
  const [bracket] = opened;
  if (bracket !== undefined && opensData(text, bracket, { start: from, end }, limit)) end = bracket;
  while (end > from && " \t,".includes(text.charAt(end - 1))) end--;
  return end;
}

/** Whether the container's closer, a key's colon, the next entry or a comment starts at an offset. */
function dataGoesOnAt({ text, expectsKey, opener }: Pass, at: number): boolean {
  const character = text.charAt(at);
  if (character === CLOSERS[opener]) return delimiterFollows(text, at + 1);
  if (character === ":") return expectsKey;
  if (character === ",") return opener === "{" && matchEnd(NEXT_ENTRY, text, at) >= 0;
  return text.startsWith(" //", at);
}

/** Whether a bracket that an unclosed text leaves open is no part of that text. */
function opensData(text: string, bracket: number, unclosed: Span, limit: number): boolean {
  const followsQuote = bracket === unclosed.start;
  const endsText = /^[[{( \t]*$/.test(text.slice(bracket, unclosed.end));
  // Then its closer may well come later on the line.
  const lineGoesOn = limit < nearLineEnd(text, limit);
  return followsQuote || endsText || lineGoesOn;
}
