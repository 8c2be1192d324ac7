// Prettier's pragmas. As in JavaScript, one counts at the start of a line of the file's first comment.

const FIRST_COMMENT = /^\s*(?:\/\/(.*)|\/\*([\s\S]*?)\*\/)/;

function pragmasIn(text: string): string[] {
  const [, line, block] = FIRST_COMMENT.exec(text) ?? [];
  return (line ?? block ?? "").split(/[\r\n]/).flatMap((row) => /^[ \t*]*@(\S+)/.exec(row)?.[1] ?? []);
}

export const hasPragma = (text: string) => pragmasIn(text).some((name) => name === "format" || name === "prettier");

export const hasIgnorePragma = (text: string) =>
  pragmasIn(text).some((name) => name === "noformat" || name === "noprettier");

/** For a formatted text, which ends with its line ending. */
export function withPragma(text: string): string {
  // A new first comment would put an end to `@noformat`.
  if (hasPragma(text) || hasIgnorePragma(text)) return text;
  const eol = /\r\n$|\r$/.exec(text.slice(-2))?.[0] ?? "\n";
  return `/** @format */${eol}${eol}${text}`;
}
