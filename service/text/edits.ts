import type { Edit } from "../../core/diagnostic.js";
import { difference } from "./change.js";

/** Editors slow down badly past this many edits. */
const MAX_EDITS = 1000;

function splitsPair(text: string, offset: number): boolean {
  // Reading past an end is slow.
  if (offset === 0 || offset === text.length) return false;
  const before = text.charCodeAt(offset - 1);
  const after = text.charCodeAt(offset);
  return (before === 13 && after === 10) || ((before & 0xfc00) === 0xd800 && (after & 0xfc00) === 0xdc00);
}

/** The smallest edit that puts `wanted` in the place of `[start, end)` and splits no CRLF or surrogate pair. */
export function smallestEdit(text: string, start: number, end: number, wanted: string): Edit {
  if (start === end) return { start, end, text: wanted };
  const present = text.slice(start, end);
  if (wanted.length === present.length + 1 && wanted.charCodeAt(0) === 44 && wanted.endsWith(present)) {
    return { start, end: start, text: "," };
  }
  let { start: from, oldEnd, newEnd } = difference(present, wanted);
  if (splitsPair(present, from) || splitsPair(wanted, from)) from--;
  if (splitsPair(present, oldEnd) || splitsPair(wanted, newEnd)) {
    oldEnd++;
    newEnd++;
  }
  return { start: start + from, end: start + oldEnd, text: wanted.slice(from, newEnd) };
}

/** The text of `[start, end)` after edits that are in order. */
export function applyEdits(text: string, edits: Edit[], start = 0, end = text.length): string {
  const pieces: string[] = [];
  let offset = start;
  for (const edit of edits) {
    pieces.push(text.slice(offset, edit.start), edit.text);
    offset = edit.end;
  }
  pieces.push(text.slice(offset, end));
  return pieces.join("");
}

/** Joins the edits that lie closest together, until few enough are left. */
export function mergeEdits(text: string, edits: Edit[]): Edit[] {
  if (edits.length <= MAX_EDITS) return edits;
  const gaps = new Int32Array(edits.length - 1);
  for (let index = 0; index < gaps.length; index++) {
    gaps[index] = (edits[index + 1] as Edit).start - (edits[index] as Edit).end;
  }
  const sorted = gaps.slice().sort();
  const firstKept = gaps.length - (MAX_EDITS - 1);
  const threshold = sorted[firstKept] as number;
  const lastTie = sorted.lastIndexOf(threshold);
  // Where only some gaps of one width can stay, they are spread evenly over the file.
  const keptTies = lastTie + 1 - firstKept;
  const ties = lastTie + 1 - sorted.indexOf(threshold);
  const merged: Edit[] = [];
  for (let index = 0, first = 0, credit = 0; index < edits.length; index++) {
    const gap = gaps[index] ?? Number.POSITIVE_INFINITY;
    if (gap < threshold) continue;
    if (gap === threshold) {
      credit += keptTies;
      if (credit < ties) continue;
      credit -= ties;
    }
    const { start } = edits[first] as Edit;
    const { end } = edits[index] as Edit;
    merged.push({ start, end, text: applyEdits(text, edits.slice(first, index + 1), start, end) });
    first = index + 1;
  }
  return merged;
}

/** The characters that edits write. */
export function sizeOf(edits: Edit[]): number {
  return edits.reduce((size, { text }) => size + text.length, 0);
}

/** The edits with the effect of two rounds in a row. `middle` is the text between the rounds. */
export function composeEdits(middle: string, first: Edit[], second: Edit[]): Edit[] {
  const composed: Edit[] = [];
  /** From an offset in the original to the same place in `middle`. */
  let shift = 0;
  for (let earlier = 0, later = 0; earlier < first.length || later < second.length; ) {
    const startOfEarlier = () => (first[earlier]?.start ?? Number.POSITIVE_INFINITY) + shift;
    const startOfLater = () => second[later]?.start ?? Number.POSITIVE_INFINITY;
    const start = Math.min(startOfEarlier(), startOfLater());
    const [originalStart, firstLater] = [start - shift, later];
    let end = start;
    while (Math.min(startOfEarlier(), startOfLater()) <= end) {
      if (startOfLater() <= end) end = Math.max(end, (second[later++] as Edit).end);
      else {
        const edit = first[earlier++] as Edit;
        shift += edit.text.length - (edit.end - edit.start);
        end = Math.max(end, edit.end + shift);
      }
    }
    const text = applyEdits(middle, second.slice(firstLater, later), start, end);
    composed.push({ start: originalStart, end: end - shift, text });
  }
  return composed;
}
