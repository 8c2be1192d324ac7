import type { Span } from "../../core/diagnostic.js";

/** The order matters: the `is…` tests below are ranges. */
export enum Token {
  End,
  /** Any closing bracket. An empty one stands where a bracket is missing. */
  Close,
  Comma,
  Semicolon,
  Colon,
  Equals,
  OpenBrace,
  OpenBracket,
  OpenParen,
  String,
  Bytes,
  Temporal,
  Boolean,
  Null,
  Number,
  Word,
  /** A key or value whose mistake is already reported. */
  Broken,
  Comment,
  /** Reported text that counts as whitespace. */
  Blank,
}

export const isEnd = (token: Token) => token <= Token.Close;
export const isSeparator = (token: Token) => token === Token.Comma || token === Token.Semicolon;
export const isColonLike = (token: Token) => token === Token.Colon || token === Token.Equals;
export const isOpener = (token: Token) => token >= Token.OpenBrace && token <= Token.OpenParen;
export const isScalar = (token: Token) => token >= Token.String;
export const isBare = (token: Token) => token >= Token.Boolean;
export const startsValue = (token: Token) => token >= Token.OpenBrace;

/** Text that tree-sitter sees as spaces, and the token that stands for it. */
export interface Patch extends Span {
  token: Token;
}

export interface Leaves {
  tokens: TokenList;
  comments: Span[];
}

/** Tokens in typed arrays: a large file has millions. Past the last one, every token is `End`. */
export class TokenList {
  length = 0;
  #kinds: Uint8Array;
  #bounds: Int32Array;

  constructor(capacity = 256) {
    this.#kinds = new Uint8Array(capacity + 1);
    this.#bounds = new Int32Array(this.#kinds.length * 2);
  }

  push(token: Token, start: number, end: number): void {
    const index = this.length++;
    if (index === this.#kinds.length) this.#grow();
    this.#kinds[index] = token;
    this.#bounds[index * 2] = start;
    this.#bounds[index * 2 + 1] = end;
  }

  kind(index: number): Token {
    return index < this.length ? (this.#kinds[index] as Token) : Token.End;
  }

  setKind(index: number, token: Token): void {
    this.#kinds[index] = token;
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

  #grow(): void {
    const kinds = new Uint8Array(this.#kinds.length * 2);
    const bounds = new Int32Array(kinds.length * 2);
    kinds.set(this.#kinds);
    bounds.set(this.#bounds);
    this.#kinds = kinds;
    this.#bounds = bounds;
  }
}
