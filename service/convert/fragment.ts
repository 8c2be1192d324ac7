// Puts converted values in the place of a part of a Duper document.
import type { Edit, Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { type Analysis, analyse } from "../analysis/document.js";
import { asOneValue, container, type Values } from "../foreign/value.js";
import { lineEndingEdits } from "../format/line-endings.js";
import type { DuperParser } from "../syntax/parser.js";
import { type Node, nodesAt } from "../syntax/tree.js";
import { applyEdits } from "../text/edits.js";
import { lineEnd, lineEnding, lineStart } from "../text/lines.js";
import { write } from "./foreign.js";
import type { Pasted } from "./paste.js";

/** Throws a `ReadFailure` if the result is past a limit. */
export function fragmentEdit(parser: DuperParser, analysis: Analysis, { start, end }: Span, pasted: Pasted): Edit {
  const { source, values } = pasted;
  const { text, lineDelimited } = analysis;
  const whole = lineDelimited ? values : asOneValue(values);
  const entries = !lineDelimited && takesEntries(analysis, start) ? asEntries(whole) : undefined;
  let lines = linesFor(parser, text, { ...pasted, values: entries ?? whole }, lineDelimited);
  if (entries) lines = lines.slice(1, -1).map((line) => line.replace(/^ {2}/, ""));
  // The last entry brings its own comma.
  const after = entries ? Math.max(end, matchEnd(/[ \t]*,/y, text, end)) : end;
  const rest = text.slice(after, lineEnd(text, after));
  // A line comment would swallow what follows it.
  if (after === text.length || (rest.trim() !== "" && lines.at(-1)?.includes("//") && source.comments.length > 0))
    lines.push("");
  const first = lineStart(text, start);
  const margin = after === text.length && first === 0 ? "" : text.slice(first, matchEnd(/[ \t]*/y, text, first));
  return { start, end: after, text: joinLines(lines, text, margin) };
}

/** The values as Duper for a place in `text`, line by line. The line breaks inside a raw string do not count. */
export function linesFor(
  parser: DuperParser,
  text: string,
  { source, values, crlf }: Pasted,
  lines: boolean,
): string[] {
  const written = write(parser, source, values, "duper", { lines, crlf: crlf || lineEnding(text) !== "\n" }).trimEnd();
  if (!/r#*"/.test(written)) return written.split("\n");
  // No CR is written, so one can mark the other line breaks.
  const marks = lineEndingEdits(analyse(parser, written, lines), { start: 0, end: written.length }, "\r");
  return applyEdits(written, marks).split("\r");
}

/** Each line after the first gets the margin, unless it is blank. The last one may be what stood after the place. */
export function joinLines(lines: string[], text: string, margin: string): string {
  const needsMargin = (line: string, index: number) => index > 0 && (line !== "" || index === lines.length - 1);
  return lines.map((line, index) => (needsMargin(line, index) ? margin + line : line)).join(lineEnding(text));
}

const takesEntries = (analysis: Analysis, offset: number) => hostAt(analysis, offset)?.kind === "object";

/** The container whose next item would stand at an offset. Undefined where a key awaits its value. */
export function hostAt({ text, root }: Analysis, offset: number): Node | undefined {
  const around = nodesAt(root, offset).findLast(
    ({ open, end, closed }) => open >= 0 && open < offset && (offset < end || !closed),
  );
  const before = text.slice(lineStart(text, offset), offset).trimEnd();
  const awaitsValue =
    before.endsWith(":") ||
    around?.children.some(
      ({ kind, colon, start }) =>
        colon >= 0 &&
        colon < offset &&
        (kind === "missing" ? text.slice(colon + 1, offset).trim() === "" : start === offset),
    );
  return awaitsValue ? undefined : around;
}

/** An object that is written with each brace on a line of its own, and every comment between them. */
function asEntries({ roots: [root], below }: Values): Values | undefined {
  const [first, ...others] = root?.items ?? [];
  if (root?.kind !== "object" || root.name || !first) return undefined;
  const items = [{ ...first, above: [...(root.above ?? []), ...(first.above ?? [])] }, ...others];
  const inside = [...(root.inside ?? []), ...(root.beside ?? []), ...below];
  return { roots: [{ ...container("object", root, items), inside }], below: [] };
}
