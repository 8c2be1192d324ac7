import type { Position, Range } from "vscode-languageserver-types";
import type { Span } from "../../core/diagnostic.js";
import { type Change, spliced } from "./change.js";
import { isLineBreak } from "./lines.js";
import { countWhile } from "./search.js";

/** Converts between offsets and LSP positions. LF, CR and CRLF each end a line; what is out of range is clamped. */
export class Positions {
  #starts: number[] | undefined;

  constructor(private text: string) {}

  get #lineStarts(): number[] {
    this.#starts ??= [0].concat(lineStartsIn(this.text, 0, this.text.length));
    return this.#starts;
  }

  update(text: string, { start, oldEnd, newEnd }: Change): void {
    this.text = text;
    const starts = this.#starts;
    if (!starts) return;
    // From one character earlier: the change may join a CR to an LF, or part them.
    const from = Math.max(0, start - 1);
    const first = countWhile(starts, (offset) => offset <= from);
    const last = countWhile(starts, (offset) => offset <= oldEnd);
    for (let line = last; line < starts.length; line++) starts[line] = (starts[line] as number) + newEnd - oldEnd;
    this.#starts = spliced(starts, first, last, lineStartsIn(text, from, newEnd));
  }

  offsetAt({ line, character }: Position): number {
    const start = this.#lineStarts[line];
    if (start === undefined) return line < 0 ? 0 : this.text.length;
    return Math.min(start + Math.max(0, character), this.lineSpan(line).end);
  }

  positionAt(offset: number): Position {
    const clamped = Math.max(0, Math.min(offset, this.text.length));
    const line = this.lineAt(clamped);
    const { start, end } = this.lineSpan(line);
    return { line, character: Math.min(clamped, end) - start };
  }

  lineAt(offset: number): number {
    return countWhile(this.#lineStarts, (start) => start <= offset) - 1;
  }

  /** Without its line ending. */
  lineSpan(line: number): Span {
    const start = this.#lineStarts[line] ?? this.text.length;
    let end = this.#lineStarts[line + 1] ?? this.text.length;
    while (end > start && isLineBreak(this.text.charCodeAt(end - 1))) end--;
    return { start, end };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  spanOf(range: Range): Span {
    const start = this.offsetAt(range.start);
    const end = this.offsetAt(range.end);
    return { start: Math.min(start, end), end: Math.max(start, end) };
  }
}

/** The starts of the lines whose break ends in `[from, to)`. */
function lineStartsIn(text: string, from: number, to: number): number[] {
  const starts: number[] = [];
  const part = text.slice(from, to);
  if (!part.includes("\r")) {
    for (let at = part.indexOf("\n"); at >= 0; at = part.indexOf("\n", at + 1)) starts.push(from + at + 1);
    return starts;
  }
  for (let offset = from; offset < to; offset++) {
    const code = text.charCodeAt(offset);
    if (code === 10 || (code === 13 && text.charCodeAt(offset + 1) !== 10)) starts.push(offset + 1);
  }
  return starts;
}
