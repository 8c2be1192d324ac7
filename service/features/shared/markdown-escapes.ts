// Neovim shows Markdown's backslashes as they are, so only what a renderer would act on gets one.

/** Each pattern matches one character. They follow CommonMark, with GitHub's tables and links of bare addresses. */
const ACTIVE = [
  /\\(?=[!-/:-@[-`{-~]|$)/, // An escape, or a line break
  /`/,
  /<(?=[A-Za-z/!?])/, // HTML
  /&(?=#?\w+;)/, // An entity
  /\](?=[(:])/, // A link, an image or a link's definition
  /:(?=\/\/)|(?<=[Ww]{3})\.|(?<=\S)@(?=\S)/, // A bare address
  /^(?:>|#(?=#*(?:\s|$))|[+*-](?=\s|$))/, // A quotation, a heading or a list
  /(?<=^\d{1,9})[.)](?=\s|$)/, // A numbered list
  /^[-=|:](?=[-=|: \t]*$)/, // A rule, or the line under a heading or a table's head
];

/** These act in pairs, and not between spaces. Nor does an underscore within a word. */
const PAIRED = {
  "*": /(?<! )\*|\*(?! )/,
  "~": /(?<! )~|~(?! )/,
  _: /(?<![A-Za-z\d])_|_(?![A-Za-z\d])/,
};

/** Markdown that renders as the text itself, line for line. */
export function escapeMarkdown(text: string): string {
  const paired = Object.entries(PAIRED).flatMap(([mark, pattern]) =>
    text.indexOf(mark) < text.lastIndexOf(mark) ? [pattern] : [],
  );
  const active = new RegExp([...ACTIVE, ...paired].map(({ source }) => source).join("|"), "g");
  const lines = text.trim().split("\n");
  return lines.map((line) => line.trim().replace(active, "\\$&")).join("  \n");
}
