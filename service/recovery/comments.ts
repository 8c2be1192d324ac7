// Text that is meant to be skipped, but is no Duper comment.
import { type Diagnostic, replacing, type Span } from "../../core/diagnostic.js";
import { lineEnd } from "../text/lines.js";
import { matchEnd } from "../text/search.js";
import { Char, charAt } from "./characters.js";
import { delimiterFollows } from "./guesses.js";
import type { Hindsight, Scanner } from "./scanner.js";
import { isOpener, Token } from "./tokens.js";
import { scanUnopened } from "./unopened.js";

const COLOUR = /#[0-9a-f]{3,8}(?=[ \t]*(?:[,\]})\r\n]|\/\/|$))/iy;
const HASH_TAG = /#[\w-]+(?=[ \t]*(?:[,\]})\r\n]|\/\/|$))/y;
const BEFORE_CLOSING_QUOTE = /#[\w-]{1,200}(?=")/y;
const OTHER_MARKER = /(?:--|\/|;+)(?= \p{L})/uy;
const OPENING_FENCE = /```\w*[ \t]*(?:\r\n?|\n)/y;
const DATA_LINE = /[\r\n](?=[ \t]*(?:[\]}){["'\d]|[\w-]+[:(]))/g;

export function scanHash(scanner: Scanner, start: number): number {
  const { text } = scanner;
  const pattern = scanner.previous === Token.Colon ? HASH_TAG : COLOUR;
  const valueEnd = scanner.expectsKey || !scanner.opener ? -1 : matchEnd(pattern, text, start);
  if (valueEnd >= 0) return scanner.patch(Token.Word, start, valueEnd);
  const quote = scanner.opener ? matchEnd(BEFORE_CLOSING_QUOTE, text, start) : -1;
  if (quote >= 0 && delimiterFollows(text, quote + 1)) return scanUnopened(scanner, start, quote);
  const hashes = { start, end: matchEnd(/#+/y, text, start) };
  return scanLine(scanner, hashes, isPlainlyComment(text, start, hashes.end));
}

/** `#tag` and `#ff0"` may be values, which a comment would hide. */
function isPlainlyComment(text: string, start: number, end: number): boolean {
  if (matchEnd(/[^\s:=",]{0,200}[",]/y, text, end) >= 0) return false;
  const before = text.slice(Math.max(0, start - 200), start);
  return /(?:^|[\r\n])[ \t]*$/.test(before) || !/\S/.test(before.slice(-1) + text.charAt(end));
}

function scanLine(scanner: Scanner, span: Span, safe: boolean): number {
  const marker = scanner.text.slice(span.start, Math.min(span.end, span.start + 2));
  return scanner.patch(Token.Blank, span.start, lineEnd(scanner.text, span.start), {
    code: "syntax",
    ...span,
    message: `A comment starts with //, not ${marker}.`,
    fixes: [replacing(span, "//", `Change ${marker} to //`, safe)],
  });
}

/** A `--`, `/` or `;` comment where an element should start, or a mark of a merge conflict. Otherwise -1. */
export function scanOtherComment(scanner: Scanner, start: number): number {
  const { text, previous } = scanner;
  if (text.startsWith("<<<<<<< ", start)) {
    scanner.inConflict = true;
    const message = "This is a merge conflict. Keep one side, and remove the markers.";
    return scanner.patch(Token.Blank, start, lineEnd(text, start), { code: "syntax", start, end: start + 7, message });
  }
  if (scanner.inConflict && matchEnd(/={7}|\|{7}/y, text, start) >= 0) {
    // Only the first side is checked: the second would repeat its keys.
    scanner.inConflict = false;
    const last = text.indexOf(">>>>>>>", start);
    scanner.waste((last < 0 ? text.length : last) - start, start);
    return scanner.patch(Token.Blank, start, lineEnd(text, Math.max(start, last)));
  }
  const betweenElements = previous === Token.Comma || previous === Token.End || isOpener(previous);
  const end = betweenElements ? matchEnd(OTHER_MARKER, text, start) : -1;
  return end < 0 ? end : scanLine(scanner, { start, end }, false);
}

/** The comment is taken to end before the next line that looks like data. */
export function scanUnclosedComment(scanner: Scanner, start: number): number {
  const { text } = scanner;
  scanner.hasUnclosedComment = true;
  DATA_LINE.lastIndex = start;
  let end = DATA_LINE.exec(text)?.index ?? text.length;
  while (end > start + 2 && charAt(text, end - 1) === Char.Space) end--;
  return scanner.patch(Token.Blank, start, end, {
    code: "unclosed",
    start,
    end: start + 2,
    message: "This comment is never closed. Add */ at its end.",
    fixes: [replacing({ start: end, end }, " */", "Close the comment", false)],
  });
}

/** A block comment's end that no comment is open for. If the last comment held a second opener, they were nested. */
export function scanStrayCommentEnd(scanner: Scanner, start: number): number {
  const span = { start, end: start + 2 };
  if (scanner.outerComment >= 0) scanner.hindsight.set(scanner.outerComment, nested(scanner, span));
  const message = "This */ closes no comment. Comments do not nest: each ends at the first */.";
  return scanner.patch(Token.Blank, start, span.end, { code: "syntax", ...span, message });
}

/** Nested comments as they were meant, so that what lies between their ends is no further mistake. */
function nested({ text, outerComment: start }: Scanner, last: Span): Hindsight {
  const inner = text.indexOf("/*", start + 2);
  const diagnostic: Diagnostic = {
    code: "syntax",
    start: inner,
    end: inner + 2,
    message: "Comments do not nest: the first */ ends both. Start each line with // instead.",
    related: { ...last, message: "This */ is left with no comment to close." },
  };
  return { token: Token.Blank, start, end: last.end, diagnostic };
}

/** The fences of a code block that was pasted whole are one mistake. Returns -1 for other backticks. */
export function scanFence(scanner: Scanner, start: number): number {
  const { text } = scanner;
  const end = scanner.previous === Token.End ? matchEnd(OPENING_FENCE, text, start) : -1;
  if (end < 0) return end;
  const last = text.indexOf("```", end);
  const closing = last >= 0 && matchEnd(/\s*$/y, text, last + 3) >= 0 ? [{ start: last, end: text.length }] : [];
  const edits = [{ start, end }, ...closing].map((span) => ({ ...span, text: "" }));
  for (const span of closing) scanner.hindsight.set(last, { token: Token.Blank, ...span });
  return scanner.patch(Token.Blank, start, end, {
    code: "syntax",
    start,
    end: start + 3,
    message: "This is a Markdown code fence, which is no part of Duper. Remove it.",
    fixes: [{ title: "Remove the code fence", edits, safe: false }],
  });
}
