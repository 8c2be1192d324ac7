import type { Diagnostic, Span } from "../../core/diagnostic.js";
import { LimitError, MAX_DIAGNOSTICS, MAX_REPAIRS, MAX_TOKENS } from "../budget/limits.js";
import { startsLikeNumber } from "./characters.js";
import { isColonLike, type Repair, repairAs, Token, type TokenList } from "./tokens.js";

/** A repair that only the end of its text gave away, too late for the pass that found it. */
export interface DeferredRepair extends Span {
  token: Token;
  diagnostic?: Diagnostic;
}

/** What one pass over a text has found so far. Each `scan…` function takes it and an offset, and returns the next offset. */
export class Pass {
  readonly repairs: Repair[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** For the next pass, by where each starts. */
  readonly deferred = new Map<number, DeferredRepair>();
  /** Offsets of the brackets that are open. */
  readonly openers: number[] = [];
  tokenCount = 0;
  outermostCount = 0;
  /** Of the latest bracket that did not pair up, or -1. */
  lastMismatch = -1;
  hasMultiLineString = false;
  /** An unclosed comment may hide closing brackets. */
  hasUnclosedComment = false;
  /** Where the latest block comment that holds a second opener starts, or -1. */
  outerComment = -1;
  inConflict = false;
  previous = Token.End;
  /** Where the latest run of bare words starts. */
  wordsStart = 0;
  /** The bounds of the latest literal that ended properly. */
  lastLiteral = -1;
  lastLiteralEnd = -1;
  /** The first literal on a line whose closing quote was taken to open the next one. */
  cutLiteral: Span | undefined;
  guesses = 0;
  #spent = 0;

  constructor(
    readonly text: string,
    /** Doubt even a multi-line string that ends properly. Only for text that is known to be broken. */
    readonly wary = false,
    /** Where to record the tokens, for pairing up the brackets of a broken text. */
    readonly tokens?: TokenList,
  ) {}

  /** Takes a token that the grammar reads as it stands. */
  accept(token: Token, start: number, end: number): number {
    if (++this.tokenCount > MAX_TOKENS) throw new LimitError("tokens", 0);
    if (token !== Token.Blank) {
      this.previous = token;
      this.tokens?.push(token, start, end);
    }
    return end;
  }

  repair(token: Token, start: number, end: number, diagnostic?: Diagnostic): number {
    this.guess(start);
    this.repairs.push(repairAs(token, { start, end }, startsLikeNumber(this.text, start) && this.text[end] !== "("));
    if (diagnostic && this.diagnostics.length <= MAX_DIAGNOSTICS) this.diagnostics.push(diagnostic);
    return this.accept(token, start, end);
  }

  /** Counts a repair, or text that was left alone on the evidence of text far from it. */
  guess(offset: number): void {
    if (++this.guesses > MAX_REPAIRS) throw new LimitError("diagnostics", offset, this.diagnostics);
  }

  /** Charges text searched in vain to the scan budget: a search to the end from every line would be quadratic. */
  spend(length: number, offset: number): void {
    this.#spent += length;
    if (this.#spent > 20 * this.text.length + 1e7) throw new LimitError("diagnostics", offset, this.diagnostics);
  }

  get balanced(): boolean {
    return this.lastMismatch < 0;
  }

  /** The innermost open bracket, or "". */
  get opener(): string {
    return this.text.charAt(this.openers.at(-1) ?? -1);
  }

  get expectsKey(): boolean {
    return this.opener === "{" && !isColonLike(this.previous);
  }
}
