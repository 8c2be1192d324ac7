export function isLineBreak(code: number): boolean {
  return code === 10 || code === 13;
}

/** The offset of the next line break, or `limit`. */
export function lineEnd(text: string, offset: number, limit = text.length): number {
  let end = offset;
  while (end < limit && !isLineBreak(text.charCodeAt(end))) end++;
  return end;
}

export function lineStart(text: string, offset: number, limit = 0): number {
  let start = offset;
  while (start > limit && !isLineBreak(text.charCodeAt(start - 1))) start--;
  return start;
}

export function hasLineBreak(text: string, start: number, end: number): boolean {
  return lineEnd(text, start, end) < end;
}

/** The first line ending in the text, or LF. */
export function lineEnding(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** The width of the indentation before an offset, with a tab as four. -1 if there is other text before it on its line. */
export function indentBefore(text: string, offset: number): number {
  let start = offset;
  let width = 0;
  for (; text[start - 1] === " " || text[start - 1] === "\t"; start--) width += text[start - 1] === " " ? 1 : 4;
  return start === 0 || isLineBreak(text.charCodeAt(start - 1)) ? width : -1;
}
