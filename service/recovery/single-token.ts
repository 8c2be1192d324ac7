// A bracket typed or lost in the midst of an entry, where layout says nothing and only the grammar can tell.

import * as mistakes from "./bracket-messages.js";
import {
  isColonLike,
  isOpener,
  isScalar,
  isSeparator,
  type Patch,
  startsValue,
  Token,
  type TokenList,
} from "./tokens.js";

/** A slip shows within this many tokens. */
const REACH = 4;
/** Added to an opener's token, it stands for the closer of that kind. `Token.Close` closes any. */
const CLOSING = 32;

const isCloser = (kind: number) => kind === Token.Close || kind > CLOSING;

/** Whether the tokens make one value once their brackets are patched. `patches` are in source order. */
export function fitsGrammar(tokens: TokenList, patches: Patch[]): boolean {
  const kinds = new Uint8Array(tokens.length + 2 * patches.length);
  let length = 0;
  let index = 0;
  for (const { token, start, end } of patches) {
    while (index < tokens.length && tokens.start(index) < start) kinds[length++] = tokens.kind(index++);
    if (token !== Token.Blank) kinds[length++] = token;
    if (end > start) index++;
    // A missing closer stands for its comma too.
    else if (token === Token.Close && startsValue(tokens.kind(index))) kinds[length++] = Token.Comma;
  }
  while (index < tokens.length) kinds[length++] = tokens.kind(index++);
  return firstMisfit(kinds.subarray(0, length)) < 0;
}

/** The one bracket whose removal, or the one opener whose addition, makes the tokens one value. */
export function findSlip(text: string, tokens: TokenList): mistakes.Repair | undefined {
  const kinds = new Uint8Array(tokens.length);
  for (let index = 0; index < kinds.length; index++) {
    const token = tokens.kind(index);
    kinds[index] = token === Token.Close ? CLOSING + mistakes.openerOf(text, tokens.start(index)).token : token;
  }
  const misfit = Math.min(firstMisfit(kinds), kinds.length - 1);
  const near = Array.from({ length: Math.min(REACH, misfit) + 1 }, (_, back) => misfit - back);
  for (const index of near) {
    const kind = kinds[index] as number;
    if (!(isOpener(kind) || isCloser(kind)) || firstMisfit(spliced(kinds, index, 1)) >= 0) continue;
    const span = tokens.span(index);
    const diagnostic = isOpener(kind) ? mistakes.spareOpener(text, span) : mistakes.stray(text, [span]);
    return { patches: [{ token: Token.Blank, ...span }], diagnostics: [diagnostic] };
  }
  for (const index of near) {
    const partner = closerAhead(kinds, index);
    if (partner >= 0 && firstMisfit(spliced(kinds, index, 0, (kinds[partner] as number) - CLOSING)) < 0)
      return mistakes.unopened(text, tokens, index, partner);
  }
  return undefined;
}

/** The first closer that has no opener from `from` on, or -1. */
function closerAhead(kinds: Uint8Array, from: number): number {
  for (let index = from, depth = 0; index < kinds.length; index++) {
    const kind = kinds[index] as number;
    if (isOpener(kind)) depth++;
    else if (isCloser(kind) && depth-- === 0) return index;
  }
  return -1;
}

function spliced(kinds: Uint8Array, index: number, removed: number, ...added: number[]): Uint8Array {
  const result = new Uint8Array(kinds.length - removed + added.length);
  result.set(kinds.subarray(0, index));
  result.set(added, index);
  result.set(kinds.subarray(index + removed), index + added.length);
  return result;
}

/** The index of the first token that the grammar cannot take, or -1. */
function firstMisfit(kinds: Uint8Array): number {
  /** The open brackets. A `Word` stands for an identifier's. */
  const open: Token[] = [];
  let index = 0;
  const peek = (ahead = 0) => (index + ahead < kinds.length ? (kinds[index + ahead] as Token) : Token.End);
  for (;;) {
    if (open.at(-1) === Token.OpenBrace) {
      if (!isKeyOrValue(peek())) return index;
      if (!isColonLike(peek(1))) return index + 1;
      index += 2;
    }
    const first = peek();
    if (!isOpener(first) && !isKeyOrValue(first)) return index;
    index++;
    if (first === Token.Word && peek() === Token.OpenParen) {
      open.push(Token.Word);
      index++;
      continue;
    }
    if (isOpener(first)) {
      open.push(first);
      if (!isCloser(peek(first !== Token.OpenBrace && peek() === Token.Comma ? 1 : 0))) continue;
    }
    for (;;) {
      const top = open.at(-1);
      if (top === undefined) return index === kinds.length ? -1 : index;
      const separated = top !== Token.Word && isSeparator(peek());
      if (separated) index++;
      if (peek() !== Token.Close && peek() !== CLOSING + (top === Token.Word ? Token.OpenParen : top)) {
        if (separated) break;
        return index;
      }
      open.pop();
      index++;
    }
  }
}

const isKeyOrValue = (kind: number) => isScalar(kind) && kind < CLOSING;
