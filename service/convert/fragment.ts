// Puts converted values in the place of a part of a Duper document.
import type { Edit, Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import type { Analysis } from "../analysis/document.js";
import type { Reading } from "../foreign/detect.js";
import { container, type Values } from "../foreign/value.js";
import type { DuperParser } from "../syntax/parser.js";
import { type Node, nodesAt } from "../syntax/tree.js";
import { lineEnd, lineEnding, lineStart } from "../text/lines.js";
import { write } from "./foreign.js";

/** Throws a `Refusal` if the result is past a limit. */
export function fragmentEdit(
  parser: DuperParser,
  analysis: Analysis,
  { start, end }: Span,
  { source, values }: Pick<Reading, "source" | "values">,
): Edit {
  const { text, lineDelimited } = analysis;
  const whole = lineDelimited ? values : asOneValue(values);
  const entries = !lineDelimited && takesEntries(analysis, start) ? asEntries(whole) : undefined;
  let lines = write(parser, source, entries ?? whole, "duper", lineDelimited)
    .trimEnd()
    .split("\n");
  if (entries) lines = lines.slice(1, -1).map((line) => line.replace(/^ {2}/, ""));
  // The last entry brings its own comma.
  const after = entries ? Math.max(end, matchEnd(/[ \t]*,/y, text, end)) : end;
  const rest = text.slice(after, lineEnd(text, after));
  // A line comment would swallow what follows it.
  if (after === text.length || (rest.trim() !== "" && lines.at(-1)?.includes("//") && source.comments.length > 0))
    lines.push("");
  const first = lineStart(text, start);
  const margin = after === text.length && first === 0 ? "" : text.slice(first, matchEnd(/[ \t]*/y, text, first));
  return { start, end: after, text: lines.join(lineEnding(text) + margin) };
}

/** A document holds one value, so several become an array. */
function asOneValue({ roots, below }: Values): Values {
  const [first, second] = roots;
  return { roots: first && second ? [{ ...container("array", first, roots), tall: true }] : roots, below };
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
