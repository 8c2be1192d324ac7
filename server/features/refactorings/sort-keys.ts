import type { Edit, Span } from "../../../core/problem.js";
import type { Analysis } from "../../document.js";
import { breaksIn } from "../../format/comments.js";
import { lineEndingOf } from "../../format/format.js";
import { hasLineBreak } from "../../syntax/characters.js";
import { keyText } from "../../syntax/keys.js";
import { entryStart, type Key, type Node } from "../../syntax/tree.js";
import type { Offer } from "../offer.js";
import { commentsIn, containersOn, isLineComment, isSound, marginAt } from "./containers.js";

/** What moves: an entry and its comments. */
interface Entry {
  key: string;
  folded: string;
  /** The comments before the entry, its key and its value. */
  head: string;
  /** The comments after the value, without the comma. */
  tail: string;
  commaWasLast: boolean;
  hasLineComment: boolean;
}

/** What stays: the place of an entry, its comma, and the space after it. */
interface Slot extends Span {
  comma: string;
  space: string;
  entry: Entry;
}

export function sortOffers(analysis: Analysis, path: Node[]): Offer[] {
  const object = containersOn(path).findLast(({ kind }) => kind === "object");
  if (!object || object.children.length < 2 || !isSound(analysis, path, object)) return [];
  return [{ title: "Sort the keys", cost: object.end - object.start, edits: () => sortKeys(analysis, object) }];
}

const compare = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

function sortKeys(analysis: Analysis, object: Node): Edit[] {
  const slots = slotsOf(analysis, object);
  const sorted = slots.map(({ entry }) => entry).sort((a, b) => compare(a.folded, b.folded) || compare(a.key, b.key));
  const eol = lineEndingOf(analysis);
  return slots.flatMap(({ start, end, comma, space, entry: old }, index) => {
    const entry = sorted[index] as Entry;
    if (entry === old) return [];
    const { head, tail, commaWasLast, hasLineComment } = entry;
    const endsLine = /^[ \t]*[\r\n]/.test(space);
    const ending = hasLineComment || (endsLine && !commaWasLast) ? comma + tail : tail + comma;
    const after = hasLineComment
      ? (endsLine ? "" : eol + marginAt(analysis, start)) + space.replace(/^[ \t]+/, "")
      : space;
    return [{ start, end, text: head + ending + after }];
  });
}

/** How many of the comments after an offset stand on its line and end it, rather than lead up to `next`. */
function countEndingLine(text: string, offset: number, comments: Span[], next: number): number {
  const starts = [...comments.map(({ start }) => start), next];
  return Math.max(
    0,
    starts.findIndex((start, index) => hasLineBreak(text, comments[index - 1]?.end ?? offset, start)),
  );
}

/** A comment on the opening bracket's line, or one with a blank line under it, heads the object and stays. */
function firstEntryStart(analysis: Analysis, { open, children }: Node): number {
  const { text } = analysis;
  const first = entryStart(children[0] as Node);
  const comments = commentsIn(analysis, open, first);
  const lastApart = comments.findLastIndex(
    ({ end }, index) => breaksIn(text.slice(end, comments[index + 1]?.start ?? first)) === 2,
  );
  return comments[Math.max(lastApart + 1, countEndingLine(text, open, comments, first))]?.start ?? first;
}

function slotsOf(analysis: Analysis, object: Node): Slot[] {
  const { text } = analysis;
  let nextStart = firstEntryStart(analysis, object);
  return object.children.map((node, index) => {
    const { comma } = node;
    const start = nextStart;
    const following = object.children[index + 1];
    const limit = following ? entryStart(following) : object.end - 1;
    const before = commentsIn(analysis, node.end, comma);
    const from = Math.max(node.end, comma);
    const after = commentsIn(analysis, from, limit);
    const closesLine = !following && !hasLineBreak(text, from, limit);
    const count = closesLine ? after.length : countEndingLine(text, from, after, limit);
    const own = before.concat(after.slice(0, count));
    nextStart = following ? (after[count]?.start ?? limit) : limit;

    const tailEnd = own.at(-1)?.end ?? node.end;
    // A comma that starts a line is part of the space.
    const hasComma = comma >= 0 && !hasLineBreak(text, tailEnd, comma);
    const key = keyText(text, node.key as Key);
    const entry = {
      key,
      folded: key.toLowerCase(),
      head: text.slice(start, node.end),
      tail:
        comma >= 0 && comma < tailEnd
          ? text.slice(node.end, comma) + text.slice(comma + 1, tailEnd)
          : text.slice(node.end, tailEnd),
      commaWasLast: comma >= tailEnd,
      hasLineComment: own.some((comment) => isLineComment(text, comment)),
    };
    const space = text.slice(hasComma ? Math.max(tailEnd, comma + 1) : tailEnd, nextStart);
    return { start, end: nextStart, comma: hasComma ? "," : "", space, entry };
  });
}
