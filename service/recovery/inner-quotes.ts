// A quote inside a string that was left unescaped, and so ends the string early.
import { type Diagnostic, diagnose, replacing } from "../../core/diagnostic.js";
import { hasLineBreak } from "../text/lines.js";
import { bracketBalance, delimiterFollows, LOOKAHEAD_LIMIT } from "./guesses.js";
import type { Pass } from "./pass.js";
import { Token } from "./tokens.js";

const ENDS_IN_PUNCTUATION = /[,:[{(]\s*$/;
/** After a string: nothing, its delimiter, or another entry. */
const GOES_ON_AS_DATA = /^\s*(?:$|[,:"])|,\s*[\w-]+\s*:/;

/** The literal that starts at `start` has its quotes at `open` and `close`, and the first stray one at `inner`. */
export function innerQuote(text: string, start: number, open: number, inner: number, close: number): Diagnostic {
  const content = text.slice(open + 1, close);
  const escaped = content.replace(/\\.|"/gs, (found) => (found === '"' ? '\\"' : found === "\\'" ? "'" : found));
  const [advice, spelling] = text.slice(start, open).includes("r")
    ? ['To keep it in the text, write r#"…"#', `#"${content}"#`]
    : [text[open] === "'" ? "Put text in double quotes" : 'To keep it in the text, write \\"', `"${escaped}"`];
  const fix = replacing({ start: open, end: close + 1 }, spelling, "Keep the inner quotes as text", false);
  return diagnose("syntax", { start: inner, end: inner + 1 }, `This quote ends the string early. ${advice}.`, fix);
}

/** A quote that pairs with nothing may be the true end of an earlier string on its line, as in `"(55")"`. */
export function noteInnerQuote(pass: Pass, close: number): void {
  const { text, cutLiteral } = pass;
  if (text[close] !== '"' || !delimiterFollows(text, close + 1)) return;
  const isNear = (start: number) => close - start < LOOKAHEAD_LIMIT && !hasLineBreak(text, start, close);
  const wasCut = cutLiteral && isNear(cutLiteral.start);
  const { start, end } = wasCut ? cutLiteral : { start: pass.lastLiteral, end: pass.lastLiteralEnd };
  if (text[start] !== '"' || end > close || !isNear(start)) return;
  const rest = text.slice(end, close);
  const isData = ENDS_IN_PUNCTUATION.test(rest) || (!wasCut && GOES_ON_AS_DATA.test(rest));
  const closesRealBracket = pass.balanced && bracketBalance(text.slice(start, close)) < 0;
  if (isData || closesRealBracket) return;
  const diagnostic = innerQuote(text, start, start, end - 1, close);
  pass.deferred.set(start, { token: Token.Broken, start, end: close + 1, diagnostic });
}
