/** As much of a text as a pop-up has room for. */
export function preview(text: string, length = 1000, lines = 20): string {
  const shown = text.slice(0, length).split("\n", lines).join("\n");
  return shown.length < text.length ? `${shown.replace(/[\uD800-\uDBFF]$/, "")}…` : text;
}
