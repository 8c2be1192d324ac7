import type { Edit, Span } from "../../core/diagnostic.js";

/** Spaces and a comma that end a line, any blank lines, and the next line's indentation. */
const ACROSS_LINES = /^([ \t,]*)[\r\n](?:[ \t\r\n]*[\r\n])?([ \t]*)$/;

/** The formatter's edits that lie inside a span. Each is a whole gap's, so any choice of them keeps the value. */
export function editsWithin(text: string, edits: Edit[], span: Span): Edit[] {
  const isInside = ({ start, end }: Span) => start >= span.start && end <= span.end;
  return edits
    .filter(({ start, end }) => end >= span.start && start <= span.end)
    .flatMap((edit) => (isInside(edit) ? [edit] : atLineEnds(text, edit).filter(isInside)));
}

/** Splits a gap's edit at its line breaks, so that selecting whole lines formats the first indent and last comma. */
function atLineEnds(text: string, { start, end, text: wanted }: Edit): Edit[] {
  const [, oldEnding, oldMargin] = ACROSS_LINES.exec(text.slice(start, end)) ?? [];
  const [, ending, margin] = ACROSS_LINES.exec(wanted) ?? [];
  if (oldEnding === undefined || oldMargin === undefined || ending === undefined || margin === undefined) return [];
  return [
    { start, end: start + oldEnding.length, text: ending },
    { start: end - oldMargin.length, end, text: margin },
  ].filter((edit) => text.slice(edit.start, edit.end) !== edit.text);
}
