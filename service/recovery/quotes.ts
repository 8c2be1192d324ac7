import { diagnose, inserting, replacing } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { openingQuote } from "../../core/quotes.js";
import { rawEnd, rawHashes } from "../../core/raw.js";
import { hasLineBreak, isLineBreak, lineStart } from "../text/lines.js";
import { Char, charAt } from "./characters.js";
import { scanBareText } from "./foreign.js";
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

export function scanQuoted(pass: Pass, start: number, open: number): number {
  const { text } = pass;
  const quote = text.charCodeAt(open);
  const escapes = quote === 34 && (open === start || (open === start + 1 && text[start] === "b"));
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
    } else if (code <= 13) multiLine ||= isLineBreak(code);
  }
  const end = close + 1 + hashes;
  if (close < text.length && !multiLine) {
    const next = charAt(text, end);
    if (next !== Char.Word && next !== Char.Quote && (next !== Char.Hash || hashes === 0)) {
      pass.lastLiteral = start;
      pass.lastLiteralEnd = end;
      return pass.accept(Token.String, start, end);
    }
  }
  const closer = text.charAt(open) + "#".repeat(hashes);
  const literal = { start, open, closer };
  return multiLine || close >= text.length ? scanPastLine(pass, literal, close) : scanCrowded(pass, literal, close);
}

/** A literal that is not closed on its first line: a multi-line string, or a missing quote. */
function scanPastLine(pass: Pass, literal: Literal, close: number): number {
  const { text } = pass;
  const { start, open, closer } = literal;
  if (close < text.length) {
    const end = close + closer.length;
    const opensNext = standsAtStart(text, close, open + 1);
    const fits = closer !== "'" || matchEnd(PADDED_TEMPORAL, text, open) === end;
    const ends = delimiterFollows(text, end) || text[end] === ";";
    if (fits && ends && !(pass.wary && opensNext && opensString(text, close))) {
      pass.hasMultiLineString = true;
      return pass.accept(Token.String, start, end);
    }
    const before = text.slice(lineStart(text, close, Math.max(open, close - LOOKAHEAD_LIMIT)), close);
    const firstLine = text.slice(open, nearLineEnd(text, open));
    const prose = closer === '"' && !opensNext && !/\/[/*]|[:'=]/.test(before) && !/,\s*$/.test(firstLine);
    const later = prose ? laterClosingQuote(text, close, Math.min(text.length, close + LOOKAHEAD_LIMIT)) : -1;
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

function scanUnclosed(pass: Pass, { start, open, closer }: Literal, limit: number): number {
  const { text } = pass;
  const end = guessTextEnd(pass, open + 1, limit);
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
  const safe = curly && (wrong === "’") === (closer === "'");
  const close = replacing(place, escapedQuote ? '\\"' : closer, `Close the ${noun}`, safe);
  const fix = path ? inserting("Write it as a raw string", false, [start, "r"]) : close;
  const diagnostic = curly
    ? diagnose("syntax", place, message, fix)
    : diagnose("unclosed", { start, end }, message, fix);
  return pass.repair(Token.Broken, start, end, diagnostic);
}
