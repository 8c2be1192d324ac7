const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Spells out the characters that would move a terminal's cursor or reorder a line. */
export function visible(text: string): string {
  return text.replace(INVISIBLE, (character) => {
    const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
    return SHORT_ESCAPES[character] ?? (hex.length > 4 ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`);
  });
}

/** A user's text, made fit to stand in a one-line message. */
export function excerpt(text: string, length = 40): string {
  if (text.length <= length) return visible(text);
  return `${visible(text.slice(0, length - 1).replace(/[\uD800-\uDBFF]$/, ""))}…`;
}

export function visibleLines(text: string): string {
  return text.replace(/[^\n\t]+/g, visible);
}
