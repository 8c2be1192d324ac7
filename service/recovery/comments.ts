// Text that is meant to be skipped, but is no Duper comment.
import { diagnose, inserting, replacing, type Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { lineEnd } from "../text/lines.js";
import { Char, charAt } from "./characters.js";
import { delimiterFollows } from "./guesses.js";
import type { Pass } from "./pass.js";
import { isOpener, Token } from "./tokens.js";
import { scanUnopened } from "./unopened.js";

const COLOUR = /#[0-9a-f]{3,8}(?=[ \t]*(?:[,\]})\r\n]|\/\/|$))/iy;
const HASH_TAG = /#[\w-]+(?=[ \t]*(?:[,\]})\r\n]|\/\/|$))/y;
const BEFORE_CLOSING_QUOTE = /#[\w-]{1,200}(?=")/y;
const OTHER_MARKER = /(?:--|\/|;+)(?= \p{L})/uy;
const OPENING_FENCE = /```\w*[ \t]*(?:\r\n?|\n)/y;
const DATA_LINE = /[\r\n](?=[ \t]*(?:[\]}){["'\d]|[\w-]+[:(]))/g;

export function scanHash(pass: Pass, start: number): number {
  const { text } = pass;
  const pattern = pass.previous === Token.Colon ? HASH_TAG : COLOUR;
  const valueEnd = pass.expectsKey || !pass.opener ? -1 : matchEnd(pattern, text, start);
  if (valueEnd >= 0) return pass.repair(Token.Word, start, valueEnd);
  const quote = pass.opener ? matchEnd(BEFORE_CLOSING_QUOTE, text, start) : -1;
  if (quote >= 0 && delimiterFollows(text, quote + 1)) return scanUnopened(pass, start, quote);
  const hashes = { start, end: matchEnd(/#+/y, text, start) };
  return scanLine(pass, hashes, isPlainlyComment(text, start, hashes.end));
}

/** `#tag` and `#ff0"` may be values, which a comment would hide. */
function isPlainlyComment(text: string, start: number, end: number): boolean {
  if (matchEnd(/[^\s:=",]{0,200}[",]/y, text, end) >= 0) return false;
  const before = text.slice(Math.max(0, start - 200), start);
  return /(?:^|[\r\n])[ \t]*$/.test(before) || !/\S/.test(before.slice(-1) + text.charAt(end));
}

function scanLine(pass: Pass, span: Span, safe: boolean): number {
  const marker = pass.text.slice(span.start, Math.min(span.end, span.start + 2));
  const fix = replacing(span, "//", `Change ${marker} to //`, safe);
  const diagnostic = diagnose("syntax", span, `A comment starts with //, not ${marker}.`, fix);
  return pass.repair(Token.Blank, span.start, lineEnd(pass.text, span.start), diagnostic);
}

/** A `--`, `/` or `;` comment where an element should start, or a mark of a merge conflict. Otherwise -1. */
export function scanOtherComment(pass: Pass, start: number): number {
  const { text, previous } = pass;
  if (text.startsWith("<<<<<<< ", start)) {
    pass.inConflict = true;
    const message = "This is a merge conflict. Keep one side, and remove the markers.";
    return pass.repair(Token.Blank, start, lineEnd(text, start), { code: "syntax", start, end: start + 7, message });
  }
  if (pass.inConflict && matchEnd(/={7}|\|{7}/y, text, start) >= 0) {
    // Only the first side is checked: the second would repeat its keys.
    pass.inConflict = false;
    const last = text.indexOf(">>>>>>>", start);
    pass.spend((last < 0 ? text.length : last) - start, start);
    return pass.repair(Token.Blank, start, lineEnd(text, Math.max(start, last)));
  }
  const betweenElements = previous === Token.Comma || previous === Token.End || isOpener(previous);
  const end = betweenElements ? matchEnd(OTHER_MARKER, text, start) : -1;
  return end < 0 ? end : scanLine(pass, { start, end }, false);
}

/** The comment is taken to end before the next line that looks like data. */
export function scanUnclosedComment(pass: Pass, start: number): number {
  const { text } = pass;
  pass.hasUnclosedComment = true;
  DATA_LINE.lastIndex = start;
  let end = DATA_LINE.exec(text)?.index ?? text.length;
  while (end > start + 2 && charAt(text, end - 1) === Char.Space) end--;
  const message = "This comment is never closed. Add */ at its end.";
  const fix = inserting("Close the comment", false, [end, " */"]);
  return pass.repair(Token.Blank, start, end, diagnose("unclosed", { start, end: start + 2 }, message, fix));
}

/** A block comment's end that no comment is open for. If the last comment held a second opener, they were nested. */
export function scanStrayCommentEnd(pass: Pass, start: number): number {
  const { text, outerComment } = pass;
  const span = { start, end: start + 2 };
  if (outerComment >= 0) {
    const inner = text.indexOf("/*", outerComment + 2);
    const message = "Comments do not nest: the first */ ends both. Start each line with // instead.";
    const diagnostic = diagnose("syntax", { start: inner, end: inner + 2 }, message);
    diagnostic.related = { ...span, message: "This */ is left with no comment to close." };
    pass.deferred.set(outerComment, { token: Token.Blank, start: outerComment, end: span.end, diagnostic });
  }
  const message = "This */ closes no comment. Comments do not nest: each ends at the first */.";
  return pass.repair(Token.Blank, start, span.end, diagnose("syntax", span, message));
}

/** The fences of a code block that was pasted whole get one diagnostic. Returns -1 for other backticks. */
export function scanFence(pass: Pass, start: number): number {
  const { text } = pass;
  const end = pass.previous === Token.End ? matchEnd(OPENING_FENCE, text, start) : -1;
  if (end < 0) return end;
  const last = text.indexOf("```", end);
  const closing = last >= 0 && matchEnd(/\s*$/y, text, last + 3) >= 0 ? [{ start: last, end: text.length }] : [];
  const edits = [{ start, end }, ...closing].map((span) => ({ ...span, text: "" }));
  for (const span of closing) pass.deferred.set(last, { token: Token.Blank, ...span });
  const message = "This is a Markdown code fence, which is no part of Duper. Remove it.";
  const fix = { title: "Remove the code fence", edits, safe: false };
  return pass.repair(Token.Blank, start, end, diagnose("syntax", { start, end: start + 3 }, message, fix));
}
