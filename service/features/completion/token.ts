// What is being typed, which is all that a completion may replace. The tree cannot tell by itself: a quote that is not
// closed yet pairs up with the next one on its line, and a broken element takes in what follows it.
import type { Span } from "../../../core/diagnostic.js";
import { matchEnd } from "../../../core/match.js";
import { isWholeLiteral, openingQuote } from "../../../core/quotes.js";
import type { Key, Node } from "../../syntax/tree.js";

const WORD_CHARACTER = /[\p{L}\p{N}_$+.-]/u;
const END_OF_ELEMENT = /[ \t]*(?:[,:)\]}\r\n]|\/[/*]|$)/y;
const REST_OF_STRING = /(?:[\p{L}\p{N}_$+.=-]|:(?=\d)|\/(?![/*]))*/uy;
/** A comma, or a comment: between quotes, these suggest that the quotes are not a pair. */
const SEPARATOR = /,|(?<!:)\/[/*]/;

const endsElement = (text: string, offset: number) => matchEnd(END_OF_ELEMENT, text, offset) >= 0;

const isClosedLiteral = (source: string) => isWholeLiteral(source) || /^'[^']*'$/.test(source);

/** Whether nothing is left to complete. A key may go on after `true`. */
export function isFinished(typed: string, isValue: boolean): boolean {
  return isClosedLiteral(typed) || (isValue && /^(?:true|false|null)$/.test(typed));
}

/** What a token has after the cursor, not counting a string's closing quote, and the quote that opens it, or "". */
export function restOfToken(text: string, { start, end }: Span, cursor: number): { rest: string; quote: string } {
  const quote = start < end && /["']/.test(text.charAt(start)) ? text.charAt(start) : "";
  const isClosed = end - start > 1 && text[end - 1] === quote;
  return { rest: text.slice(cursor, isClosed ? end - 1 : end), quote };
}

export function wordAt(text: string, offset: number): Span {
  let start = offset;
  let end = offset;
  while (offset - start < 200 && WORD_CHARACTER.test(text.charAt(start - 1))) start--;
  while (end - offset < 200 && WORD_CHARACTER.test(text.charAt(end))) end++;
  return { start, end };
}

/** The part of a key or scalar that is being typed. Undefined where that is not clear. */
export function tokenAt(text: string, { start, end, kind }: Key | Node, offset: number): Span | undefined {
  const quote = text[start] === "'" ? start : openingQuote(text, start);
  if (quote < 0) {
    const word = wordAt(text, offset);
    return word.start <= start ? word : undefined;
  }
  const inside = quote + 1;
  const source = text.slice(start, end);
  if (kind !== "broken" && isClosedLiteral(source) && endsElement(text, end))
    return SEPARATOR.test(text.slice(offset, end)) ? undefined : { start, end };
  const typed = text.slice(inside, offset);
  if (offset < inside || typed.includes(text.charAt(inside - 1)) || SEPARATOR.test(typed)) return undefined;
  const rest = typed ? matchEnd(REST_OF_STRING, text, offset) : offset;
  const isClosed = text[rest] === text[inside - 1] && (text[rest + 1] === " " || endsElement(text, rest + 1));
  return { start, end: isClosed ? rest + 1 : rest };
}
