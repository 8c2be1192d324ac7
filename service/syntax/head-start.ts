// A large file's first diagnostics need not wait for tree-sitter: in text where the survey guessed nothing, it has
// passed over the very tokens that tree-sitter will find.
import type { Steps } from "../budget/steps.js";
import { startsLikeNumber } from "../recovery/characters.js";
import { emptyLeaves, type Survey, surveyDocument, surveyLines } from "../recovery/recover.js";
import { Scanner } from "../recovery/scanner.js";
import { type Leaves, Token, type TokenList } from "../recovery/tokens.js";

/** With `headStart`, also gives the text's tokens if it can. */
export function* surveyWhole(text: string, lineDelimited: boolean, headStart: boolean): Steps<[Survey, Leaves?]> {
  const leaves = headStart ? emptyLeaves(text.length >> 2) : undefined;
  const survey = lineDelimited ? yield* surveyLines(text, 0, text.length) : surveyDocument(text, leaves);
  if (!leaves || survey.guessed) return [survey];
  if (lineDelimited) new Scanner(text, false, leaves).scan();
  tellScalarsApart(text, leaves.tokens);
  return [survey, leaves];
}

function tellScalarsApart(text: string, tokens: TokenList): void {
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens.kind(index);
    if (token === Token.Word) tokens.setKind(index, bareToken(text, tokens.start(index), tokens.end(index)));
    else if (token === Token.String) {
      const first = text[tokens.start(index)];
      if (first === "b" || first === "'") tokens.setKind(index, first === "b" ? Token.Bytes : Token.Temporal);
    }
  }
}

function bareToken(text: string, start: number, end: number): Token {
  if (startsLikeNumber(text, start)) return Token.Number;
  const word = end - start === 4 || end - start === 5 ? text.slice(start, end) : "";
  return word === "true" || word === "false" ? Token.Boolean : word === "null" ? Token.Null : Token.Word;
}
