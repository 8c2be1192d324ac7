import type { Code, Diagnostic } from "../diagnostic.js";

/** The first error in a text. */
export class ParseError extends SyntaxError {
  override readonly name = "ParseError";
  readonly code: Code;
  /** The message without its place. */
  readonly reason: string;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 units. */
  readonly column: number;
  /** From 0, in UTF-16 units. */
  readonly offset: number;

  constructor(text: string, { code, message, start }: Diagnostic) {
    let line = 1;
    let lineStart = 0;
    for (const { index, 0: ending } of text.slice(0, start).matchAll(/\r\n?|\n/g)) {
      line++;
      lineStart = index + ending.length;
    }
    const column = start - lineStart + 1;
    super(`${message} (line ${line}, column ${column})`);
    this.code = code;
    this.reason = message;
    this.line = line;
    this.column = column;
    this.offset = start;
  }
}

/** What the reader throws. It is no `Error`, since a stack trace costs more than reading a log line. */
export class Refusal {
  constructor(
    readonly diagnostic: Diagnostic,
    /** Whether more text could make the document valid. */
    readonly cutShort: boolean,
  ) {}
}
