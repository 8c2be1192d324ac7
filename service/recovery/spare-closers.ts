// Closers after a whole value. They are the mistake, whatever the indentation before them suggests.
import type { Span } from "../../core/diagnostic.js";
import { MAX_REPAIRS } from "../budget/limits.js";
import { type Outcome, stray } from "./bracket-messages.js";
import type { Pass } from "./pass.js";
import { isOneValue } from "./single-token.js";
import { isOpener, repairAs, Token, type TokenList } from "./tokens.js";

/** Undefined unless the tokens are one value, and then only closers and commas. */
export function spareClosers({ text, balanced }: Pass, tokens: TokenList): Outcome | undefined {
  const end = balanced ? undefined : firstValueEnd(tokens);
  if (end === undefined || tokens.length - end > MAX_REPAIRS) return undefined;
  const rest = Array.from({ length: tokens.length - end }, (_, index) => end + index);
  const isCloser = (index: number) => tokens.kind(index) === Token.Close;
  const onlyCloses =
    rest.some(isCloser) && rest.every((index) => isCloser(index) || tokens.kind(index) === Token.Comma);
  if (!onlyCloses || !isOneValue(text, tokens, end)) return undefined;
  // Each closer takes the commas after it, and the first also those before it, so that the fixes leave none behind.
  const leading = rest.splice(0, rest.findIndex(isCloser)).map((index) => tokens.span(index));
  const groups: Span[][] = [];
  for (const index of rest) {
    if (isCloser(index)) groups.push([tokens.span(index), ...(groups.length === 0 ? leading : [])]);
    else groups.at(-1)?.push(tokens.span(index));
  }
  return {
    repairs: groups.flat().map((span) => repairAs(Token.Blank, span)),
    diagnostics: groups.map((spans) => stray(text, spans)),
  };
}

/** The index after the first value, by counting brackets. Undefined if a broken token may hide one of them. */
function firstValueEnd(tokens: TokenList): number | undefined {
  for (let index = 0, depth = 0; index < tokens.length; index++) {
    const token = tokens.kind(index);
    if (token === Token.Broken) return undefined;
    if (isOpener(token)) depth++;
    else if (token === Token.Close) depth--;
    const isName = token === Token.Word && tokens.kind(index + 1) === Token.OpenParen;
    if (depth <= 0 && !isName) return index + 1;
  }
  return undefined;
}
