// The text of a YAML or TOML file, which is written line by line and has `#` comments.
import type { Span } from "../../core/diagnostic.js";
import { visible } from "../../core/excerpt.js";
import { Output } from "./output.js";
import type { Source } from "./source.js";
import { BLANK } from "./value.js";

/** What neither format may hold as it is, or some reader takes for a line break. */
export const NEEDS_ESCAPE = /(?![\t\n])[\p{Cc}\p{Zl}\p{Zp}\uFEFF\uFFFE\uFFFF]/u;

/** A string in double quotes, with the escapes that both formats know. */
export function doubleQuoted(text: string): string {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  return JSON.stringify(text).replace(new RegExp(NEEDS_ESCAPE, "gu"), escaped);
}

/** The lines of a comment that is spelt as in Duper. */
function hashLinesOf(comment: string): string[] {
  const safe = comment.replace(new RegExp(NEEDS_ESCAPE, "gu"), (character) =>
    visible(character).replace(NEEDS_ESCAPE, "?"),
  );
  if (safe.startsWith("//"))
    return [safe.replace(/^\/+/, (slashes) => (slashes.length > 2 ? "#".repeat(slashes.length) : "#"))];
  const lines = safe.slice(2, -2).replace(/^\*/, "").trim().split("\n");
  return lines.map((line) => `# ${line.replace(/^\s*(?:\*(?: |$))?/, "")}`.trimEnd());
}

export class HashLines {
  readonly #out: Output;
  #wantsBlank = false;
  #mayBlank = false;

  constructor(source: Source) {
    this.#out = new Output(source, "");
  }

  get text(): string {
    return this.#out.text;
  }

  /** The first of the comments `beside` it ends the line, and any others follow on lines of their own. */
  line(margin: string, text: string, place: Span, beside: string[] = []): void {
    const [first, ...others] = beside.flatMap(hashLinesOf);
    this.#out.add(`${this.#wantsBlank ? "\n" : ""}${margin}${text}${first ? ` ${first}` : ""}\n`, place);
    this.#wantsBlank = false;
    this.#mayBlank = true;
    for (const comment of others) this.line(margin, comment, place);
  }

  comments(margin: string, comments: string[] | undefined, place: Span): void {
    for (const comment of comments ?? []) {
      if (comment === BLANK) this.blank();
      else for (const line of hashLinesOf(comment)) this.line(margin, line, place);
    }
  }

  /** One at most stands between two lines. */
  blank(): void {
    this.#wantsBlank = this.#mayBlank;
  }

  /** No blank line may come next. */
  keepClose(): void {
    this.#mayBlank = false;
  }
}
