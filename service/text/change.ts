import type { Problem, Span } from "../../core/diagnostic.js";

/** The old text's `[start, oldEnd)` became the new text's `[start, newEnd)`. */
export interface Change {
  start: number;
  oldEnd: number;
  newEnd: number;
}

/** One change with the effect of two in a row. */
export function combine(first: Change, second: Change): Change {
  const end = Math.max(first.newEnd, second.oldEnd);
  return {
    start: Math.min(first.start, second.start),
    oldEnd: end - first.newEnd + first.oldEnd,
    newEnd: end - second.oldEnd + second.newEnd,
  };
}

/** The smallest change that turns one text into the other. */
export function difference(before: string, after: string): Change {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let oldEnd = before.length;
  let newEnd = after.length;
  while (oldEnd > start && newEnd > start && before.charCodeAt(oldEnd - 1) === after.charCodeAt(newEnd - 1)) {
    oldEnd--;
    newEnd--;
  }
  return { start, oldEnd, newEnd };
}

function shiftSpan(span: Span, from: number, by: number): void {
  if (span.start < from) return;
  span.start += by;
  span.end += by;
}

/** Moves, in place, the parts of a problem that start at or after `from`. */
export function shiftProblem(problem: Problem, from: number, by: number): void {
  shiftSpan(problem, from, by);
  if (problem.related) shiftSpan(problem.related, from, by);
  for (const fix of problem.fixes ?? []) for (const edit of fix.edits) shiftSpan(edit, from, by);
}

/** Drops the problems that start inside a change, and moves what lies after it. */
export function problemsOutside(problems: Problem[], { start, oldEnd, newEnd }: Change): Problem[] {
  return problems.filter((problem) => {
    if (problem.start >= start && problem.start < oldEnd) return false;
    shiftProblem(problem, oldEnd, newEnd - oldEnd);
    return true;
  });
}

/** `Array.prototype.splice`, for more items than fit in a call's arguments. */
export function spliced<T>(items: T[], from: number, to: number, inserted: T[]): T[] {
  if (inserted.length > 1000) return items.slice(0, from).concat(inserted, items.slice(to));
  items.splice(from, to - from, ...inserted);
  return items;
}
