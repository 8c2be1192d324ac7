// A path, an address or a time that lacks its quotes. Its punctuation is read as part of it, so that it gets one diagnostic.
import type { Diagnostic } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { isUnicodeSpace } from "../text/character-names.js";
import { Char, charAt, invisibleRun, startsLikeNumber } from "./characters.js";
import { scanStrayCommentEnd } from "./comments.js";
import type { Pass } from "./pass.js";
import { Token } from "./tokens.js";
import { scanUnopened } from "./unopened.js";

const TIME_TAIL = /(?::\d[\w.+-]*){1,8}(?:\[[\w/+=!:-]{1,60}\]){0,3}/y;
const ADDRESS_TAIL = /:(?:\/\/|\\)[^\s,\]})"']+/y;
/** As in `node:20-alpine`. */
const TAG_TAIL = /:[^\s,{}[\]()"']+(?![^\s,\]})])/y;
const PLACEHOLDER = /\$\{[^\s{}"]{1,200}\}/y;
const KEYWORD_THEN_HASH = /(?:true|false|null)#/y;

/** The text starts with a word, which ends at `wordEnd`. */
export function scanBareText(pass: Pass, start: number, wordEnd: number): number {
  const { text } = pass;
  if (text.startsWith("*/", start)) return scanStrayCommentEnd(pass, start);
  let end = text[wordEnd] === ":" && !pass.expectsKey ? endAfterColon(text, start, wordEnd) : wordEnd;
  let invisible: Diagnostic | undefined;
  let isPath = false;
  for (; ; end++) {
    const kind = charAt(text, end);
    const opensPlaceholder = kind === Char.Open && end > start && matchEnd(PLACEHOLDER, text, end - 1) >= 0;
    if (opensPlaceholder) end = text.indexOf("}", end);
    else if (isInvisibleInWord(text, end)) invisible ??= invisibleRun(text, end);
    else if (!goesOnAt(pass, end, start, isPath)) break;
    isPath ||= kind === Char.Slash;
  }
  if (end === wordEnd) return pass.accept(Token.Word, start, end);
  if (text[end] === "'" || text[end] === '"') return scanUnopened(pass, start, end);
  return pass.repair(invisible ? Token.Broken : Token.Word, start, end, invisible);
}

/** Where a time, an address or a tag ends that has a colon after its first word. The colon's offset if it is none. */
function endAfterColon(text: string, start: number, colon: number): number {
  const tailEnd = (tail: RegExp) => Math.max(colon, matchEnd(tail, text, colon));
  if (startsLikeNumber(text, start)) return tailEnd(TIME_TAIL);
  const addressEnd = tailEnd(ADDRESS_TAIL);
  // `a: b:c` is one value, where `a:b:c` may lack one.
  const followsSpacedColon = text.startsWith(": ", start - 2);
  return addressEnd === colon && followsSpacedColon ? tailEnd(TAG_TAIL) : addressEnd;
}

function isInvisibleInWord(text: string, at: number): boolean {
  return charAt(text, at) === Char.Invisible && !isUnicodeSpace(text.charAt(at)) && charAt(text, at + 1) === Char.Word;
}

/** Whether the character at an offset is still part of the text that began at `start`. */
function goesOnAt(pass: Pass, at: number, start: number, isPath: boolean): boolean {
  const { text } = pass;
  const next = text[at + 1];
  switch (charAt(text, at)) {
    case Char.Word:
      return true;
    // Anywhere but in an entry's value, it stands for a colon.
    case Char.Equals:
      return pass.previous === Token.Colon && pass.opener !== "";
    // In a path, `/*` is a glob and no comment.
    case Char.Slash:
      return next !== "/" && (next !== "*" || isPath);
    // After a number or a keyword, `# ` starts a comment.
    case Char.Hash:
      return next !== " " || !(startsLikeNumber(text, start) || matchEnd(KEYWORD_THEN_HASH, text, start) >= 0);
    default: {
      const isApostrophe = text[at] === "'" || text[at] === "’";
      return isApostrophe && charAt(text, at + 1) === Char.Word;
    }
  }
}
