import { visible, visibleLines } from "../../../core/excerpt.js";
import { escapeMarkdown } from "./markdown-escapes.js";

/**
 * Writes for a client that does or does not render Markdown. File content must go through `code` or `block`:
 * backslash escapes alone do not stop every renderer from making links of addresses.
 */
export interface Markup {
  /** For our own words only. */
  strong(words: string): string;
  code(content: string): string;
  block(content: string): string;
  /** Somebody else's sentences, such as a schema's description, which must wrap as code does not. `markdown` must be safe. */
  prose(content: string, markdown?: string): string;
  /** Empty where pictures cannot be shown. */
  image(mediaType: string, base64: string): string;
  /** Puts each on a line of its own. */
  lines(lines: string[]): string;
}

function fenceFor(content: string, shortest: number): string {
  let length = shortest;
  for (const [run] of content.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return "`".repeat(length);
}

const MARKDOWN: Markup = {
  strong: (words) => `**${words}**`,
  code(content) {
    const fence = fenceFor(content, 1);
    const padding = /^$|^[ `]|[ `]$/.test(content) ? " " : "";
    return fence + padding + visible(content) + padding + fence;
  },
  block(content) {
    const fence = fenceFor(content, 3);
    return `${fence}text\n${visibleLines(content)}\n${fence}`;
  },
  prose: (content, markdown) => markdown ?? escapeMarkdown(visibleLines(content)),
  image: (mediaType, base64) => `![Preview](data:${mediaType};base64,${base64})`,
  lines: (lines) => lines.join("  \n"),
};

const PLAIN_TEXT: Markup = {
  strong: (words) => words,
  code: visible,
  block: visibleLines,
  prose: visibleLines,
  image: () => "",
  lines: (lines) => lines.join("\n"),
};

export function markupFor(markdown: boolean): Markup {
  return markdown ? MARKDOWN : PLAIN_TEXT;
}

/** "1 byte", "1,024 bytes". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? one : many}`;
}
