import { ReadFailure } from "../data/error.js";
import { Reader } from "../data/reader.js";
import { excerpt } from "../excerpt.js";
import { integerValue, numberKind } from "../numbers.js";
import { startsString } from "../quotes.js";

const WORD = /[\p{L}\p{N}_-]+/uy;

/** The tokens of a query. Its literals and keys are Duper's own, so the data reader reads them. */
export class QueryReader extends Reader {
  constructor(text: string) {
    super(true);
    this.text = text;
  }

  /** Passes what a sticky pattern matches at the next token. */
  take(pattern: RegExp): string | undefined {
    this.peek();
    return this.takeAdjacent(pattern);
  }

  takeAdjacent(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text)?.[0];
    this.at += match?.length ?? 0;
    return match;
  }

  /** Passes the next word, if it is one of these. */
  word<const Word extends string>(...words: readonly Word[]): Word | undefined {
    this.peek();
    const start = this.at;
    const word = this.takeAdjacent(WORD) as Word;
    if (words.includes(word)) return word;
    this.at = start;
    return undefined;
  }

  expect(mark: string, wanted = `"${mark}"`): void {
    this.peek();
    if (!this.text.startsWith(mark, this.at)) this.expected(wanted);
    this.at += mark.length;
  }

  expected(wanted: string): never {
    this.peek();
    const start = this.at;
    const word = this.takeAdjacent(WORD);
    if (word) this.fail("syntax", `Expected ${wanted}, but found "${excerpt(word)}".`, start, this.at);
    this.unexpected("syntax", wanted);
  }

  /** Passes the token that a pattern matches, which must then be an integer. */
  integer(pattern: RegExp): number | undefined {
    const token = this.take(pattern);
    if (token === undefined) return undefined;
    if (numberKind(token) === "integer") return Number(integerValue(token));
    this.fail("syntax", `Expected a whole number, but found "${excerpt(token)}".`, this.at - token.length, this.at);
  }

  /** Any Duper literal. */
  literal(wanted: string): unknown {
    this.peek();
    const start = this.at;
    if (/^(?:\.\D|\.$)/.test(this.text.slice(start, start + 2)))
      this.fail("syntax", `Expected ${wanted}, but found a path. A path is compared only with a literal.`);
    try {
      return this.value(0);
    } catch (error) {
      const { code, start: place } = error instanceof ReadFailure ? error.diagnostic : { code: "", start: -1 };
      if (place !== start || (code !== "missing-value" && code !== "syntax")) throw error;
      this.at = start;
      this.expected(wanted);
    }
  }

  quoted(wanted: string): string {
    this.peek();
    if (!startsString(this.text, this.at)) this.expected(wanted);
    try {
      return this.value(0) as string;
    } catch (error) {
      if (!(error instanceof ReadFailure && error.diagnostic.code === "invalid-escape")) throw error;
      const { start, end, message } = error.diagnostic;
      const advice = `For a backslash, write \\${excerpt(this.text.slice(start, end))}, or use a raw string: r"…".`;
      this.fail("invalid-escape", `${message} ${advice}`, start, end);
    }
  }
}
