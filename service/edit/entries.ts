// Adds an entry to a container of a valid text, or takes one out, in the layout that its neighbours have.
import type { Edit, Span } from "../../core/diagnostic.js";
import { commentsIn } from "../analysis/comments.js";
import { removingIgnores } from "../analysis/ignore-comments.js";
import { lineEndingOf } from "../format/line-endings.js";
import { entryStart, type Node, type Tree } from "../syntax/tree.js";
import { hasLineBreak, lineEnd, lineStart } from "../text/lines.js";

const insert = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });
const erase = ({ start, end }: Span): Edit => ({ start, end, text: "" });
const isSpace = (character: string | undefined) => character === " " || character === "\t";

function spacesAfter(text: string, offset: number): number {
  let at = offset;
  while (isSpace(text[at])) at++;
  return at;
}

function spacesBefore(text: string, offset: number): number {
  let at = offset;
  while (isSpace(text[at - 1])) at--;
  return at;
}

function indentAt(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, spacesAfter(text, start));
}

/** Where a new line can start: after the spaces that end the present one, if it ends here. */
function breakAt(text: string, offset: number): number {
  const end = spacesAfter(text, offset);
  return end === lineEnd(text, offset) ? end : offset;
}

/** `trailingComma` is for a container with no entry to go by. */
export function appendEntry(tree: Tree, container: Node, entry: string, trailingComma: boolean): Edit[] {
  const { text } = tree;
  const last = container.children.at(-1);
  if (!last) return firstEntry(tree, container, entry, trailingComma);
  const hasComma = last.comma >= 0;
  let at = hasComma ? last.comma + 1 : last.end;
  let endsLine = false;
  // The comments on the last entry's line stay with it.
  for (const comment of commentsIn(tree, at, container.end)) {
    if (hasLineBreak(text, at, comment.start)) break;
    at = comment.end;
    endsLine = text.startsWith("//", comment.start);
  }
  const start = entryStart(last);
  const hasOwnLine = hasLineBreak(text, container.children.at(-2)?.end ?? container.open, start);
  if (!hasOwnLine && !endsLine) return [insert(at, hasComma ? ` ${entry},` : `, ${entry}`)];
  const indent = indentAt(text, start) + (hasLineBreak(text, container.open, start) ? "" : indentUnit(text));
  const line = insert(breakAt(text, at), `${lineEndingOf(tree)}${indent}${entry}${hasComma ? "," : ""}`);
  return hasComma ? [line] : [insert(last.end, ","), line];
}

const indentUnit = (text: string) => /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ";

function firstEntry(tree: Tree, { open, end }: Node, entry: string, trailingComma: boolean): Edit[] {
  const { text } = tree;
  const comments = commentsIn(tree, open, end);
  const after = comments.at(-1)?.end ?? open + 1;
  const edits = [
    hasLineBreak(text, after, end)
      ? insert(
          breakAt(text, after),
          `${lineEndingOf(tree)}${indentAt(text, open)}${indentUnit(text)}${entry}${trailingComma ? "," : ""}`,
        )
      : insert(after, comments.length > 0 ? ` ${entry}` : entry),
  ];
  // `[,]` is empty too, and its comma goes.
  for (const [index, from] of [open, ...comments.map((comment) => comment.end)].entries()) {
    const comma = text.slice(from, comments[index]?.start ?? end).indexOf(",");
    if (comma >= 0) edits.push(erase({ start: from + comma, end: from + comma + 1 }));
  }
  return edits.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** The comments around the entry stay, but for its `duper-ignore`. */
export function removeEntry(tree: Tree, container: Node, node: Node): Edit[] {
  return [...removingIgnores(tree, node), ...entryAndComma(tree, container, node)].sort((a, b) => a.start - b.start);
}

function entryAndComma({ text }: Tree, container: Node, node: Node): Edit[] {
  const start = entryStart(node);
  const commaOf = ({ comma }: Node) => erase({ start: comma, end: comma + 1 });
  if (node.comma === spacesAfter(text, node.end)) return [erase(withSpaces(text, start, node.comma + 1))];
  const entry = erase(withSpaces(text, start, node.end));
  if (node.comma >= 0) return [entry, commaOf(node)];
  // A container that had no trailing comma gets none, so JSON stays JSON.
  const previous = container.children.at(-2);
  return previous ? [commaOf(previous), entry] : [entry];
}

/** A span with the spaces on one side of it, or with its lines if it has them to itself. */
function withSpaces(text: string, start: number, end: number): Span {
  const [before, after] = [spacesBefore(text, start), spacesAfter(text, end)];
  const startsLine = before === lineStart(text, start);
  const endsLine = after === lineEnd(text, end);
  if (startsLine && endsLine) return { start: before, end: after + (text.startsWith("\r\n", after) ? 2 : 1) };
  const isLast = endsLine || "]})".includes(text.charAt(after));
  return isLast && !startsLine ? { start: before, end } : { start, end: after };
}
