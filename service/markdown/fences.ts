// Finds the Duper in a Markdown file, with the parser that VS Code's preview uses.
import MarkdownIt from "markdown-it";
import { applyEdits } from "../text/edits.js";
import { Positions } from "../text/positions.js";
import { Fence } from "./fence.js";
import { withoutFrontMatter } from "./front-matter.js";
import { fenceLanguage } from "./language.js";

/** With `html`, a fence inside an HTML comment is none. Only blocks matter, so inline text is not parsed. */
const parser = new MarkdownIt({ html: true }).disable([
  "inline",
  "linkify",
  "replacements",
  "smartquotes",
  "text_join",
]);

/** How far a parse has come. */
type Progress = { wanted: number; tokensSeen: number };

// The parser cannot pause, so this rule takes all the rest of the text once there are enough fences.
parser.block.ruler.before("table", "enough", (state, _, endLine) => {
  const progress = state.env as Progress;
  for (; progress.tokensSeen < state.tokens.length; progress.tokensSeen++) {
    const token = state.tokens[progress.tokensSeen];
    if (token?.type === "fence" && fenceLanguage(token.info)) progress.wanted--;
  }
  if (progress.wanted > 0) return false;
  state.line = endLine;
  return true;
});

/** The `duper` and `duperl` fences that are not marked `ignore`, in order, up to `most` of them. */
export function fencesIn(markdown: string, most = Number.POSITIVE_INFINITY): Fence[] {
  const progress: Progress = { wanted: most, tokensSeen: 0 };
  const file = { text: markdown, positions: new Positions(markdown) };
  return parser
    .parse(withoutFrontMatter(markdown.replace(/^\uFEFF/, "")), progress)
    .flatMap(({ type, info, map, content }) => {
      const language = type === "fence" ? fenceLanguage(info) : undefined;
      if (!language || !map) return [];
      // The block's lines are the opening marks, the contents, and the closing marks if there are any.
      const isClosed = map[1] - map[0] > 1 + (content.match(/[^\n]*\n|[^\n]+/g)?.length ?? 0);
      return [new Fence(file, map[0], content, isClosed, language)];
    });
}

/** The Markdown with new texts in its fences. Undefined if Markdown would not read them back as they are given. */
export function withFenceTexts(markdown: string, texts: string[]): string | undefined {
  const edits = fencesIn(markdown).flatMap((fence, index) =>
    texts[index] === fence.text ? [] : fence.edit(texts[index] ?? ""),
  );
  if (edits.length === 0) return markdown;
  const result = applyEdits(markdown, edits);
  const after = fencesIn(result);
  return after.length === texts.length && after.every(({ text }, index) => text === texts[index]) ? result : undefined;
}
