// Reads `// duper-ignore CODE…` comments. They are read anew from each tree, so that no edit can leave one stale.
import { contentStart } from "../../core/characters.js";
import type { Edit, Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { entryStart, type Node, nodesAt, type Tree } from "../syntax/tree.js";
import { lineStart } from "../text/lines.js";

export const IGNORE = "duper-ignore";
/** The one name that is no diagnostic code. */
export const FORMAT = "format";

export interface IgnoreName extends Span {
  text: string;
}

export interface IgnoreComment extends Span {
  /** Where the last name ends, or the word `duper-ignore` if there is none. */
  namesEnd: number;
  names: IgnoreName[];
  /** What is on the line below. Undefined for a misplaced comment. */
  target: { node: Node; start: number } | undefined;
}

/** A block comment matches too, so that its author can be told why it does nothing. */
const OPENING = /\/[/*][ \t]*duper-ignore(?![\w-])/y;
/** What follows is a reason, for readers. */
const REASON = /:|\s--|\s\/\/|\*\/|$/;
const SAME_OR_NEXT_LINE = /[ \t]*(?:\r\n?|\n)?[ \t]*/y;

export const isIgnoreComment = (text: string, { start }: Pick<Span, "start">) => matchEnd(OPENING, text, start) >= 0;

/** Whether only indentation comes before the offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  let start = offset;
  while (text[start - 1] === " " || text[start - 1] === "\t") start--;
  return start === contentStart(text) || text[start - 1] === "\n" || text[start - 1] === "\r";
}

/** In source order. */
export function ignoreComments({ text, comments, root }: Tree): IgnoreComment[] {
  if (comments.length === 0 || !text.includes(IGNORE)) return [];
  const found: IgnoreComment[] = [];
  // Backwards, since other comments may stand between one and its target. A blank line may not.
  let next = -1;
  for (let index = comments.length - 1; index >= 0; index--) {
    const { start, end } = comments[index] as Span;
    const after = matchEnd(SAME_OR_NEXT_LINE, text, end);
    if (after !== comments[index + 1]?.start) next = after;
    const from = matchEnd(OPENING, text, start);
    if (from < 0) continue;
    const list = text.slice(from, end);
    const names = [...list.slice(0, list.search(REASON)).matchAll(/[^\s,]+/g)].map(({ index: at, 0: name }) => ({
      text: name,
      start: from + at,
      end: from + at + name.length,
    }));
    const target = text[start + 1] === "/" && startsLine(text, start) ? targetAt(root, next) : undefined;
    found.push({ start, end, names, namesEnd: names.at(-1)?.end ?? from, target });
  }
  return found.reverse();
}

function targetAt(root: Node, start: number): IgnoreComment["target"] {
  const node = nodesAt(root, start).find((node) => node !== root && [entryStart(node), node.start].includes(start));
  return node && { node, start };
}

/** Removes the comments above an entry that is itself removed, or they would pass to the next one. */
export function removingIgnores(tree: Tree, node: Node): Edit[] {
  const { text } = tree;
  return ignoreComments(tree)
    .filter(({ target }) => target?.start === entryStart(node))
    .map(({ start, end }) => ({ start: lineStart(text, start), end: matchEnd(/\r\n?|\n/y, text, end), text: "" }));
}

/** Where the entries and values start that the formatter must keep as written. */
export function verbatimStarts(tree: Tree): Set<number> {
  return new Set(
    ignoreComments(tree).flatMap(({ names, target }) =>
      target && names.some(({ text }) => text === FORMAT) ? [target.start] : [],
    ),
  );
}
