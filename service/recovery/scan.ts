// One pass over the quotes, comments and brackets of a text. It repairs what the grammar has no token for.
import { contentStart } from "../../core/characters.js";
import { MAX_DEPTH } from "../../core/limits.js";
import { matchEnd } from "../../core/match.js";
import { numberKind } from "../../core/numbers.js";
import { LimitError } from "../budget/limits.js";
import { indentBefore, lineEnd, lineStart } from "../text/lines.js";
import { scanBareText } from "./bare-text.js";
import { Char, charAt, startsLikeNumber } from "./characters.js";
import { scanOtherComment, scanUnclosedComment } from "./comments.js";
import { scanForeign } from "./foreign.js";
import { LOOKAHEAD_LIMIT } from "./guesses.js";
import type { DeferredRepair, Pass } from "./pass.js";
import { scanQuoted, scanWordAtQuote } from "./quotes.js";
import { openerToken, Token } from "./tokens.js";

const SPACE = 0x20;
/** What `--`, `<<<<<<<` and `|||||||` end in. To the scan they are words. */
const MARKER_ENDS = "-<|";

/** `known` are the deferred repairs of an earlier pass, in source order. */
export function scan(pass: Pass, known: DeferredRepair[] = []): Pass {
  let offset = contentStart(pass.text);
  for (const { token, start, end, diagnostic } of known) {
    offset = scanUpTo(pass, offset, start);
    if (offset === start) offset = pass.repair(token, start, end, diagnostic);
  }
  scanUpTo(pass, offset, pass.text.length);
  if (pass.openers.length > 0) pass.lastMismatch = pass.text.length;
  return pass;
}

function scanUpTo(pass: Pass, from: number, limit: number): number {
  let offset = from;
  while (offset < limit) offset = scanToken(pass, offset);
  return offset;
}

function scanToken(pass: Pass, start: number): number {
  const { text } = pass;
  switch (charAt(text, start)) {
    case Char.Space: {
      let end = start + 1;
      while (end < text.length && text.charCodeAt(end) === SPACE) end++;
      return end;
    }
    case Char.Quote:
      return scanQuoted(pass, start, start);
    case Char.Comma:
      return pass.accept(Token.Comma, start, start + 1);
    case Char.Colon:
      return pass.accept(Token.Colon, start, start + 1);
    case Char.Word:
      return scanWord(pass, start);
    case Char.Open:
      return scanOpener(pass, start);
    case Char.Close:
      return scanCloser(pass, start);
    case Char.Slash:
      return scanSlash(pass, start);
    default:
      return scanForeign(pass, start);
  }
}

function scanWord(pass: Pass, start: number): number {
  const { text } = pass;
  let end = start + 1;
  while (charAt(text, end) === Char.Word) end++;
  if (pass.previous !== Token.Word) pass.wordsStart = start;
  switch (charAt(text, end)) {
    case Char.Comma:
    case Char.Close:
      return pass.accept(Token.Word, start, end);
    case Char.Space: {
      const commentEnd = MARKER_ENDS.includes(text.charAt(end - 1)) ? scanOtherComment(pass, start) : -1;
      return commentEnd < 0 ? pass.accept(Token.Word, start, end) : commentEnd;
    }
    case Char.Open:
      // The grammar would read a name such as 3D as a number.
      if (text[end] === "(" && startsLikeNumber(text, start) && numberKind(text, start, end) === "invalid")
        return pass.repair(Token.Word, start, end);
      return text[end - 1] === "$" ? scanBareText(pass, start, end) : pass.accept(Token.Word, start, end);
    case Char.Colon:
      return pass.expectsKey ? pass.accept(Token.Word, start, end) : scanBareText(pass, start, end);
    case Char.Quote:
    case Char.Hash:
      return scanWordAtQuote(pass, start, end);
    default:
      return scanBareText(pass, start, end);
  }
}

function scanOpener(pass: Pass, offset: number): number {
  if (pass.openers.length === 0) pass.outermostCount++;
  if (pass.openers.push(offset) > MAX_DEPTH) throw new LimitError("depth", offset);
  return pass.accept(openerToken(pass.text.charAt(offset)), offset, offset + 1);
}

function scanCloser(pass: Pass, offset: number): number {
  const { text, openers } = pass;
  if (closes(text, offset, openers.at(-1))) {
    const opener = openers.pop() as number;
    // A block that closes at its own indentation is not where a bracket is wrong. Pairing is spared its contents.
    if (pass.tokens && opener > pass.lastMismatch && closesBlock(text, opener, offset)) pass.tokens.dropAfter(opener);
  } else {
    // A rough guess, to know keys from values: `BracketPairing` decides.
    pass.lastMismatch = offset;
    if (closes(text, offset, openers.at(-2))) openers.length -= 2;
    else if (text[offset] !== ")" && openers.length > 1) openers.pop();
  }
  return pass.accept(Token.Close, offset, offset + 1);
}

/** In ASCII each closer is one or two after its opener. */
function closes(text: string, offset: number, opener = offset): boolean {
  const distance = text.charCodeAt(offset) - text.charCodeAt(opener);
  return distance === 1 || distance === 2;
}

function closesBlock(text: string, opener: number, closer: number): boolean {
  const width = indentBefore(text, closer);
  const line = width < 0 ? -1 : lineStart(text, opener, Math.max(0, opener - LOOKAHEAD_LIMIT));
  return line >= 0 && indentBefore(text, matchEnd(/[ \t]*/y, text, line)) === width;
}

function scanSlash(pass: Pass, start: number): number {
  const { text } = pass;
  if (text[start + 1] === "/") return pass.accept(Token.Blank, start, lineEnd(text, start));
  if (text[start + 1] !== "*") {
    const commentEnd = scanOtherComment(pass, start);
    return commentEnd < 0 ? scanBareText(pass, start, start) : commentEnd;
  }
  const close = pass.hasUnclosedComment ? -1 : text.indexOf("*/", start + 2);
  if (close < 0) return scanUnclosedComment(pass, start);
  if (text.slice(start + 2, close).includes("/*")) pass.outerComment = start;
  return pass.accept(Token.Blank, start, close + 2);
}
