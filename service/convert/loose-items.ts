// Puts entries or elements that came without their brackets in the place of a part of a Duper document.
import type { Edit, Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import type { Analysis } from "../analysis/document.js";
import { container, type Value, type Values } from "../foreign/value.js";
import type { DuperParser } from "../syntax/parser.js";
import { entryStart, type Node } from "../syntax/tree.js";
import { indentBefore, lineEnd, lineStart } from "../text/lines.js";
import { fragmentEdit, hostAt, joinLines, linesFor } from "./fragment.js";
import type { Pasted } from "./paste.js";

const NO_KEYS = "These values have no keys, so they cannot stand among an object's entries. Paste them after a key.";

const only = (root: Value): Values => ({ roots: [root], below: [] });

/** They join the container at the span, or else become one value. Throws a `ReadFailure` if they can do neither. */
export function looseItemsEdit(parser: DuperParser, analysis: Analysis, span: Span, pasted: Pasted): Edit {
  const { source, values } = pasted;
  const read = values.roots[0] as Value;
  const [first, last] = [read.items[0], read.items.at(-1)] as [Value, Value];
  // A value's span decides its layout, and the line breaks around the items are not part of them.
  const root = { ...read, start: first.start, end: last.end };
  const isOneValue = root.kind === "array" && first === last;
  const asValue = isOneValue ? { roots: [first], below: root.inside ?? [] } : only(root);
  const host = hostAt(analysis, span.start);
  const lacksKeys = host?.kind === "object" && root.kind === "array";
  const isPlainObject = isOneValue && first.kind === "object" && !first.name;
  if (lacksKeys && !isPlainObject) source.fail(first, NO_KEYS, "not-convertible");
  if (!host || host.kind === "identified" || lacksKeys)
    return fragmentEdit(parser, analysis, span, { ...pasted, values: asValue });
  const items = root.kind === "object" && host.kind !== "object" ? container("array", root, [root]) : root;
  const onOneLine = analysis.lineDelimited || (!source.spansLines(root) && source.comments.length === 0);
  const lines = linesFor(parser, analysis.text, { ...pasted, values: only({ ...items, tall: !onOneLine }) }, onOneLine);
  if (onOneLine) return inLine(analysis.text, host, span, lines.join("").slice(1, -1));
  return inLines(analysis.text, host, span, lines.slice(1, -1));
}

function inLine(text: string, host: Node, span: Span, items: string): Edit {
  const isFollowed = host.children.some((child) => entryStart(child) >= span.end);
  const hasOwnLine = indentBefore(text, span.start) >= 0 && restOfLine(text, span.end) === "";
  const needsComma = (isFollowed || hasOwnLine) && commaEnd(text, span.end) < 0;
  const gap = needsComma && /\S/.test(text.charAt(span.end)) ? " " : "";
  return afterSibling(text, host, { ...span, text: items + (needsComma ? "," : "") + gap });
}

/** `items` are indented, and end in a comma and perhaps a comment. */
function inLines(text: string, host: Node, { start, end: selected }: Span, items: string[]): Edit {
  const lines = items.map((line) => line.replace(/^ {2}/, ""));
  const end = Math.max(selected, commaEnd(text, selected));
  if (restOfLine(text, end) !== "") lines.push("");
  const line = lineStart(text, start);
  const margin = text.slice(line, Math.min(start, matchEnd(/[ \t]*/y, text, line)));
  return afterSibling(text, host, { start, end, text: joinLines(lines, text, margin) });
}

/** Widens an edit to give the item before it a comma, if that has none. */
function afterSibling(text: string, host: Node, edit: Edit): Edit {
  const before = host.children.findLast(({ end }) => end <= edit.start);
  if (!before || (before.comma >= 0 && before.comma < edit.start)) return edit;
  const gap = text.slice(before.end, edit.start) || " ";
  return { ...edit, start: before.end, text: `,${gap}${edit.text}` };
}

const restOfLine = (text: string, offset: number) => text.slice(offset, lineEnd(text, offset)).trim();
const commaEnd = (text: string, offset: number) => matchEnd(/[ \t]*,/y, text, offset);
