import type { Edit, Problem, Span } from "../../core/problem.js";
import type { Analysis } from "../document.js";
import { matchEnd } from "../syntax/characters.js";
import { countWhile, isContainer, nodesAt, type Tree } from "../syntax/tree.js";
import { Printer, type Style } from "./printer.js";

export type FormatOptions = Omit<Style, "eol">;

export const DEFAULT_FORMAT: FormatOptions = { indent: "  ", tabSize: 2, trailingCommas: true, lineWidth: undefined };

export function canFormat(analysis: Analysis): boolean {
  const { wellFormed, root, lineDelimited, problems } = analysis;
  if (!wellFormed || (!lineDelimited && root.children.length === 0)) return false;
  return !problems.some((problem) => hidesText(analysis, problem));
}

/** Whether text by a problem has no place in the tree, so that printing would drop it. */
export function hidesText(tree: Tree, problem: Problem): boolean {
  if (problem.code === "unknown-word") return !standsAlone(tree, problem);
  // The slash of `A/b(1)` is taken for a gap after the name.
  const { text, root, comments } = tree;
  const { code, start } = problem;
  if (code !== "not-portable" || text[start] !== "/" || nodesAt(root, start).at(-1)?.kind !== "identified")
    return false;
  return comments[countWhile(comments, (comment) => comment.start < start)]?.start !== start;
}

/** Beside a bare word, wrong punctuation is no second mistake, and goes unreported. */
function standsAlone({ text, root, comments, lineDelimited }: Tree, word: Span): boolean {
  const parent = nodesAt(root, word.start).at(-2) ?? root;
  const previous = parent.children[countWhile(parent.children, ({ start }) => start < word.start) - 1];
  if (previous && previous.comma < 0 && parent !== root) return false;
  const space = lineDelimited ? /[ \t]*/y : /[ \t\r\n]*/y;
  let next = matchEnd(space, text, word.end);
  for (let index = countWhile(comments, ({ start }) => start < next); comments[index]?.start === next; index++)
    next = matchEnd(space, text, (comments[index] as Span).end);
  return (parent === root ? "\r\n" : ",)]}").includes(text.charAt(next));
}

/** One edit for each gap that changes, in order. A file with a structural error gets none. */
export function formatEdits(analysis: Analysis, options: FormatOptions): Edit[] {
  if (!canFormat(analysis)) return [];
  const printer = new Printer(analysis, { ...options, eol: lineEndingOf(analysis) });
  printer.document();
  return printer.edits;
}

/** The first line ending outside literals and comments: a string in a CRLF file holds bare LFs. */
export function lineEndingOf({ text, root, comments }: Tree): string {
  if (!text.includes("\r")) return "\n";
  for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) {
    const node = nodesAt(root, index).at(-1);
    const comment = comments[countWhile(comments, ({ start }) => start < index) - 1];
    const spans = [comment, node?.key, node && !isContainer(node) ? node : undefined];
    if (!spans.some((span) => span && span.start < index && index < span.end)) return ending;
  }
  return "\n";
}
