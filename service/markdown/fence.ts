import type { Position } from "vscode-languageserver-types";
import type { Diagnostic, Edit, Span } from "../../core/diagnostic.js";
import { Positions } from "../text/positions.js";

interface Line {
  /** As Markdown reads it: without the margin of its lists and quotes, and without its ending. */
  text: string;
  /** As the file has it. */
  written: string;
  ending: string;
}

const indentOf = (line: string) => /^[ \t]*/.exec(line)?.[0] ?? "";
const linesOf = (text: string) => (text === "" ? [] : text.replace(/\n$/, "").split("\n"));

/** The contents of one fenced code block, and the way between them and the Markdown file. */
export class Fence {
  /** Every line ends in LF, as in the rendered page: a string of several lines is valid in a CRLF file too. */
  readonly text: string;
  /** It seems to lack its closing marks, and to have taken in the prose below. */
  readonly mayHoldProse: boolean;
  readonly #positions: Positions;
  readonly #opening: Line;
  readonly #lines: Line[];

  /** `content` is the Markdown parser's. */
  constructor(
    private readonly file: { text: string; positions: Positions },
    private readonly openingLine: number,
    content: string,
    isClosed: boolean,
    readonly language: "duper" | "duperl",
  ) {
    const read = (line: number, parsed: string): Line => {
      const { start, end } = file.positions.lineSpan(line);
      // The parser turns a tab that the margin cuts into spaces, which we keep, and NUL into U+FFFD, which we do not.
      const indent = indentOf(parsed);
      const text = indent + file.text.slice(end - parsed.length + indent.length, end);
      const ending = file.text.slice(end, file.positions.lineSpan(line + 1).start);
      return { text, written: file.text.slice(start, end), ending };
    };
    this.#opening = read(openingLine, "");
    this.#lines = linesOf(content).map((parsed, index) => read(openingLine + 1 + index, parsed));
    this.text = this.#lines.map(({ text }) => `${text}\n`).join("");
    this.mayHoldProse = !isClosed && /^[ \t]*\n[ \t]*\S/m.test(this.text);
    this.#positions = new Positions(this.text);
  }

  /** The end of the text is put at the end of the last line, as what follows that is Markdown. */
  toFile({ line, character }: Position): Position {
    const own = this.#lines[line];
    if (!own)
      return {
        line: this.openingLine + this.#lines.length,
        character: (this.#lines.at(-1) ?? this.#opening).written.length,
      };
    return { line: this.openingLine + 1 + line, character: Math.max(0, character + marginOf(own)) };
  }

  /** Undefined outside the fence, and in its margin. */
  fromFile(position: Position): Position | undefined {
    const line = position.line - this.openingLine - 1;
    const own = this.#lines[line];
    return own && position.character >= marginOf(own)
      ? { line, character: position.character - marginOf(own) }
      : undefined;
  }

  spanInFile({ start, end }: Span): Span {
    const offset = (at: number) => this.file.positions.offsetAt(this.toFile(this.#positions.positionAt(at)));
    return { start: offset(start), end: offset(end) };
  }

  /** A diagnostic with the file's offsets. Its fixes, which would need margins, are left out. */
  place<Placed extends Diagnostic>(diagnostic: Placed): Placed {
    const { related } = diagnostic;
    return {
      ...diagnostic,
      ...this.spanInFile(diagnostic),
      related: related && { ...related, ...this.spanInFile(related) },
      fixes: [],
      buildFixes: undefined,
    };
  }

  /** The edit to the file that gives the fence another text. A line that stays the same keeps its bytes. */
  edit(text: string): Edit {
    const unchanged = new Map<string, Line[]>();
    for (const line of this.#lines.toReversed()) {
      if (!unchanged.get(line.text)?.push(line)) unchanged.set(line.text, [line]);
    }
    const margin = fullMargin(this.#opening.written);
    const eol = this.#opening.ending;
    const written = linesOf(text).map((line) => {
      const old = unchanged.get(line)?.pop();
      return old ? old.written + (old.ending || eol) : (line === "" ? margin.trimEnd() : margin + line) + eol;
    });
    const startOf = (line: number) => this.file.positions.lineSpan(this.openingLine + 1 + line).start;
    // A fence that is never closed may end a file that has no final line break.
    const whole = this.#lines.at(-1)?.ending === "" ? written.join("").replace(/\r?\n$|\r$/, "") : written.join("");
    return { start: startOf(0), end: startOf(this.#lines.length), text: whole };
  }
}

const marginOf = ({ written, text }: Line) => written.length - text.length;

/** What Markdown takes off each line: all that is before the opening fence, with spaces in place of list markers. */
function fullMargin(opening: string): string {
  const before = opening.slice(0, opening.search(/[`~]/)).replace("\uFEFF", "");
  // One space after ">" belongs to it, so it must be there before any that are meant to count.
  const spaced = before.replace(/>(?![ \t>])/g, "> ").replace(/[^>\t]/g, " ");
  return spaced.replace(/(?<=^|\t) {1,3}\t/g, "\t");
}
