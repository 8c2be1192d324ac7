// The spelling of a gap between two tokens that holds comments.
import type { Span } from "../../core/diagnostic.js";

export interface Gap {
  comments: Comment[];
  /** Line breaks between the last comment and the next token; 2 for a blank line. */
  breaksAfter: number;
}

interface Comment {
  text: string;
  endsLine: boolean;
  breaksBefore: number;
  beforeComma: boolean;
}

const BLANK_LINE = /(?:\n|\r(?!\n))[ \t]*[\r\n]/;

/** Counts line breaks: 0, 1, or 2 for a blank line. */
export function breaksIn(space: string): number {
  return BLANK_LINE.test(space) ? 2 : /[\r\n]/.test(space) ? 1 : 0;
}

export function readGap(text: string, { start, end }: Span, spans: Span[], comma: number): Gap {
  let offset = start;
  const comments = spans.map((span) => {
    const breaksBefore = breaksIn(text.slice(offset, span.start));
    offset = span.end;
    const endsLine = text[span.start + 1] === "/";
    return { text: text.slice(span.start, span.end), endsLine, breaksBefore, beforeComma: span.start < comma };
  });
  return { comments, breaksAfter: breaksIn(text.slice(offset, end)) };
}

export interface InlineStyle {
  /** What the gap would be without comments: nothing, a space, or a comma and a space. */
  plain: string;
  /** The gap follows an opening bracket, which takes no space after it. */
  opening: boolean;
  /** A line ending and indentation, for after a line comment. */
  newLine: string;
}

/** A gap that stays on its line, unless a line comment forces a break. */
export function inlineGap({ comments, breaksAfter }: Gap, { plain, opening, newLine }: InlineStyle): string {
  const breaks = comments.some(({ endsLine }) => endsLine);
  let comma = plain.startsWith(",");
  let result = "";
  for (const comment of comments) {
    if (comma && !comment.beforeComma) {
      result += ",";
      comma = false;
    }
    const hugs = opening && result === "" && !comment.endsLine;
    result += (breaks && comment.breaksBefore > 0 ? newLine : hugs ? "" : " ") + comment.text;
  }
  if (breaks && breaksAfter > 0) return result + newLine;
  return comma ? `${result}, ` : result + (plain || opening ? " " : "");
}

export interface BlockStyle {
  comma: boolean;
  /** No element comes before the gap, or none after it. */
  first: boolean;
  last: boolean;
  eol: string;
  /** What starts a comment's line, and the next token's. */
  commentLine: string;
  nextLine: string;
}

/** A gap after which the next token starts a line. */
export function blockGap({ comments, breaksAfter }: Gap, style: BlockStyle): string {
  const { first, last, eol, commentLine } = style;
  const firstBreak = comments.findIndex(({ breaksBefore }) => breaksBefore > 0);
  let trailing = firstBreak < 0 ? comments.length : firstBreak;
  // In `1, /* two */ 2` the comment goes with what follows it.
  if (firstBreak < 0 && breaksAfter === 0 && !last) trailing = comments.filter(({ beforeComma }) => beforeComma).length;
  const onLine = comments.slice(0, trailing);
  const commaAt = onLine.findLastIndex(({ beforeComma }) => beforeComma) + 1;
  const parts = onLine.map(({ text }) => ` ${text}`);
  if (style.comma) parts.splice(onLine[commaAt - 1]?.endsLine ? 0 : commaAt, 0, ",");
  comments.slice(trailing).forEach(({ text, breaksBefore }, index) => {
    const blank = breaksBefore === 2 && !(first && index === 0);
    parts.push((blank ? eol : "") + (breaksBefore > 0 || index === 0 ? commentLine : " ") + text);
  });
  const ownLines = trailing < comments.length;
  if (ownLines && breaksAfter === 0 && !last) return `${parts.join("")} `;
  return parts.join("") + (breaksAfter === 2 && !last && (ownLines || !first) ? eol : "") + style.nextLine;
}
