import {
  isColonLike,
  isEnd,
  isOpener,
  isScalar,
  isSeparator,
  startsValue,
  Token,
  type TokenList,
} from "../recovery/tokens.js";
import { hasLineBreak } from "../text/lines.js";

/** A place in a list of tokens, and questions about what comes next. */
export class Cursor {
  /** The next token. */
  index = 0;
  /** Tokens from here on read as `End`. */
  limit: number;

  constructor(
    protected readonly text: string,
    protected readonly tokens: TokenList,
  ) {
    this.limit = tokens.length;
  }

  protected at(index: number): Token {
    return index < this.limit ? this.tokens.kind(index) : Token.End;
  }

  protected peek(ahead = 0): Token {
    return this.at(this.index + ahead);
  }

  protected atMissingCloser(): boolean {
    return this.peek() === Token.Close && this.tokens.end(this.index) === this.tokens.start(this.index);
  }

  protected beginsEntry(): boolean {
    return isScalar(this.peek()) && isColonLike(this.peek(1));
  }

  /** A literal, then a colon that no value follows, as in `[1:, 2]`: no entry, whatever it looks like. */
  protected hasStrayColon(): boolean {
    const after = this.peek(2);
    return this.beginsEntry() && this.peek() < Token.Word && (isEnd(after) || isSeparator(after));
  }

  /** Whether the token at an index starts a value that cannot be a key, on the line of the token before it. */
  protected isPlainlyValue(index: number): boolean {
    const token = this.at(index);
    const container = isOpener(token) || (token === Token.Word && this.at(index + 1) === Token.OpenParen);
    return container ? this.onSameLine(index) : this.isLiteral(index);
  }

  /** A scalar that can only be a whole value, on the line of the token before it. */
  protected isLiteral(index: number): boolean {
    const token = this.at(index);
    const next = this.at(index + 1);
    return (
      token >= Token.String && token <= Token.Number && (isEnd(next) || isSeparator(next)) && this.onSameLine(index)
    );
  }

  protected onSameLine(index = this.index): boolean {
    return !hasLineBreak(this.text, this.tokens.end(index - 1), this.tokens.start(index));
  }

  /** Whether the next token carries on the same element. */
  protected continues(): boolean {
    return startsValue(this.peek()) && !this.beginsEntry() && this.onSameLine();
  }
}
