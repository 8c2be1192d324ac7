// A bracket typed or lost in the midst of an entry, where layout says nothing and only the order of tokens can tell.
import { CLOSERS } from "../text/brackets.js";
import * as messages from "./bracket-messages.js";
import { CLOSING, firstMisfit, isCloser } from "./grammar.js";
import {
  inSourceOrder,
  isOpener,
  openerToken,
  type Repair,
  repairAs,
  startsValue,
  Token,
  type TokenList,
} from "./tokens.js";

/** A wrong bracket shows within this many tokens. */
const LOOKBACK = 4;

type Visit = (token: Token, index: number, repair?: Repair) => void;

/** Goes through the tokens as they are after repairs to brackets, which are in source order. */
function eachRepaired(tokens: TokenList, repairs: Repair[], visit: Visit): void {
  let index = 0;
  for (const repair of repairs) {
    for (; index < tokens.length && tokens.start(index) < repair.start; index++) visit(tokens.kind(index), index);
    if (repair.text !== " ") visit(repair.text in CLOSERS ? openerToken(repair.text) : Token.Close, index, repair);
    if (repair.end > repair.start) index++;
  }
  for (; index < tokens.length; index++) visit(tokens.kind(index), index);
}

/** Whether the tokens make one value once they are repaired. */
export function fitsGrammar(tokens: TokenList, repairs: Repair[]): boolean {
  const kinds = new Uint8Array(tokens.length + 2 * repairs.length);
  let length = 0;
  eachRepaired(tokens, repairs, (token, index, repair) => {
    kinds[length++] = token;
    // An added closer stands for its comma too.
    if (repair && repair.start === repair.end && token === Token.Close && startsValue(tokens.kind(index)))
      kinds[length++] = Token.Comma;
  });
  return firstMisfit(kinds.subarray(0, length)) < 0;
}

/** An added opener may lie inside an earlier pair. Then the closers are changed, so that no two pairs cross. */
export function withMatchingClosers(text: string, tokens: TokenList, outcome: messages.Outcome): messages.Outcome {
  if (!outcome.repairs.some((repair) => repair.text in CLOSERS)) return outcome;
  const repairs = [...outcome.repairs];
  const wanted: string[] = [];
  eachRepaired(tokens, outcome.repairs, (token, index, repair) => {
    const written = repair?.text ?? text.charAt(tokens.start(index));
    if (isOpener(token)) wanted.push(CLOSERS[written] as string);
    const closer = token === Token.Close ? wanted.pop() : undefined;
    if (closer && repair) repair.text = closer;
    else if (closer && closer !== written) repairs.push({ ...tokens.span(index), text: closer });
  });
  return { ...outcome, repairs: repairs.sort(inSourceOrder) };
}

/** Whether the first `count` tokens make one value as they stand. */
export function isOneValue(text: string, tokens: TokenList, count: number): boolean {
  return firstMisfit(kindsOf(text, tokens).subarray(0, count)) < 0;
}

/** With each closer as one of its own kind. */
function kindsOf(text: string, tokens: TokenList): Uint8Array {
  const kinds = new Uint8Array(tokens.length);
  for (let index = 0; index < kinds.length; index++) {
    const token = tokens.kind(index);
    kinds[index] = token === Token.Close ? CLOSING + openerToken(text.charAt(tokens.start(index))) : token;
  }
  return kinds;
}

/** The one bracket whose removal, or the one opener whose addition, makes the tokens one value. */
export function singleTokenRepair(text: string, tokens: TokenList): messages.Outcome | undefined {
  const kinds = kindsOf(text, tokens);
  const misfit = Math.min(firstMisfit(kinds), kinds.length - 1);
  const near = Array.from({ length: Math.min(LOOKBACK, misfit) + 1 }, (_, back) => misfit - back);
  for (const index of near) {
    const kind = kinds[index] as number;
    if (!(isOpener(kind) || isCloser(kind)) || firstMisfit(spliced(kinds, index, 1)) >= 0) continue;
    const span = tokens.span(index);
    const diagnostic = isOpener(kind) ? messages.spareOpener(text, span) : messages.stray(text, [span]);
    return { repairs: [repairAs(Token.Blank, span)], diagnostics: [diagnostic] };
  }
  for (const index of near) {
    const partner = closerAhead(kinds, index);
    if (partner >= 0 && firstMisfit(spliced(kinds, index, 0, (kinds[partner] as number) - CLOSING)) < 0)
      return messages.unopened(text, tokens, index, partner);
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
