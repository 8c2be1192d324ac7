// Editors other than VS Code follow CommonMark, and may find an image where `marked` finds code.
import MarkdownIt, { type Env } from "markdown-it";

const MAX_NESTING = 20;
const UNSAFE = new Set(["image", "html_block", "html_inline"]);

/** A table's `|` cuts a code span in two, so it matters whether a client knows tables. */
const READERS = [new MarkdownIt("commonmark"), new MarkdownIt("commonmark").enable("table")];
// It would hide the links that we look for.
for (const reader of READERS) reader.validateLink = () => true;

/** Whether Markdown has no image, HTML or definition, and only links that pass. Its last paragraph must be `last`. */
export function isSafeCommonMark(text: string, last: string, isSafeLink: (address: string) => boolean): boolean {
  return READERS.every((reader) => {
    const found: Env = {};
    const blocks = reader.parse(text, found);
    const tokens = blocks.flatMap((block) => [block, ...(block.children ?? [])]);
    const isSafe = (token: (typeof tokens)[number]) => {
      // The reader skips what lies deeper.
      if (UNSAFE.has(token.type) || token.level >= MAX_NESTING - 1) return false;
      return token.type !== "link_open" || isSafeLink(String(token.attrGet("href")));
    };
    return !found.references && blocks.at(-2)?.content === last && tokens.every(isSafe);
  });
}
