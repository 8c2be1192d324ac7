import type { Diagnostic, Span } from "../../core/diagnostic.js";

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

/** Moves, in place, the parts of a diagnostic that start at or after `from`. */
export function shiftDiagnostic(diagnostic: Diagnostic, from: number, by: number): void {
  shiftSpan(diagnostic, from, by);
  if (diagnostic.related) shiftSpan(diagnostic.related, from, by);
  for (const fix of diagnostic.fixes ?? []) for (const edit of fix.edits) shiftSpan(edit, from, by);
}

/** Drops the diagnostics that start inside a change, and moves what lies after it. */
export function diagnosticsOutside(diagnostics: Diagnostic[], { start, oldEnd, newEnd }: Change): Diagnostic[] {
  return diagnostics.filter((diagnostic) => {
    if (diagnostic.start >= start && diagnostic.start < oldEnd) return false;
    shiftDiagnostic(diagnostic, oldEnd, newEnd - oldEnd);
    return true;
  });
}

/** `Array.prototype.splice`, for more items than fit in a call's arguments. */
export function spliced<T>(items: T[], from: number, to: number, inserted: T[]): T[] {
  if (inserted.length > 1000) return items.slice(0, from).concat(inserted, items.slice(to));
  items.splice(from, to - from, ...inserted);
  return items;
}
