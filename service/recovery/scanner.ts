import type { Diagnostic, Span } from "../../core/diagnostic.js";
import { MAX_DEPTH } from "../../core/limits.js";
import { LimitError, MAX_DIAGNOSTICS, MAX_MISTAKES, MAX_TOKENS } from "../budget/limits.js";
import { lineEnd } from "../text/lines.js";
import { Char, charAt } from "./characters.js";
import { scanOtherComment, scanUnclosedComment } from "./comments.js";
import { scanBareText, scanForeign } from "./foreign.js";
import { scanQuoted, scanWordAtQuote } from "./quotes.js";
import { isColonLike, type Leaves, type Patch, Token } from "./tokens.js";

/** A patch that only the end of its text gave away, too late for the pass that found it. */
export interface Hindsight extends Patch {
  diagnostic?: Diagnostic;
}

/**
 * One pass over the quotes, comments and brackets of a text. It patches whatever the grammar has no token for, and
 * leaves valid text alone. Each `scan…` function takes an offset and returns the offset after what it read.
 */
export class Scanner {
  readonly patches: Patch[] = [];
  readonly diagnostics: Diagnostic[] = [];
  /** For the next pass, by where each starts. */
  readonly hindsight = new Map<number, Hindsight>();
  /** Offsets of the brackets that are open. */
  readonly openers: number[] = [];
  tokenCount = 0;
  outermostCount = 0;
  balanced = true;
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
  #guesses = 0;
  #wasted = 0;

  constructor(
    readonly text: string,
    /** Doubt even a multi-line string that ends properly. Only for text known to have a mistake. */
    readonly wary = false,
    /** Where to record the tokens, if they are wanted. */
    readonly leaves?: Leaves,
  ) {}

  /** `known` is the hindsight of an earlier pass, in source order. */
  scan(known: Hindsight[] = []): this {
    let offset = this.text.charCodeAt(0) === 0xfeff ? 1 : 0;
    for (const { token, start, end, diagnostic } of known) {
      offset = this.#scanUpTo(offset, start);
      if (offset === start) offset = this.patch(token, start, end, diagnostic);
    }
    this.#scanUpTo(offset, this.text.length);
    this.balanced &&= this.openers.length === 0;
    return this;
  }

  #scanUpTo(from: number, limit: number): number {
    const { text } = this;
    let offset = from;
    while (offset < limit) {
      switch (charAt(text, offset)) {
        case Char.Space:
          do offset++;
          while (offset < text.length && text.charCodeAt(offset) === 32);
          break;
        case Char.Quote:
          offset = scanQuoted(this, offset, offset);
          break;
        case Char.Comma:
          offset = this.accept(Token.Comma, offset, offset + 1);
          break;
        case Char.Colon:
          offset = this.accept(Token.Colon, offset, offset + 1);
          break;
        case Char.Word:
          offset = this.#scanWord(offset);
          break;
        case Char.Open:
          offset = this.#scanOpener(offset);
          break;
        case Char.Close:
          offset = this.#scanCloser(offset);
          break;
        case Char.Slash:
          offset = this.#scanSlash(offset);
          break;
        default:
          offset = scanForeign(this, offset);
      }
    }
    return offset;
  }

  /** Takes a token that the grammar reads too. Every quoted literal is a `String` here, and every bare one a `Word`. */
  accept(token: Token, start: number, end: number): number {
    if (++this.tokenCount > MAX_TOKENS) throw new LimitError("tokens", 0);
    if (token < Token.Comment) {
      this.previous = token;
      this.leaves?.tokens.push(token, start, end);
    } else if (token === Token.Comment) this.leaves?.comments.push({ start, end });
    return end;
  }

  patch(token: Token, start: number, end: number, diagnostic?: Diagnostic): number {
    this.guess(start);
    this.patches.push({ token, start, end });
    if (diagnostic && this.diagnostics.length <= MAX_DIAGNOSTICS) this.diagnostics.push(diagnostic);
    return this.accept(token, start, end);
  }

  /** Notes a patch, or text left alone on the evidence of text far from it. Each is a mistake, and slow. */
  guess(offset: number): void {
    if (++this.#guesses > MAX_MISTAKES) throw new LimitError("diagnostics", offset, this.diagnostics);
  }

  get guessed(): boolean {
    return this.#guesses > 0;
  }

  /** Counts text searched in vain, which would take quadratic time if it happened at every line. */
  waste(length: number, offset: number): void {
    this.#wasted += length;
    if (this.#wasted > 20 * this.text.length + 1e7) throw new LimitError("diagnostics", offset, this.diagnostics);
  }

  /** The innermost open bracket, or "". */
  get opener(): string {
    return this.text.charAt(this.openers.at(-1) ?? -1);
  }

  get expectsKey(): boolean {
    return this.opener === "{" && !isColonLike(this.previous);
  }

  #scanWord(start: number): number {
    const { text } = this;
    let end = start + 1;
    while (charAt(text, end) === Char.Word) end++;
    if (this.previous !== Token.Word) this.wordsStart = start;
    switch (charAt(text, end)) {
      case Char.Comma:
      case Char.Close:
        return this.accept(Token.Word, start, end);
      case Char.Space: {
        const commentEnd = "-<|".includes(text.charAt(end - 1)) ? scanOtherComment(this, start) : -1;
        return commentEnd < 0 ? this.accept(Token.Word, start, end) : commentEnd;
      }
      case Char.Open:
        return text[end - 1] === "$" ? scanBareText(this, start, end) : this.accept(Token.Word, start, end);
      case Char.Colon:
        return this.expectsKey ? this.accept(Token.Word, start, end) : scanBareText(this, start, end);
      case Char.Quote:
      case Char.Hash:
        return scanWordAtQuote(this, start, end);
      default:
        return scanBareText(this, start, end);
    }
  }

  #scanOpener(offset: number): number {
    if (this.openers.length === 0) this.outermostCount++;
    if (this.openers.push(offset) > MAX_DEPTH) throw new LimitError("depth", offset);
    const code = this.text.charCodeAt(offset);
    return this.accept(
      code === 123 ? Token.OpenBrace : code === 91 ? Token.OpenBracket : Token.OpenParen,
      offset,
      offset + 1,
    );
  }

  #scanCloser(offset: number): number {
    const { text, openers } = this;
    if (this.#closes(offset, openers.length - 1)) openers.pop();
    else {
      // A rough guess, to know keys from values: `pairBrackets` decides.
      this.balanced = false;
      if (this.#closes(offset, openers.length - 2)) openers.length -= 2;
      else if (text[offset] !== ")" && openers.length > 1) openers.pop();
    }
    return this.accept(Token.Close, offset, offset + 1);
  }

  #closes(offset: number, level: number): boolean {
    if (level < 0) return false;
    // In ASCII each closer is one or two after its opener.
    const distance = this.text.charCodeAt(offset) - this.text.charCodeAt(this.openers[level] as number);
    return distance === 1 || distance === 2;
  }

  #scanSlash(start: number): number {
    const { text } = this;
    if (text[start + 1] === "/") return this.accept(Token.Comment, start, lineEnd(text, start));
    if (text[start + 1] !== "*") {
      const commentEnd = scanOtherComment(this, start);
      return commentEnd < 0 ? scanBareText(this, start, start) : commentEnd;
    }
    const close = this.hasUnclosedComment ? -1 : text.indexOf("*/", start + 2);
    if (close < 0) return scanUnclosedComment(this, start);
    if (text.slice(start + 2, close).includes("/*")) this.outerComment = start;
    return this.accept(Token.Comment, start, close + 2);
  }
}
