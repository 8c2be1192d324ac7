// Text that has its closing quote but not its opening one.
import { type Diagnostic, replacing } from "../../core/diagnostic.js";
import { lineEnd, lineStart } from "../text/lines.js";
import { matchEnd } from "../text/search.js";
import { REACH } from "./guesses.js";
import { noteInnerQuote } from "./inner-quotes.js";
import type { Scanner } from "./scanner.js";
import { Token } from "./tokens.js";

const ENDS_LINE = /",?[ \t]*(?:[\r\n]|$)/y;
const KEY_THEN_TEXT = /^[ \t]*(?:[\w-]+|"[^"]*")[ \t]*:[ \t]*([^\s"[{(][^"]*[^\s",:[{(])$/;
const MORE_DATA = /[,{][ \t]*[\w-]+:|[ \t]\/[/*]/;

/** Bare text that ends in a quote. */
export function scanUnopened(scanner: Scanner, start: number, quoteAt: number): number {
  const { text, wordsStart } = scanner;
  const sameLine =
    scanner.previous === Token.Word && start - wordsStart < REACH && lineEnd(text, wordsStart, start) === start;
  noteUnopenedValue(scanner, quoteAt);
  noteInnerQuote(scanner, quoteAt);
  return scanner.patch(Token.Broken, start, quoteAt + 1, unopened(text, sameLine ? wordsStart : start, quoteAt));
}

/** In a line such as `note: Hi, you (again)",` the commas and brackets that were read as data are text. */
export function noteUnopenedValue(scanner: Scanner, quoteAt: number): void {
  const { text } = scanner;
  if (matchEnd(ENDS_LINE, text, quoteAt) < 0) return;
  const line = text.slice(lineStart(text, quoteAt, Math.max(0, quoteAt - REACH)), quoteAt);
  const value = KEY_THEN_TEXT.exec(line)?.[1];
  if (!value || !/[,:[{(]/.test(value) || MORE_DATA.test(value)) return;
  // An open bracket is real data, with the quote inside it.
  if (value.split(/[[{(]/).length !== value.split(/[\]})]/).length) return;
  const start = quoteAt - value.length;
  scanner.hindsight.set(start, {
    token: Token.Broken,
    start,
    end: quoteAt + 1,
    diagnostic: unopened(text, start, quoteAt),
  });
}

function unopened(text: string, start: number, quoteAt: number): Diagnostic {
  const quote = text.charAt(quoteAt);
  return {
    code: "unclosed",
    start,
    end: quoteAt + 1,
    message: `This text ends with ${quote} but does not start with one. Add the opening ${quote}.`,
    fixes: [replacing({ start, end: start }, quote, "Add the opening quote", false)],
  };
}
