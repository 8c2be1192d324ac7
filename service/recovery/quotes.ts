import { type Diagnostic, diagnose, inserting, replacing } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { openingQuote } from "../../core/quotes.js";
import { rawEnd, rawHashes } from "../../core/raw.js";
import { hasLineBreak, isLineBreak, lineStart } from "../text/lines.js";
import { scanBareText } from "./bare-text.js";
import { Char, charAt } from "./characters.js";
import {
  delimiterFollows,
  guessTextEnd,
  LOOKAHEAD_LIMIT,
  nearLineEnd,
  nextQuote,
  opensString,
  standsAtStart,
} from "./guesses.js";
import { innerQuote, noteInnerQuote } from "./inner-quotes.js";
import type { Pass } from "./pass.js";
import { Token } from "./tokens.js";
import { noteUnopenedValue, scanUnopened } from "./unopened.js";

const NEXT_ITEM = /[\w-]+[ \t]*:|(?:[-+]?\d[\w.]*|true|false|null)[ \t]*(?:[,\]})\r\n]|$)/y;
const PADDED_TEMPORAL = /'\s*[^\s']*(?: \d[^\s']*)?\s*'/y;
/** A comment, or the punctuation of an entry. */
const SIGNS_OF_DATA = /\/[/*]|[:'=]/;
const WINDOWS_PATH = /^[A-Za-z]:\\[^"]*"$/;
const MAX_INNER_QUOTES = 40;
const BACKSLASH = 0x5c;
const CR = 0x0d;

/** A literal that starts at `start`, with its opening quote at `open`. */
interface Literal {
  start: number;
  open: number;
  /** The quote, with a raw string's hashes. */
  closer: string;
}

/** A word with a quote or hash right after it: most often a literal's prefix. */
export function scanWordAtQuote(pass: Pass, start: number, end: number): number {
  const { text } = pass;
  const open = openingQuote(text, start);
  if (open >= 0) return scanQuoted(pass, start, open);
  pass.guess(start);
  if (text[end] === "#") return scanBareText(pass, start, end);
  const quote = text.charAt(end);
  if (!opensString(text, end) || (delimiterFollows(text, end + 1) && !opensPrefixed(text, start, end))) {
    const apostrophe = quote === "'" && charAt(text, end + 1) === Char.Word;
    return apostrophe ? scanBareText(pass, start, end) : scanUnopened(pass, start, end);
  }
  if (pass.expectsKey || !opensPrefixed(text, start, end)) return pass.accept(Token.Word, start, end);
  const close = nextQuote(text, quote, end + 1, text.length);
  const message = `No literal starts with ${text.slice(start, end + 1)}. Duper has "…", r"…", b"…", br"…" and b64"…".`;
  return pass.repair(Token.Broken, start, close + 1, diagnose("syntax", { start, end: end + 1 }, message));
}

function opensPrefixed(text: string, start: number, end: number): boolean {
  return /^(?:[a-z]{1,2}|b64|base64|hex)$/i.test(text.slice(start, end));
}

/** Every string of every document passes through here, so it is one loop that makes no object for a sound string. */
export function scanQuoted(pass: Pass, start: number, open: number): number {
  const { text } = pass;
  const quote = text.charCodeAt(open);
  const isPlainOrBytes = open === start || (open === start + 1 && text[start] === "b");
  const escapes = text[open] === '"' && isPlainOrBytes;
  const hashes = open > start ? Math.max(0, rawHashes(text, start, open)) : 0;
  let close = hashes > 0 ? rawEnd(text, open, hashes) - hashes - 1 : open + 1;
  if (close < 0) close = text.length;
  let multiLine = hashes > 0 && hasLineBreak(text, open, close);
  for (; close < text.length; close++) {
    const code = text.charCodeAt(close);
    if (code === quote) break;
    if (code === BACKSLASH && escapes) {
      // The grammar has a token for each escape and for the text after it.
      pass.tokenCount += 2;
      if (isLineBreak(text.charCodeAt(++close))) multiLine = true;
    } else if (code <= CR) multiLine ||= isLineBreak(code);
  }
  const end = close + 1 + hashes;
  const isClosedOnLine = close < text.length && !multiLine;
  if (isClosedOnLine && !isCrowded(text, end, hashes)) {
    pass.lastLiteral = start;
    pass.lastLiteralEnd = end;
    return pass.accept(Token.String, start, end);
  }
  const literal = { start, open, closer: text.charAt(open) + "#".repeat(hashes) };
  return isClosedOnLine ? scanCrowded(pass, literal, close) : scanPastLine(pass, literal, close);
}

/** Whether text stands right after a literal, or one hash too many. */
function isCrowded(text: string, end: number, hashes: number): boolean {
  const next = charAt(text, end);
  return next === Char.Word || next === Char.Quote || (next === Char.Hash && hashes > 0);
}

/** A literal that is not closed on its first line: a multi-line string, or a missing quote. */
function scanPastLine(pass: Pass, literal: Literal, close: number): number {
  const { text } = pass;
  const { start, open, closer } = literal;
  if (close < text.length) {
    const end = close + closer.length;
    const opensNext = standsAtStart(text, close, open + 1);
    const maySpanLines = closer !== "'" || matchEnd(PADDED_TEMPORAL, text, open) === end;
    const endsValue = delimiterFollows(text, end) || text[end] === ";";
    const isDoubted = pass.wary && opensNext && opensString(text, close);
    if (maySpanLines && endsValue && !isDoubted) {
      pass.hasMultiLineString = true;
      return pass.accept(Token.String, start, end);
    }
    const before = text.slice(lineStart(text, close, Math.max(open, close - LOOKAHEAD_LIMIT)), close);
    const firstLine = text.slice(open, nearLineEnd(text, open));
    const looksLikeData = opensNext || SIGNS_OF_DATA.test(before) || firstLine.trimEnd().endsWith(",");
    const isProse = closer === '"' && !looksLikeData;
    const later = isProse ? laterClosingQuote(text, close, Math.min(text.length, close + LOOKAHEAD_LIMIT)) : -1;
    if (later >= 0) return scanInnerQuote(pass, literal, close, later);
  }
  pass.spend(close - open, start);
  noteUnopenedValue(pass, open);
  noteInnerQuote(pass, open);
  return scanUnclosed(pass, literal, nearLineEnd(text, open));
}

/** A one-line literal with text right after its closing quote. */
function scanCrowded(pass: Pass, literal: Literal, close: number): number {
  const { text } = pass;
  const { start, open, closer } = literal;
  const end = close + closer.length;
  pass.guess(start);
  if (text[end] === "#") {
    const span = { start: end, end: matchEnd(/#+/y, text, end) };
    const message = `A raw string ends with as many hashes as it starts with: ${closer.length - 1} here.`;
    const fix = replacing(span, "", "Remove the extra hashes", false);
    return pass.repair(Token.Broken, start, span.end, diagnose("syntax", span, message, fix));
  }
  const triple = closer.repeat(3);
  const last = text.startsWith(triple, open) ? text.indexOf(triple, open + 3) : -1;
  if (last >= 0) {
    const message = 'Duper has no triple quotes. A "…" string may span lines, and r#"…"# may hold quotes.';
    return pass.repair(Token.Broken, start, last + 3, diagnose("syntax", { start, end: open + 3 }, message));
  }
  if (standsAtStart(text, close, open + 1) && opensString(text, close)) {
    if (hasLineBreak(text, pass.cutLiteral?.start ?? 0, start) || !pass.cutLiteral) pass.cutLiteral = { start, end };
    return scanUnclosed(pass, literal, close);
  }
  const nextItem =
    charAt(text, end) === Char.Quote
      ? opensString(text, end) && !delimiterFollows(text, end + 1)
      : matchEnd(NEXT_ITEM, text, end) >= 0;
  const later = nextItem || closer.length > 1 ? -1 : laterClosingQuote(text, close, nearLineEnd(text, close));
  return later < 0 ? pass.accept(Token.String, start, end) : scanInnerQuote(pass, literal, close, later);
}

/** The quote that would end the text if those before it were escaped, or -1. */
function laterClosingQuote(text: string, from: number, limit: number): number {
  const quote = text.charAt(from);
  let found = -1;
  for (let at = from, count = 1; count <= MAX_INNER_QUOTES; count++) {
    at = nextQuote(text, quote, at + 1, limit);
    if (at < 0 || (standsAtStart(text, at, from) && opensString(text, at))) return found;
    if (!delimiterFollows(text, at + 1)) continue;
    // Inner quotes mostly come in pairs, so an odd one is kept only for want of a better.
    if (count % 2 === 0) return at;
    if (found < 0) found = at;
  }
  return found;
}

function scanInnerQuote(pass: Pass, { start, open }: Literal, inner: number, close: number): number {
  return pass.repair(Token.Broken, start, close + 1, innerQuote(pass.text, start, open, inner, close));
}

/** A quote that pairs with an earlier one in the text is part of the text. */
function wrongQuoteAtEnd(content: string): string {
  const last = /(?:"#{0,400}|['”’“])$/.exec(content.slice(-401))?.[0] ?? "";
  const partner = { "'": /(?:^|\W)'./, "”": /“/, "’": /‘/, "“": /„/ }[last];
  return partner?.test(content) ? "" : last;
}

function scanUnclosed(pass: Pass, literal: Literal, limit: number): number {
  const { text } = pass;
  const end = guessTextEnd(pass, literal.open + 1, limit);
  const content = text.slice(literal.open + 1, end);
  const endsInEscapedQuote = literal.closer === '"' && content.endsWith('\\"');
  const diagnostic = (endsInEscapedQuote ? escapedCloser : missingCloser)(literal, content, end);
  return pass.repair(Token.Broken, literal.start, end, diagnostic);
}

/** As in `"C:\dir\"`. */
function escapedCloser({ start, open }: Literal, content: string, end: number): Diagnostic {
  const cause = "This string is never closed: the backslash escapes its last quote.";
  const isPath = start === open && WINDOWS_PATH.test(content) && !content.includes("\\\\");
  if (isPath) {
    const fix = inserting("Write it as a raw string", false, [start, "r"]);
    return diagnose("unclosed", { start, end }, `${cause} Write the path as r"…".`, fix);
  }
  const fix = replacing({ start: end - 1, end }, '\\"', "Close the string", false);
  return diagnose("unclosed", { start, end }, `${cause} Write \\\\" instead.`, fix);
}

/** In the closer's place stands nothing, another kind of quote, or a quote with too few hashes. */
function missingCloser({ start, closer }: Literal, content: string, end: number): Diagnostic {
  const noun = closer === "'" ? "Temporal value" : "string";
  const wrong = wrongQuoteAtEnd(content);
  const place = { start: end - wrong.length, end };
  const isCurly = /[”’“]/.test(wrong);
  const isOwnKindCurled = isCurly && (wrong === "’") === (closer === "'");
  const fix = replacing(place, closer, `Close the ${noun}`, isOwnKindCurled);
  const message = wrong
    ? `This ${noun} ends with ${excerpt(wrong)}${isCurly ? ", a curly quote" : ""}. Close it with ${excerpt(closer)}.`
    : `This ${noun} is never closed. Add ${excerpt(closer)} at its end.`;
  return isCurly ? diagnose("syntax", place, message, fix) : diagnose("unclosed", { start, end }, message, fix);
}
