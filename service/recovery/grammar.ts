// Whether a list of tokens makes one value. Recovery tries its guesses here, which costs far less than a parse.
import { isColonLike, isOpener, isScalar, isSeparator, startsValue, Token } from "./tokens.js";

/** Added to an opener's token, it stands for the closer of that kind. `Token.Close` closes any. */
export const CLOSING = 32;

export const isCloser = (kind: number) => kind === Token.Close || kind > CLOSING;

/** The index of the first token that the grammar cannot take, or -1. */
export const firstMisfit = (kinds: Uint8Array) => new Recogniser(kinds).firstMisfit();

/** Among the open brackets, it stands for the parenthesis of `Name(…)`. */
const IDENTIFIER = Token.Word;

class Recogniser {
  readonly #open: Token[] = [];
  #index = 0;

  constructor(private readonly kinds: Uint8Array) {}

  firstMisfit(): number {
    for (;;) {
      const needsKey = this.#open.at(-1) === Token.OpenBrace;
      if (needsKey && !this.#takeKey()) return this.#index;
      if (!startsValue(this.#peek())) return this.#index;
      const expectsElement = this.#takeValueStart() || this.#takeUpToNextElement();
      if (expectsElement) continue;
      const isWhole = this.#open.length === 0 && this.#index === this.kinds.length;
      return isWhole ? -1 : this.#index;
    }
  }

  #peek(ahead = 0): Token {
    return this.#index + ahead < this.kinds.length ? (this.kinds[this.#index + ahead] as Token) : Token.End;
  }

  #takeIf(fits: (token: Token) => boolean): boolean {
    if (!fits(this.#peek())) return false;
    this.#index++;
    return true;
  }

  #takeKey(): boolean {
    return this.#takeIf(isScalar) && this.#takeIf(isColonLike);
  }

  /** Takes a scalar, an opening bracket or `Name(`. Gives whether a value must come next, inside it. */
  #takeValueStart(): boolean {
    const first = this.#peek();
    this.#index++;
    if (first === Token.Word && this.#peek() === Token.OpenParen) {
      this.#index++;
      this.#open.push(IDENTIFIER);
      return true;
    }
    if (!isOpener(first)) return false;
    this.#open.push(first);
    // An empty list may hold one comma.
    const hasLoneComma = first !== Token.OpenBrace && this.#peek() === Token.Comma;
    return !isCloser(this.#peek(hasLoneComma ? 1 : 0));
  }

  /** Takes the commas and closers after a value. Gives whether a comma has called for another element. */
  #takeUpToNextElement(): boolean {
    for (let top = this.#open.at(-1); top !== undefined; top = this.#open.at(-1)) {
      const hasComma = top !== IDENTIFIER && this.#takeIf(isSeparator);
      const ownCloser = CLOSING + (top === IDENTIFIER ? Token.OpenParen : top);
      if (this.#peek() !== Token.Close && this.#peek() !== ownCloser) return hasComma;
      this.#open.pop();
      this.#index++;
    }
    return false;
  }
}
