/** Text that stands for itself in LSP's snippet syntax. */
export function escapeSnippet(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}

/** Turns each list of choices into a placeholder that holds the first. */
export function withFirstChoices(snippet: string): string {
  return snippet.replace(
    /\\.|\$\{(\d+)\|((?:\\.|[^\\,|])*)(?:,(?:\\.|[^\\|])*)?\|\}/gs,
    (found, stop?: string, first = "") =>
      stop ? `\${${stop}:${escapeSnippet(first.replace(/\\([,|\\])/g, "$1"))}}` : found,
  );
}
