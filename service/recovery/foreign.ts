// Text from other languages and from word processors, for which the grammar has no token.
import { diagnose, replacing } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import { matchEnd } from "../../core/match.js";
import { quoteString } from "../../core/strings.js";
import { lineEnd } from "../text/lines.js";
import { Char, charAt, invisibleRun } from "./characters.js";
import { scanFence, scanHash, scanOtherComment } from "./comments.js";
import { guessTextEnd, LOOKAHEAD_LIMIT } from "./guesses.js";
import type { Pass } from "./pass.js";
import { Token } from "./tokens.js";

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
