// `// prettier-ignore`, which only the Prettier plugin honours. It belongs to the value that Prettier would give it to.
import type { Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { startsLine, verbatimStarts } from "../analysis/ignore-comments.js";
import { entryStart, type Node, nodesAt, type Tree } from "../syntax/tree.js";
import { countWhile } from "../text/search.js";

const IGNORE = /^(?:\/\/\s*prettier-ignore\s*|\/\*\s*prettier-ignore\s*\*\/)$/;
const END_OF_LINE = /[ \t]*(?:[\r\n]|$)/y;

/** Where the entries and values start that are kept as written, by Prettier's comment or by ours. */
export function verbatimUnderPrettier(tree: Tree): Set<number> {
  const comments = tree.comments.filter(({ start, end }) => IGNORE.test(tree.text.slice(start, end)));
  return new Set([...verbatimStarts(tree), ...comments.flatMap((comment) => targetOf(tree, comment) ?? [])]);
}

function targetOf({ text, root }: Tree, comment: Span): number | undefined {
  // One character in, so that a value which only touches the comment does not count as around it.
  const around = nodesAt(root, comment.start + 1).at(-1) as Node;
  const isAfterKey = comment.start < around.start;
  if (isAfterKey) return around.start;
  const index = countWhile(around.children, (child) => child.end <= comment.start);
  const [before, after] = [around.children[index - 1], around.children[index]];
  const trailsLine = !startsLine(text, comment.start) && matchEnd(END_OF_LINE, text, comment.end) >= 0;
  const target = trailsLine ? (before ?? after) : (after ?? before);
  return target && entryStart(target);
}
