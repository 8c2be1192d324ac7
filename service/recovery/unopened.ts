// Text that has its closing quote but not its opening one.
import { type Diagnostic, diagnose, inserting } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { lineEnd, lineStart } from "../text/lines.js";
import { bracketBalance, LOOKAHEAD_LIMIT } from "./guesses.js";
import { noteInnerQuote } from "./inner-quotes.js";
import type { Pass } from "./pass.js";
import { Token } from "./tokens.js";

const ENDS_LINE = /",?[ \t]*(?:[\r\n]|$)/y;
const KEY_THEN_TEXT = /^[ \t]*(?:[\w-]+|"[^"]*")[ \t]*:[ \t]*([^\s"[{(][^"]*[^\s",:[{(])$/;
const MORE_DATA = /[,{][ \t]*[\w-]+:|[ \t]\/[/*]/;

/** Bare text that ends in a quote. */
export function scanUnopened(pass: Pass, start: number, quoteAt: number): number {
  const { text, wordsStart } = pass;
  const sameLine =
    pass.previous === Token.Word && start - wordsStart < LOOKAHEAD_LIMIT && lineEnd(text, wordsStart, start) === start;
  noteUnopenedValue(pass, quoteAt);
  noteInnerQuote(pass, quoteAt);
  return pass.repair(Token.Broken, start, quoteAt + 1, unopened(text, sameLine ? wordsStart : start, quoteAt));
}

/** In a line such as `note: Hi, you (again)",` the commas and brackets that were read as data are text. */
export function noteUnopenedValue(pass: Pass, quoteAt: number): void {
  const { text } = pass;
  if (matchEnd(ENDS_LINE, text, quoteAt) < 0) return;
  const line = text.slice(lineStart(text, quoteAt, Math.max(0, quoteAt - LOOKAHEAD_LIMIT)), quoteAt);
  const value = KEY_THEN_TEXT.exec(line)?.[1];
  if (!value || !/[,:[{(]/.test(value) || MORE_DATA.test(value)) return;
  // An open bracket is real data, with the quote inside it.
  if (bracketBalance(value) !== 0) return;
  const start = quoteAt - value.length;
  const diagnostic = unopened(text, start, quoteAt);
  pass.deferred.set(start, { token: Token.Broken, start, end: quoteAt + 1, diagnostic });
}

function unopened(text: string, start: number, quoteAt: number): Diagnostic {
  const quote = text.charAt(quoteAt);
  const message = `This text ends with ${quote} but does not start with one. Add the opening ${quote}.`;
  const fix = inserting("Add the opening quote", false, [start, quote]);
  return diagnose("unclosed", { start, end: quoteAt + 1 }, message, fix);
}
