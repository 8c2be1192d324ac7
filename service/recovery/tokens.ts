// Recovery's own rough view of a broken text. Nothing outside this folder sees these tokens: it sees only repairs.
import type { Edit, Span } from "../../core/diagnostic.js";

/** The order matters: the `is…` tests below are ranges. */
export enum Token {
  End,
  /** Any closing bracket. */
  Close,
  Comma,
  Semicolon,
  Colon,
  Equals,
  OpenBrace,
  OpenBracket,
  OpenParen,
  /** Any quoted literal. */
  String,
  /** Any bare one. */
  Word,
  /** A key or value that is reported already. */
  Broken,
  /** A comment, or reported text that counts as whitespace. */
  Blank,
}

export const isSeparator = (token: Token) => token === Token.Comma || token === Token.Semicolon;
export const isColonLike = (token: Token) => token === Token.Colon || token === Token.Equals;
export const isOpener = (token: Token) => token >= Token.OpenBrace && token <= Token.OpenParen;
export const isScalar = (token: Token) => token >= Token.String && token <= Token.Broken;
export const endsContainer = (token: Token) => token === Token.End || token === Token.Close;
export const continuesElement = (token: Token) => !endsContainer(token) && !isSeparator(token);
export const startsValue = (token: Token) => isOpener(token) || isScalar(token);

/** For a bracket, opening or closing. */
export const openerToken = (bracket: string): Token => Token.OpenBrace + ("{}[]()".indexOf(bracket) >> 1);

/** Text for the grammar to read in the place of a span. It has the span's length, or is one added bracket. */
export type Repair = Edit;

/** A repair that makes the grammar read a span as one such token, or as whitespace. */
export function repairAs(token: Token, { start, end }: Span, numeric = false): Repair {
  const length = end - start;
  if (token === Token.Word) return { start, end, text: (numeric ? "0" : "x").repeat(length) };
  // The grammar's `masked` token.
  if (token === Token.Broken) return { start, end, text: "\x1a".padEnd(length, "\x1f") };
  return { start, end, text: (isSeparator(token) ? "," : isColonLike(token) ? ":" : "").padEnd(length) };
}

export const inSourceOrder = (a: Span, b: Span) => a.start - b.start || a.end - b.end;

/** Tokens in typed arrays: a large file has millions. Past the last one, every token is `End`. */
export class TokenList {
  length = 0;
  readonly #kinds: Uint8Array;
  readonly #bounds: Int32Array;

  constructor(capacity: number) {
    this.#kinds = new Uint8Array(capacity);
    this.#bounds = new Int32Array(capacity * 2);
  }

  push(token: Token, start: number, end: number): void {
    const index = this.length++;
    this.#kinds[index] = token;
    this.#bounds[index * 2] = start;
    this.#bounds[index * 2 + 1] = end;
  }

  dropAfter(offset: number): void {
    while (this.start(this.length - 1) > offset) this.length--;
  }

  kind(index: number): Token {
    return index < this.length ? (this.#kinds[index] as Token) : Token.End;
  }

  start(index: number): number {
    return this.#bounds[index * 2] as number;
  }

  end(index: number): number {
    return this.#bounds[index * 2 + 1] as number;
  }

  span(index: number): Span {
    return { start: this.start(index), end: this.end(index) };
  }
}
