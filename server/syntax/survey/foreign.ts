// Text from other languages and from word processors, for which the grammar has no token.
import { excerpt } from "../../../core/excerpt.js";
import { type Problem, replacing } from "../../../core/problem.js";
import { quoteString } from "../../../core/strings.js";
import { Char, charAt, invisibleName, isUnicodeSpace, lineEnd, matchEnd, startsLikeNumber } from "../characters.js";
import { isColonLike, Token } from "../tokens.js";
import { guessTextEnd, REACH } from "./guesses.js";
import type { Scanner } from "./scanner.js";

const COLOUR = /#[0-9a-f]{3,8}(?=[ \t]*(?:[,\]})\r\n]|\/\/|$))/iy;
const TIME_TAIL = /(?::\d[\w.+-]*){1,8}(?:\[[\w/+=!:-]{1,60}\]){0,3}/y;
const ADDRESS_TAIL = /:(?:\/\/|\\)[^\s,\]})"']+/y;
const PORT_TAIL = /:\d+(?![^\s,\]})])/y;
const DATA_LINE = /[\r\n](?=[ \t]*(?:[\]}){["'\d]|[\w-]+[:(]))/g;

export function scanForeign(scanner: Scanner, start: number): number {
  const { text } = scanner;
  switch (charAt(text, start)) {
    case Char.Equals:
      return scanner.patch(Token.Equals, start, matchEnd(/=[=>]?/y, text, start));
    case Char.Semicolon:
      return scanner.patch(Token.Semicolon, start, start + 1);
    case Char.Hash:
      return scanHash(scanner, start);
    case Char.FalseQuote:
      return scanFalseQuotes(scanner, start);
    case Char.FullWidth:
      return scanFullWidth(scanner, start);
    default: {
      const problem = invisibleRun(text, start);
      return scanner.patch(Token.Blank, start, problem.end, problem);
    }
  }
}

function scanHash(scanner: Scanner, start: number): number {
  const { text } = scanner;
  const colourEnd = scanner.expectsKey || !scanner.opener ? -1 : matchEnd(COLOUR, text, start);
  if (colourEnd >= 0) return scanner.patch(Token.Word, start, colourEnd);
  const hashes = { start, end: matchEnd(/#+/y, text, start) };
  return scanner.patch(Token.Blank, start, lineEnd(text, start), {
    code: "syntax",
    ...hashes,
    message: "A comment starts with //, not #.",
    fixes: [replacing(hashes, "//", "Change # to //", isPlainlyComment(text, start, hashes.end))],
  });
}

/** `#tag` and `#ff0"` may be values, which a comment would hide. */
function isPlainlyComment(text: string, start: number, end: number): boolean {
  if (matchEnd(/[^\s:=",]{0,200}[",]/y, text, end) >= 0) return false;
  const before = text.slice(Math.max(0, start - 200), start);
  return /(?:^|[\r\n])[ \t]*$/.test(before) || !/\S/.test(before.slice(-1) + text.charAt(end));
}

function scanFullWidth(scanner: Scanner, start: number): number {
  const span = { start, end: start + 1 };
  const [token, name, plain] = scanner.text[start] === "，" ? [Token.Comma, "comma", ","] : [Token.Colon, "colon", ":"];
  return scanner.patch(token, start, span.end, {
    code: "syntax",
    ...span,
    message: `This is a full-width ${name}. Write the ASCII one, "${plain}".`,
    fixes: [replacing(span, plain, `Change to an ASCII ${name}`, true)],
  });
}

function scanFalseQuotes(scanner: Scanner, start: number): number {
  const { text } = scanner;
  const opener = text.charAt(start);
  const rest = text.slice(start + 1, lineEnd(text, start, Math.min(text.length, start + REACH)));
  const close = rest.search(opener === "`" ? /`/ : "‘’".includes(opener) ? /[‘’'](?!\p{L})/u : /[“”«»"]/);
  const span = {
    start,
    end: close < 0 ? guessTextEnd(scanner, start + 1, start + 1 + rest.length) : start + close + 2,
  };
  const content = text.slice(start + 1, close < 0 ? span.end : span.end - 1);
  const temporal = "‘’".includes(opener) && /^(?:\d\d+[-:]\d|-?PT?\d)/.test(content);
  const straight = temporal ? `'${content}'` : quoteString(content);
  return scanner.patch(Token.Broken, start, span.end, {
    code: "syntax",
    ...span,
    message: `${opener === "`" ? "Backticks" : "Curly quotes"} do not quote text in Duper. Write ${excerpt(straight)} with straight quotes.`,
    fixes: [replacing(span, straight, "Use straight quotes", close >= 0 && opener !== "`" && !content.includes("\\"))],
  });
}

function invisibleRun(text: string, start: number): Problem {
  const character = text.charAt(start);
  let end = start + 1;
  // Pasted indentation mixes them with plain spaces, and is one mistake.
  for (let at = end; text[at] === character || text[at] === " "; at++) if (text[at] === character) end = at + 1;
  const span = { start, end };
  const space = isUnicodeSpace(character);
  const cure = space ? "Replace it with a plain space" : "Delete it";
  return {
    code: "syntax",
    ...span,
    message: `Found ${invisibleName(character)}, which is not whitespace in Duper. ${cure}.`,
    fixes: [replacing(span, text.slice(start, end).replaceAll(character, space ? " " : ""), cure, true)],
  };
}

/** Reads on from `wordEnd` through what makes a word an unquoted path, address or time, so that it is one mistake. */
export function scanBareText(scanner: Scanner, start: number, wordEnd: number): number {
  const { text } = scanner;
  if (text.startsWith("*/", start)) {
    const span = { start, end: start + 2 };
    const message = "This */ closes no comment. Comments do not nest: each ends at the first */.";
    return scanner.patch(Token.Blank, start, span.end, { code: "syntax", ...span, message });
  }
  const numeric = startsLikeNumber(text, start);
  let end = wordEnd;
  if (text[end] === ":" && !scanner.expectsKey) {
    const port = isColonLike(scanner.previous) && text[start - 1] === " ";
    const tail = numeric
      ? TIME_TAIL
      : port && text[end + 1] !== "/" && text[end + 1] !== "\\"
        ? PORT_TAIL
        : ADDRESS_TAIL;
    end = Math.max(end, matchEnd(tail, text, end));
  }
  let invisible: Problem | undefined;
  for (; ; end++) {
    const kind = charAt(text, end);
    if (kind === Char.Invisible && !isUnicodeSpace(text.charAt(end)) && charAt(text, end + 1) === Char.Word) {
      invisible ??= invisibleRun(text, end);
    } else if (kind === Char.Slash) {
      if (text[end + 1] === "/" || text[end + 1] === "*") break;
    } else if (kind === Char.Hash) {
      if (text[end + 1] === " " && (numeric || /^(?:true|false|null)#/.test(text.slice(start, start + 6)))) break;
    } else if (kind !== Char.Word && !("'’".includes(text[end] ?? " ") && charAt(text, end + 1) === Char.Word)) break;
  }
  if (end === wordEnd) return scanner.accept(Token.Word, start, end);
  if (text[end] === "'" || text[end] === '"') return scanUnopened(scanner, start, end);
  return scanner.patch(invisible ? Token.Broken : numeric ? Token.Number : Token.Word, start, end, invisible);
}

/** Bare text that ends in a quote. */
export function scanUnopened(scanner: Scanner, start: number, quoteAt: number): number {
  const { text, wordsStart } = scanner;
  const quote = text.charAt(quoteAt);
  const sameLine =
    scanner.previous === Token.Word && start - wordsStart < REACH && lineEnd(text, wordsStart, start) === start;
  const textStart = sameLine ? wordsStart : start;
  return scanner.patch(Token.Broken, start, quoteAt + 1, {
    code: "unclosed",
    start: textStart,
    end: quoteAt + 1,
    message: `This text ends with ${quote} but does not start with one. Add the opening ${quote}.`,
    fixes: [replacing({ start: textStart, end: textStart }, quote, "Add the opening quote", false)],
  });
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
