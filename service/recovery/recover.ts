// tree-sitter's own error recovery is slow, cannot be steered, and differs between a fresh and an incremental parse.
// So it is only given text whose quotes and brackets pair up. Valid text takes one quick pass, and gets no repair.
import type { Diagnostic } from "../../core/diagnostic.js";
import { LimitError, MAX_DIAGNOSTICS, MAX_TOKENS } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import { type Change, diagnosticsOutside, shiftDiagnostic } from "../text/change.js";
import { lineEnd } from "../text/lines.js";
import type { Outcome } from "./bracket-messages.js";
import { BracketPairing } from "./brackets.js";
import { Pass } from "./pass.js";
import { scan } from "./scan.js";
import { fitsGrammar, singleTokenRepair, withMatchingClosers } from "./single-token.js";
import { spareClosers } from "./spare-closers.js";
import { inSourceOrder, type Repair, Token, TokenList } from "./tokens.js";

export interface Recovery {
  /** In source order. */
  repairs: Repair[];
  diagnostics: Diagnostic[];
  tokenCount: number;
  /** If not, an edit cannot change how the text outside its own element is read. */
  guessed: boolean;
}

const LINES_PER_PAUSE = 1000;
const BYTE_ORDER_MARK = 0xfeff;

export const NO_RECOVERY: Recovery = { repairs: [], diagnostics: [], tokenCount: 0, guessed: false };

/** Text that is `likelyBroken` has its tokens listed at once, which spares it a pass. The result is the same. */
export function* recover(text: string, lineDelimited: boolean, likelyBroken = false): Steps<Recovery> {
  return lineDelimited ? yield* recoverLines(text, 0, text.length) : recoverDocument(text, likelyBroken);
}

function recoverDocument(text: string, likelyBroken = false): Recovery {
  const listingPass = (wary: boolean) => new Pass(text, wary, new TokenList(Math.min(text.length, MAX_TOKENS)));
  const first = scan(likelyBroken ? listingPass(false) : new Pass(text));
  const { repairs, diagnostics, tokenCount, guesses, deferred, hasMultiLineString } = first;
  // In a broken text, what looks like a string of several lines may be two strings that each lack a quote.
  const hasDoubtfulString = hasMultiLineString && diagnostics.length > 0;
  if (first.balanced && deferred.size === 0 && !hasDoubtfulString)
    return { repairs, diagnostics, tokenCount, guessed: guesses > 0 };

  const known = [...deferred.values()].sort(inSourceOrder);
  const pass = first.tokens && known.length === 0 ? first : scan(listingPass(false), known);
  const spare = spareClosers(pass, pass.tokens as TokenList);
  const trusting = withBrackets(pass, spare);
  const isValidOtherwise = spare !== undefined && pass.diagnostics.length === 0;
  if (isValidOtherwise || !hasMultiLineString) return trusting;

  // The reading that needs fewer diagnostics is the likelier.
  const wary = withBrackets(scan(listingPass(true), known));
  return wary.diagnostics.length <= trusting.diagnostics.length ? wary : trusting;
}

/** What a pass has found, and what is wrong with its brackets, if that is not `settled` already. */
function withBrackets(pass: Pass, settled?: Outcome): Recovery {
  const brackets = pass.balanced ? NO_RECOVERY : (settled ?? pairBrackets(pass, pass.tokens as TokenList));
  return {
    repairs: pass.repairs.concat(brackets.repairs).sort(inSourceOrder),
    diagnostics: pass.diagnostics.concat(brackets.diagnostics),
    tokenCount: pass.tokenCount,
    guessed: true,
  };
}

/** By indentation, unless that leaves several diagnostics where one would explain everything. */
function pairBrackets(pass: Pass, tokens: TokenList): Outcome {
  const attempt = (byIndentation: boolean) => new BracketPairing(pass, tokens).run(byIndentation);
  const explainsAll = ({ repairs, diagnostics }: Outcome) => diagnostics.length <= 1 && fitsGrammar(tokens, repairs);
  const indented = attempt(true);
  let best = explainsAll(indented) ? indented : singleTokenRepair(pass.text, tokens);
  if (!best && indented.diagnostics.length <= 1) best = [attempt(false)].find(explainsAll);
  return withMatchingClosers(pass.text, tokens, best ?? indented);
}

/** Each line of `[from, to)` is recovered alone, so that a bad one does not spoil the next. */
function* recoverLines(text: string, from: number, to: number): Steps<Recovery> {
  const total: Recovery = { ...NO_RECOVERY, repairs: [], diagnostics: [] };
  for (let start = from, count = 1; start < to; count++) {
    const end = lineEnd(text, start);
    const { repairs, diagnostics, tokenCount } = recoverLine(text, start, end);
    for (const repair of repairs) total.repairs.push(repair);
    if (total.diagnostics.length <= MAX_DIAGNOSTICS) for (const one of diagnostics) total.diagnostics.push(one);
    // The grammar has a token for the break before a line that is not blank.
    if (tokenCount > 0) total.tokenCount += tokenCount + 1;
    if (total.tokenCount > MAX_TOKENS) throw new LimitError("tokens", 0);
    start = end + 1;
    if (count % LINES_PER_PAUSE === 0) yield;
  }
  return total;
}

/** With offsets into the whole text. */
function recoverLine(text: string, start: number, end: number): Recovery {
  // A pass skips a byte-order mark at offset 0, which is only right for the first line.
  const offset = start > 0 && text.charCodeAt(start) === BYTE_ORDER_MARK ? start - 1 : start;
  const shift = (diagnostics: Diagnostic[]) => {
    for (const diagnostic of diagnostics) shiftDiagnostic(diagnostic, 0, offset);
  };
  try {
    const recovery = recoverDocument(text.slice(offset, end));
    shift(recovery.diagnostics);
    recovery.repairs = recovery.repairs.map((repair) => moved(repair, offset));
    return recovery;
  } catch (error) {
    if (error instanceof LimitError) shift(error.diagnostics);
    throw error;
  }
}

const moved = ({ start, end, text }: Repair, by: number) => ({ start: start + by, end: end + by, text });

/** Undefined when only a recovery of the whole text can tell. */
type Updated = Recovery | undefined;

const withinLimits = (recovery: Recovery) =>
  recovery.tokenCount <= MAX_TOKENS && recovery.diagnostics.length <= MAX_DIAGNOSTICS ? recovery : undefined;

/** Brings a recovery of Duper Lines up to date after a change of whole lines. */
export function* recoverEditedLines(old: Recovery, before: string, text: string, change: Change): Steps<Updated> {
  if (!withinLimits(old)) return undefined;
  const { start, oldEnd, newEnd } = change;
  const removed = yield* recoverLines(before, start, oldEnd);
  const added = yield* recoverLines(text, start, newEnd);
  const later = old.repairs.filter((repair) => repair.start >= oldEnd).map((repair) => moved(repair, newEnd - oldEnd));
  return withinLimits({
    ...old,
    repairs: old.repairs.filter((repair) => repair.start < start).concat(added.repairs, later),
    diagnostics: diagnosticsOutside(old.diagnostics, change).concat(added.diagnostics),
    tokenCount: old.tokenCount - removed.tokenCount + added.tokenCount,
  });
}

/** Likewise for a sound document, given the edited part in brackets. Undefined unless that is sound too. */
export function recoverEditedPart(old: Recovery, before: string, after: string): Updated {
  if (old.guessed) return undefined;
  const [removed, added] = [scan(new Pass(before)), scan(new Pass(after))];
  const isOneValue = (pass: Pass) =>
    pass.balanced && pass.guesses === 0 && pass.outermostCount === 1 && pass.previous === Token.Close;
  if (!isOneValue(removed) || !isOneValue(added)) return undefined;
  return withinLimits({ ...NO_RECOVERY, tokenCount: old.tokenCount - removed.tokenCount + added.tokenCount });
}
