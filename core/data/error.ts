import type { Code, Diagnostic } from "../diagnostic.js";

export interface Place {
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 units. */
  readonly column: number;
  /** From 0, in UTF-16 units. */
  readonly offset: number;
}

/** A value that does not fit the schema. For one that is missing, the place is that of its parent. */
export interface Issue extends Place {
  readonly message: string;
  /** The keys and indices that lead to it. */
  readonly path: readonly (string | number)[];
}

/** Where a text starts, if it is one line of a longer one. */
export type Origin = Omit<Place, "column">;

/** Makes a function that gives the place of an offset. */
export function placesIn(text: string, origin: Origin = { line: 1, offset: 0 }): (offset: number) => Place {
  const starts = [0];
  for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) starts.push(index + ending.length);
  return (offset) => {
    let line = 0;
    for (let step = 2 ** 30; step >= 1; step /= 2) if ((starts[line + step] ?? Infinity) <= offset) line += step;
    return { line: origin.line + line, column: offset - (starts[line] ?? 0) + 1, offset: origin.offset + offset };
  };
}

/** The first error in a text. */
export class ParseError extends SyntaxError implements Place {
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
  /** For the code `schema`, all that the schema found. Otherwise empty. */
  readonly issues: readonly Issue[];

  constructor(
    text: string,
    { code, message, start }: Diagnostic,
    more: { origin?: Origin; issues?: Issue[]; cause?: unknown } = {},
  ) {
    const { line, column, offset } = placesIn(text.slice(0, start), more.origin)(start);
    super(`${message} (line ${line}, column ${column})`, more);
    this.code = code;
    this.reason = message;
    this.line = line;
    this.column = column;
    this.offset = offset;
    this.issues = more.issues ?? [];
  }
}

/** What the reader throws. It is no `Error`, since a stack trace costs more than reading a log line. */
export class ReadFailure {
  constructor(
    readonly diagnostic: Diagnostic,
    /** Whether more text could make the document valid. */
    readonly cutShort: boolean,
  ) {}
}
