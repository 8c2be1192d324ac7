/** Each runs from the first line to a line of its own. Without that line, `---` is a rule. */
const YAML = /^---[ \t]*(?=[\r\n]).*?[\r\n](?:---|\.\.\.)[ \t]*(?=[\r\n]|$)/s;
const TOML = /^\+\+\+[ \t]*(?=[\r\n]).*?[\r\n]\+\+\+[ \t]*(?=[\r\n]|$)/s;

/** The text with blank lines in place of its front matter, which is not Markdown. */
export function withoutFrontMatter(markdown: string): string {
  const [matter = ""] = YAML.exec(markdown) ?? TOML.exec(markdown) ?? [];
  // A space keeps a CR from joining the next line's LF.
  return matter.replace(/[^\r\n]+/g, " ") + markdown.slice(matter.length);
}
