// IoDeSer's format. A value is |text| on one line, or a block: |, lines one tab deeper, then | at the old depth.

import { matchEnd } from "../../core/match.js";
import { lineEnd } from "../text/lines.js";
import { EMPTY, readLeaf } from "./io-leaves.js";
import { mapOf, type Pair } from "./mapping.js";
import type { Source } from "./source.js";
import { container, scalar, type Value } from "./value.js";

export function readIo(source: Source): Value[] {
  const { text } = source;
  /** The end of the line that is being read, less any spaces there, and the start of the next. */
  let end = 0;
  let next = 0;

  /** Moves to the next line that is not blank, and gives the offset of its first character. */
  function nextLine(): { start: number; tabs: number } {
    const start = matchEnd(/[ \t\r\n]*/y, text, next);
    next = lineEnd(text, start);
    end = start + text.slice(start, next).trimEnd().length;
    let tabs = 0;
    while (text[start - tabs - 1] === "\t") tabs++;
    if (start < end && text[start - tabs - 1] === " ")
      source.fail(start - tabs - 1, "This line is indented with spaces. In .io, each level is one tab.");
    return { start, tabs };
  }

  const lineIs = (mark: string, start: number) => end === start + 1 && text[start] === mark;

  function value(start: number, depth: number): Value {
    if (text[start] !== "|") source.expected('"|"', start);
    if (lineIs("|", start)) return block(start, depth);
    if (text[end - 1] !== "|") source.fail({ start, end }, 'This value does not end with "|" on its line.', "unclosed");
    return readLeaf(source, { start, end });
  }

  function field(start: number, depth: number): Pair {
    const arrow = start + text.slice(start, end).indexOf("->");
    if (arrow <= start || text[start] === "|") source.expected("a field, as in name->|value|", start);
    return [scalar("string", { start, end: arrow }, text.slice(start, arrow)), value(arrow + 2, depth)];
  }

  /** Moves to each line of the block that starts at `open`, and gives its offset. */
  function* linesInside(open: number, depth: number): Generator<number> {
    for (;;) {
      const { start, tabs } = nextLine();
      if (tabs === depth && lineIs("|", start)) return;
      if (start === end || tabs <= depth)
        source.fail(open, 'This block is not closed by a "|" at its own depth.', "unclosed");
      if (tabs > depth + 1) source.fail(start, "This line is more than one tab deeper than its block.");
      yield start;
    }
  }

  /** Its first line says whether it holds fields, or items with a + between them. */
  function block(open: number, depth: number): Value {
    source.checkDepth(depth + 1, open);
    const fields: Pair[] = [];
    const items: Value[] = [];
    let isList: boolean | undefined;
    let needsPlus = false;
    for (const start of linesInside(open, depth)) {
      isList ??= text[start] === "|";
      if (!isList) {
        fields.push(field(start, depth + 1));
      } else if (needsPlus) {
        // One more + after the last value is how iodeser is made to read a tuple in a field.
        if (!lineIs("+", start)) source.expected('a line with "+"', start);
        needsPlus = false;
      } else {
        items.push(value(start, depth + 1));
        needsPlus = true;
      }
    }
    const span = { start: open, end };
    if (items.length > 0) return container("array", span, items);
    return { ...mapOf(source, span, fields), name: fields.length === 0 ? EMPTY : undefined };
  }

  const { start, tabs } = nextLine();
  if (start === end) return [];
  const root = value(start, tabs);
  const rest = nextLine().start;
  if (rest < end) source.fail(rest, "A .io file holds one value, and this is a second.", "multiple-roots");
  return [root];
}
