import type { Edit, Span } from "../../../core/diagnostic.js";
import { commentsIn } from "../../analysis/comments.js";
import type { Analysis } from "../../analysis/document.js";
import { isIgnoreComment, startsLine } from "../../analysis/ignore-comments.js";
import { breaksIn } from "../../format/comments.js";
import { lineEndingOf } from "../../format/line-endings.js";
import { entryStart, type Key, keyText, type Node } from "../../syntax/tree.js";
import { hasLineBreak } from "../../text/lines.js";
import type { Offer } from "../shared/offer.js";
import { regionMarker } from "../shared/regions.js";
import { containersOn, isLineComment, isSound, marginAt } from "./containers.js";

/** What sorting moves: an entry and its comments. */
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

/** What sorting leaves where it is: the span that an entry fills, its comma, and the space after it. */
interface EntrySlot extends Span {
  comma: string;
  space: string;
  entry: Entry;
  /** No entry moves past the end of this slot. */
  endsSection: boolean;
  /** The entry holds a `#region` or `#endregion` marker, so it does not move. */
  pinned: boolean;
}

export function sortOffers(analysis: Analysis, path: Node[]): Offer[] {
  const object = containersOn(path).findLast(({ kind }) => kind === "object");
  if (!object || object.children.length < 2 || !isSound(analysis, path, object)) return [];
  return [{ title: "Sort the keys", cost: object.end - object.start, edits: () => sortKeys(analysis, object) }];
}

const compare = (a: string, b: string) => (a < b ? -1 : a > b ? 1 : 0);

/** Regions, and headings with a blank line under them, divide an object into sections that keep their entries. */
function sectionsOf(slots: EntrySlot[]): Entry[][] {
  const sections: Entry[][] = [[]];
  for (const { entry, endsSection, pinned } of slots) {
    if (pinned) sections.push([]);
    sections.at(-1)?.push(entry);
    if (pinned || endsSection) sections.push([]);
  }
  return sections;
}

function sortKeys(analysis: Analysis, object: Node): Edit[] {
  const slots = slotsOf(analysis, object);
  const sorted = sectionsOf(slots).flatMap((entries) =>
    entries.sort((a, b) => compare(a.folded, b.folded) || compare(a.key, b.key)),
  );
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
    // A `duper-ignore` comment counts only on a line of its own.
    const needsLine = isIgnoreComment(head, { start: 0 }) && !startsLine(analysis.text, start);
    return [{ start, end, text: (needsLine ? eol + marginAt(analysis, start) : "") + head + ending + after }];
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

/** For each of the comments before `next`, whether a blank line follows it. */
function blankLinesAfter(text: string, comments: Span[], next: number): boolean[] {
  return comments.map(({ end }, index) => breaksIn(text.slice(end, comments[index + 1]?.start ?? next)) === 2);
}

/** How many of the comments before an entry stay: up to a region's marker, or a heading with a blank line under it. */
function countStaying(text: string, comments: Span[], next: number): number {
  const apart = blankLinesAfter(text, comments, next);
  return comments.findLastIndex((comment, index) => apart[index] || regionMarker(text, comment)) + 1;
}

/** A comment on the opening bracket's line heads the object, and stays too. */
function firstEntryStart(analysis: Analysis, { open, children }: Node): number {
  const { text } = analysis;
  const first = entryStart(children[0] as Node);
  const comments = commentsIn(analysis, open, first);
  const margin = columnAt(analysis, first);
  const heading = countTrailing(analysis, open, comments, first, margin);
  return comments[Math.max(countStaying(text, comments, first), heading)]?.start ?? first;
}

function columnAt({ positions }: Analysis, offset: number): number {
  return positions.positionAt(offset).character;
}

/**
 * How many of the comments after an offset are about what precedes it: those that end its line, and those right under
 * them that are indented past the margin, or that a blank line parts from `next`.
 */
function countTrailing(analysis: Analysis, offset: number, comments: Span[], next: number, margin: number): number {
  const { text } = analysis;
  const onLine = countEndingLine(text, offset, comments, next);
  const apart = blankLinesAfter(text, comments, next);
  let count = onLine;
  for (let index = onLine; index < comments.length; index++) {
    const comment = comments[index] as Span;
    const breaks = breaksIn(text.slice(comments[index - 1]?.end ?? offset, comment.start));
    const leadsOn = !hasLineBreak(text, comment.end, comments[index + 1]?.start ?? next);
    if (breaks !== 1 || leadsOn || regionMarker(text, comment) || isIgnoreComment(text, comment)) break;
    if (apart[index] || (index === count && columnAt(analysis, comment.start) > margin)) count = index + 1;
  }
  return count;
}

function holdsPartOfRegion(text: string, comments: Span[]): boolean {
  let depth = 0;
  for (const comment of comments) {
    const marker = regionMarker(text, comment);
    if (marker) depth += marker === "start" ? 1 : -1;
    if (depth < 0) return true;
  }
  return depth > 0;
}

function slotsOf(analysis: Analysis, object: Node): EntrySlot[] {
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
    const margin = columnAt(analysis, entryStart(following ?? node));
    const count = closesLine ? after.length : countTrailing(analysis, from, after, limit, margin);
    const own = before.concat(after.slice(0, count));
    const staying = countStaying(text, after.slice(count), limit);
    nextStart = following ? (after[count + staying]?.start ?? limit) : limit;

    const tailEnd = own.at(-1)?.end ?? node.end;
    // A comma that starts a line stays where it is, with the space between entries.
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
    const pinned = holdsPartOfRegion(text, commentsIn(analysis, start, tailEnd));
    return { start, end: nextStart, comma: hasComma ? "," : "", space, entry, endsSection: staying > 0, pinned };
  });
}
