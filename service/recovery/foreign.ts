// Text from other languages and from word processors, for which the grammar has no token.
import { type Diagnostic, diagnose, replacing } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { quoteString } from "../../core/strings.js";
import { isUnicodeSpace, nameInvisible } from "../text/character-names.js";
import { lineEnd } from "../text/lines.js";
import { Char, charAt, startsLikeNumber } from "./characters.js";
import { scanFence, scanHash, scanOtherComment, scanStrayCommentEnd } from "./comments.js";
import { guessTextEnd, LOOKAHEAD_LIMIT } from "./guesses.js";
import type { Pass } from "./pass.js";
import { Token } from "./tokens.js";
import { scanUnopened } from "./unopened.js";

const TIME_TAIL = /(?::\d[\w.+-]*){1,8}(?:\[[\w/+=!:-]{1,60}\]){0,3}/y;
const ADDRESS_TAIL = /:(?:\/\/|\\)[^\s,\]})"']+/y;
const TAG_TAIL = /:[^\s,{}[\]()"']+(?![^\s,\]})])/y;
const PLACEHOLDER = /\$\{[^\s{}"]{1,200}\}/y;

export function scanForeign(pass: Pass, start: number): number {
  const { text } = pass;
  const kind = charAt(text, start);
  if (kind === Char.Hash) return scanHash(pass, start);
  if (kind === Char.FullWidth) return scanFullWidth(pass, start);
  if (kind === Char.Invisible) {
    const diagnostic = invisibleRun(text, start);
    return pass.repair(Token.Blank, start, diagnostic.end, diagnostic);
  }
  const end = kind === Char.FalseQuote ? scanFence(pass, start) : scanOtherComment(pass, start);
  if (end >= 0) return end;
  if (kind === Char.FalseQuote) return scanFalseQuotes(pass, start);
  // What to say of these depends on where they stand, so the checks on children report them.
  if (kind === Char.Semicolon) return pass.repair(Token.Semicolon, start, start + 1);
  return pass.repair(Token.Equals, start, matchEnd(/=[=>]?/y, text, start));
}

function scanFullWidth(pass: Pass, start: number): number {
  const span = { start, end: start + 1 };
  const [token, name, plain] = pass.text[start] === "，" ? [Token.Comma, "comma", ","] : [Token.Colon, "colon", ":"];
  const message = `This is a full-width ${name}. Write the ASCII one, "${plain}".`;
  const fix = replacing(span, plain, `Change to an ASCII ${name}`, true);
  return pass.repair(token, start, span.end, diagnose("syntax", span, message, fix));
}

function scanFalseQuotes(pass: Pass, start: number): number {
  const { text } = pass;
  const opener = text.charAt(start);
  const rest = text.slice(start + 1, lineEnd(text, start, Math.min(text.length, start + LOOKAHEAD_LIMIT)));
  const close = rest.search(opener === "`" ? /`/ : "‘’".includes(opener) ? /[‘’'](?!\p{L})/u : /[“”«»"]/);
  const end = close < 0 ? guessTextEnd(pass, start + 1, start + 1 + rest.length) : start + close + 2;
  const content = text.slice(start + 1, close < 0 ? end : end - 1);
  const temporal = "‘’".includes(opener) && /^(?:\d\d+[-:]\d|-?PT?\d)/.test(content);
  const straight = temporal ? `'${content}'` : quoteString(content);
  // What looks like a date may still be meant as text, unless an identifier says otherwise.
  const safe = close >= 0 && opener !== "`" && !content.includes("\\") && (!temporal || text[start - 1] === "(");
  const message = `${opener === "`" ? "Backticks" : "Curly quotes"} do not quote text in Duper. Write ${excerpt(straight)} with straight quotes.`;
  const fix = replacing({ start, end }, straight, "Use straight quotes", safe);
  return pass.repair(Token.Broken, start, end, diagnose("syntax", { start, end }, message, fix));
}

function invisibleRun(text: string, start: number): Diagnostic {
  const character = text.charAt(start);
  let end = start + 1;
  // Pasted indentation mixes them with plain spaces, and gets one diagnostic.
  for (let at = end; text[at] === character || text[at] === " "; at++) if (text[at] === character) end = at + 1;
  const space = isUnicodeSpace(character);
  const advice = space ? "Replace it with a plain space" : "Delete it";
  const message = `Found ${nameInvisible(character)}, which is not whitespace in Duper. ${advice}.`;
  const fix = replacing({ start, end }, text.slice(start, end).replaceAll(character, space ? " " : ""), advice, true);
  return diagnose("syntax", { start, end }, message, fix);
}

/** Reads on from `wordEnd` through what makes a word an unquoted path, address or time, so that it gets one diagnostic. */
export function scanBareText(pass: Pass, start: number, wordEnd: number): number {
  const { text } = pass;
  if (text.startsWith("*/", start)) return scanStrayCommentEnd(pass, start);
  const numeric = startsLikeNumber(text, start);
  let end = wordEnd;
  if (text[end] === ":" && !pass.expectsKey) {
    // `a: b:c` is one value, where `a:b:c` may lack one.
    const spaced = text.startsWith(": ", start - 2) && matchEnd(ADDRESS_TAIL, text, end) < 0;
    end = Math.max(end, matchEnd(numeric ? TIME_TAIL : spaced ? TAG_TAIL : ADDRESS_TAIL, text, end));
  }
  let invisible: Diagnostic | undefined;
  for (let path = false; ; end++) {
    const kind = charAt(text, end);
    if (kind === Char.Open && end > start && matchEnd(PLACEHOLDER, text, end - 1) >= 0) end = text.indexOf("}", end);
    else if (kind === Char.Equals) {
      if (pass.previous !== Token.Colon || pass.opener === "") break;
    } else if (kind === Char.Invisible && !isUnicodeSpace(text.charAt(end)) && charAt(text, end + 1) === Char.Word) {
      invisible ??= invisibleRun(text, end);
    } else if (kind === Char.Slash) {
      if (text[end + 1] === "/" || (text[end + 1] === "*" && !path)) break;
      path = true;
    } else if (kind === Char.Hash) {
      if (text[end + 1] === " " && (numeric || /^(?:true|false|null)#/.test(text.slice(start, start + 6)))) break;
    } else if (kind !== Char.Word && !("'’".includes(text[end] ?? " ") && charAt(text, end + 1) === Char.Word)) break;
  }
  if (end === wordEnd) return pass.accept(Token.Word, start, end);
  if (text[end] === "'" || text[end] === '"') return scanUnopened(pass, start, end);
  return pass.repair(invisible ? Token.Broken : Token.Word, start, end, invisible);
}
