import type { Writable } from "node:stream";
import type { Span } from "../core/diagnostic.js";
import { visible } from "../core/excerpt.js";
import type { Analysis, RatedDiagnostic } from "../service/index.js";
import { inert, withoutCommands } from "./inert.js";

type Source = Pick<Analysis, "text" | "positions">;

const STYLES = { error: "1;31", warning: "1;33", info: "1;34", hint: "1;36", bold: "1", dim: "2" };
/** Characters shown on either side of a mark, since a minified file is one line. */
const CONTEXT = 60;

export function wantsColour(stream: Writable): boolean {
  return "isTTY" in stream && stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}

/** A diagnostic with its line of source, in the form that terminals and editors link. */
export function frame(file: string, source: Source, diagnostic: RatedDiagnostic, colour: boolean): string {
  const paint = (style: keyof typeof STYLES, text: string) => (colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text);
  const { severity, code, message, related } = diagnostic;
  const { line, character } = source.positions.positionAt(diagnostic.start);
  const gutter = String(Math.max(line, source.positions.lineAt(related?.start ?? 0)) + 1).length + 2;
  const snippet = (span: Span, mark: string, style: keyof typeof STYLES, label = "") => {
    const { number, before, marked, after } = cut(source, span);
    const marks = " ".repeat(width(before)) + paint(style, mark.repeat(Math.max(1, width(marked))) + label);
    const bar = (text: string) => paint("dim", `${text.padStart(gutter)} |`);
    return `${bar(String(number))} ${before}${marked}${after}\n${bar("")} ${marks}\n`;
  };
  const place = paint("bold", `${inert(file)}:${line + 1}:${character + 1}:`);
  const heading = `${place} ${paint(severity, `${severity}[${code}]:`)} ${inert(message)}\n`;
  if (source.text === "") return `${heading}\n`;
  return `${heading}${snippet(diagnostic, "^", severity)}${related ? snippet(related, "-", "hint", ` ${inert(related.message)}`) : ""}\n`;
}

function cut({ text, positions }: Source, span: Span) {
  const line = positions.lineAt(span.start);
  const { start, end } = positions.lineSpan(line);
  const markEnd = Math.min(span.end, end, span.start + CONTEXT);
  const from = Math.max(start, span.start - CONTEXT);
  const to = Math.min(end, markEnd + CONTEXT);
  const shown = (a: number, b: number) =>
    withoutCommands(visible(text.slice(a, b).replaceAll("\t", "    ")), text.slice(start, a));
  const splitsPair = (offset: number) => ((text.charCodeAt(offset) & 0xfc00) === 0xdc00 ? 1 : 0);
  const middle = markEnd + splitsPair(markEnd);
  return {
    number: line + 1,
    before: (from > start ? "…" : "") + shown(from + splitsPair(from), Math.min(span.start, end)),
    marked: shown(span.start, middle),
    after: shown(middle, to + splitsPair(to)) + (to < end ? "…" : ""),
  };
}

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{20000}-\u{3FFFD}]/u;

/** In terminal cells. */
function width(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  return [...text].reduce((sum, character) => sum + (/\p{Mn}/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1), 0);
}
