import { replacing } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { hasLineBreak, isLineBreak, lineStart } from "../text/lines.js";
import { matchEnd } from "../text/search.js";
import { Char, charAt } from "./characters.js";
import { scanBareText } from "./foreign.js";
import {
  delimiterFollows,
  guessTextEnd,
  nearLineEnd,
  nextQuote,
  opensString,
  REACH,
  standsAtStart,
} from "./guesses.js";
import { innerQuote, noteInnerQuote } from "./inner-quotes.js";
import type { Scanner } from "./scanner.js";
import { Token } from "./tokens.js";
import { noteUnopenedValue, scanUnopened } from "./unopened.js";

const PREFIX = /(?:b64|b|b?r#*)(?=")/y;
const NEXT_ITEM = /[\w-]+[ \t]*:|(?:[-+]?\d[\w.]*|true|false|null)[ \t]*(?:[,\]})\r\n]|$)/y;
const PADDED_TEMPORAL = /'\s*[^\s']*(?: \d[^\s']*)?\s*'/y;
const MAX_INNER_QUOTES = 40;
const BACKSLASH = 92;

/** A literal that starts at `start`, with its opening quote at `open`. */
interface Literal {
  start: number;
  open: number;
  /** The quote, with a raw string's hashes. */
  closer: string;
}

/** A word with a quote or hash right after it: most often a literal's prefix. */
export function scanWordAtQuote(scanner: Scanner, start: number, end: number): number {
  const { text } = scanner;
  const open = matchEnd(PREFIX, text, start);
  if (open >= 0) return scanQuoted(scanner, start, open);
  scanner.guess(start);
  if (text[end] === "#") return scanBareText(scanner, start, end);
  const quote = text.charAt(end);
  if (!opensString(text, end) || (delimiterFollows(text, end + 1) && !opensPrefixed(text, start, end))) {
    const apostrophe = quote === "'" && charAt(text, end + 1) === Char.Word;
    return apostrophe ? scanBareText(scanner, start, end) : scanUnopened(scanner, start, end);
  }
  if (scanner.expectsKey || !opensPrefixed(text, start, end)) return scanner.accept(Token.Word, start, end);
  const close = nextQuote(text, quote, end + 1, text.length);
  return scanner.patch(Token.Broken, start, close + 1, {
    code: "syntax",
    start,
    end: end + 1,
    message: `No literal starts with ${text.slice(start, end + 1)}. Duper has "…", r"…", b"…", br"…" and b64"…".`,
  });
}

function opensPrefixed(text: string, start: number, end: number): boolean {
  return /^(?:[a-z]{1,2}|b64|base64|hex)$/i.test(text.slice(start, end));
}

export function scanQuoted(scanner: Scanner, start: number, open: number): number {
  const { text } = scanner;
  const quote = text.charCodeAt(open);
  const escapes = quote === 34 && (open === start || (open === start + 1 && text[start] === "b"));
  const hashes = text.charCodeAt(open - 1) === 35 && open > start ? open - text.indexOf("#", start) : 0;
  let multiLine = false;
  let close = open + 1;
  for (; close < text.length; close++) {
    const code = text.charCodeAt(close);
    if (code === quote) {
      if (hashes === 0 || matchEnd(/#*/y, text, close + 1) - close > hashes) break;
    } else if (code === BACKSLASH && escapes) {
      // The grammar has a token for each escape and for the text after it.
      scanner.tokenCount += 2;
      if (isLineBreak(text.charCodeAt(++close))) multiLine = true;
    } else if (code <= 13) multiLine ||= isLineBreak(code);
  }
  const end = close + 1 + hashes;
  if (close < text.length && !multiLine) {
    const next = charAt(text, end);
    if (next !== Char.Word && next !== Char.Quote && (next !== Char.Hash || hashes === 0)) {
      scanner.lastLiteral = start;
      scanner.lastLiteralEnd = end;
      return scanner.accept(Token.String, start, end);
    }
  }
  const closer = text.charAt(open) + "#".repeat(hashes);
  const literal = { start, open, closer };
  return multiLine || close >= text.length
    ? scanPastLine(scanner, literal, close)
    : scanCrowded(scanner, literal, close);
}

/** A literal that is not closed on its first line: a multi-line string, or a missing quote. */
function scanPastLine(scanner: Scanner, literal: Literal, close: number): number {
  const { text } = scanner;
  const { start, open, closer } = literal;
  if (close < text.length) {
    const end = close + closer.length;
    const opensNext = standsAtStart(text, close, open + 1);
    const fits = closer !== "'" || matchEnd(PADDED_TEMPORAL, text, open) === end;
    const ends = delimiterFollows(text, end) || text[end] === ";";
    if (fits && ends && !(scanner.wary && opensNext && opensString(text, close))) {
      scanner.hasMultiLineString = true;
      return scanner.accept(Token.String, start, end);
    }
    const before = text.slice(lineStart(text, close, Math.max(open, close - REACH)), close);
    const prose = closer === '"' && !opensNext && !/\/[/*]|[:'=]/.test(before) && !/,\s*$/.test(firstLine(text, open));
    const later = prose ? laterClosingQuote(text, close, Math.min(text.length, close + REACH)) : -1;
    if (later >= 0) return scanInnerQuote(scanner, literal, close, later);
  }
  scanner.waste(close - open, start);
  noteUnopenedValue(scanner, open);
  noteInnerQuote(scanner, open);
  return scanUnclosed(scanner, literal, nearLineEnd(text, open));
}

function firstLine(text: string, offset: number): string {
  return text.slice(offset, nearLineEnd(text, offset));
}

/** A one-line literal with text right after its closing quote. */
function scanCrowded(scanner: Scanner, literal: Literal, close: number): number {
  const { text } = scanner;
  const { start, open, closer } = literal;
  const end = close + closer.length;
  scanner.guess(start);
  if (text[end] === "#") {
    const span = { start: end, end: matchEnd(/#+/y, text, end) };
    const message = `A raw string ends with as many hashes as it starts with: ${closer.length - 1} here.`;
    const fixes = [replacing(span, "", "Remove the extra hashes", false)];
    return scanner.patch(Token.Broken, start, span.end, { code: "syntax", ...span, message, fixes });
  }
  const triple = closer.repeat(3);
  if (text.startsWith(triple, open)) {
    const last = text.indexOf(triple, open + 3);
    if (last >= 0) {
      const message = 'Duper has no triple quotes. A "…" string may span lines, and r#"…"# may hold quotes.';
      return scanner.patch(Token.Broken, start, last + 3, { code: "syntax", start, end: open + 3, message });
    }
  }
  if (standsAtStart(text, close, open + 1) && opensString(text, close)) {
    if (hasLineBreak(text, scanner.cutLiteral?.start ?? 0, start) || !scanner.cutLiteral)
      scanner.cutLiteral = { start, end };
    return scanUnclosed(scanner, literal, close);
  }
  const nextItem =
    charAt(text, end) === Char.Quote
      ? opensString(text, end) && !delimiterFollows(text, end + 1)
      : matchEnd(NEXT_ITEM, text, end) >= 0;
  const later = nextItem || closer.length > 1 ? -1 : laterClosingQuote(text, close, nearLineEnd(text, close));
  return later < 0 ? scanner.accept(Token.String, start, end) : scanInnerQuote(scanner, literal, close, later);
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

function scanInnerQuote(scanner: Scanner, { start, open }: Literal, inner: number, close: number): number {
  return scanner.patch(Token.Broken, start, close + 1, innerQuote(scanner.text, start, open, inner, close));
}

/** A quote that pairs with an earlier one in the text is part of the text. */
function wrongQuoteAtEnd(content: string): string {
  const last = /(?:"#{0,400}|['”’“])$/.exec(content.slice(-401))?.[0] ?? "";
  const partner = { "'": /(?:^|\W)'./, "”": /“/, "’": /‘/, "“": /„/ }[last];
  return partner?.test(content) ? "" : last;
}

function scanUnclosed(scanner: Scanner, { start, open, closer }: Literal, limit: number): number {
  const { text } = scanner;
  const end = guessTextEnd(scanner, open + 1, limit);
  const content = text.slice(open + 1, end);
  const noun = closer === "'" ? "Temporal value" : "string";
  const escapedQuote = closer === '"' && content.endsWith('\\"');
  // What stands in the closer's place: another kind of quote, or too few hashes.
  const wrong = escapedQuote ? '"' : wrongQuoteAtEnd(content);
  const place = { start: end - wrong.length, end };
  const curly = /[”’“]/.test(wrong);
  let message = `This ${noun} is never closed. Add ${excerpt(closer)} at its end.`;
  const path = escapedQuote && start === open && /^[A-Za-z]:\\[^"]*"$/.test(content) && !content.includes("\\\\");
  if (path) message = 'This string is never closed: the backslash escapes its last quote. Write the path as r"…".';
  else if (escapedQuote)
    message = 'This string is never closed: the backslash escapes its last quote. Write \\\\" instead.';
  else if (wrong)
    message = `This ${noun} ends with ${excerpt(wrong)}${curly ? ", a curly quote" : ""}. Close it with ${excerpt(closer)}.`;
  return scanner.patch(Token.Broken, start, end, {
    code: curly ? "syntax" : "unclosed",
    start: curly ? place.start : start,
    end,
    message,
    fixes: [
      path
        ? replacing({ start, end: start }, "r", "Write it as a raw string", false)
        : replacing(
            place,
            escapedQuote ? '\\"' : closer,
            `Close the ${noun}`,
            curly && (wrong === "’") === (closer === "'"),
          ),
    ],
  });
}
