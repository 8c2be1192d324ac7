// Text from other languages and from word processors, for which the grammar has no token.

import { type Diagnostic, replacing } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { quoteString } from "../../core/strings.js";
import { lineEnd } from "../text/lines.js";
import { matchEnd } from "../text/search.js";
import { Char, charAt, invisibleName, isUnicodeSpace, startsLikeNumber } from "./characters.js";
import { scanFence, scanHash, scanOtherComment, scanStrayCommentEnd } from "./comments.js";
import { guessTextEnd, REACH } from "./guesses.js";
import type { Scanner } from "./scanner.js";
import { Token } from "./tokens.js";
import { scanUnopened } from "./unopened.js";

const TIME_TAIL = /(?::\d[\w.+-]*){1,8}(?:\[[\w/+=!:-]{1,60}\]){0,3}/y;
const ADDRESS_TAIL = /:(?:\/\/|\\)[^\s,\]})"']+/y;
const TAG_TAIL = /:[^\s,{}[\]()"']+(?![^\s,\]})])/y;
const PLACEHOLDER = /\$\{[^\s{}"]{1,200}\}/y;

export function scanForeign(scanner: Scanner, start: number): number {
  const { text } = scanner;
  switch (charAt(text, start)) {
    case Char.Equals:
    case Char.Semicolon: {
      const end = scanOtherComment(scanner, start);
      if (end >= 0) return end;
      if (text[start] === ";") return scanner.patch(Token.Semicolon, start, start + 1);
      return scanner.patch(Token.Equals, start, matchEnd(/=[=>]?/y, text, start));
    }
    case Char.Hash:
      return scanHash(scanner, start);
    case Char.FalseQuote: {
      const end = scanFence(scanner, start);
      return end < 0 ? scanFalseQuotes(scanner, start) : end;
    }
    case Char.FullWidth:
      return scanFullWidth(scanner, start);
    default: {
      const diagnostic = invisibleRun(text, start);
      return scanner.patch(Token.Blank, start, diagnostic.end, diagnostic);
    }
  }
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
  // What looks like a date may still be meant as text, unless an identifier says otherwise.
  const safe = close >= 0 && opener !== "`" && !content.includes("\\") && (!temporal || text[start - 1] === "(");
  return scanner.patch(Token.Broken, start, span.end, {
    code: "syntax",
    ...span,
    message: `${opener === "`" ? "Backticks" : "Curly quotes"} do not quote text in Duper. Write ${excerpt(straight)} with straight quotes.`,
    fixes: [replacing(span, straight, "Use straight quotes", safe)],
  });
}

function invisibleRun(text: string, start: number): Diagnostic {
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
  if (text.startsWith("*/", start)) return scanStrayCommentEnd(scanner, start);
  const numeric = startsLikeNumber(text, start);
  let end = wordEnd;
  if (text[end] === ":" && !scanner.expectsKey) {
    // `a: b:c` is one value, where `a:b:c` may lack one.
    const spaced = text.startsWith(": ", start - 2) && matchEnd(ADDRESS_TAIL, text, end) < 0;
    end = Math.max(end, matchEnd(numeric ? TIME_TAIL : spaced ? TAG_TAIL : ADDRESS_TAIL, text, end));
  }
  let invisible: Diagnostic | undefined;
  for (let path = false; ; end++) {
    const kind = charAt(text, end);
    if (kind === Char.Open && end > start && matchEnd(PLACEHOLDER, text, end - 1) >= 0) end = text.indexOf("}", end);
    else if (kind === Char.Equals) {
      if (scanner.previous !== Token.Colon || scanner.opener === "") break;
    } else if (kind === Char.Invisible && !isUnicodeSpace(text.charAt(end)) && charAt(text, end + 1) === Char.Word) {
      invisible ??= invisibleRun(text, end);
    } else if (kind === Char.Slash) {
      if (text[end + 1] === "/" || (text[end + 1] === "*" && !path)) break;
      path = true;
    } else if (kind === Char.Hash) {
      if (text[end + 1] === " " && (numeric || /^(?:true|false|null)#/.test(text.slice(start, start + 6)))) break;
    } else if (kind !== Char.Word && !("'’".includes(text[end] ?? " ") && charAt(text, end + 1) === Char.Word)) break;
  }
  if (end === wordEnd) return scanner.accept(Token.Word, start, end);
  if (text[end] === "'" || text[end] === '"') return scanUnopened(scanner, start, end);
  return scanner.patch(invisible ? Token.Broken : numeric ? Token.Number : Token.Word, start, end, invisible);
}
