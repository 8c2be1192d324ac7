/** As much of a text as a pop-up has room for. */
export function preview(text: string): string {
  const shown = text.slice(0, 1000).split("\n", 20).join("\n");
  return shown.length < text.length ? `${shown.replace(/[\uD800-\uDBFF]$/, "")}…` : text;
}
