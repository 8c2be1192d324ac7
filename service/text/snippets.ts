/** Text that stands for itself in LSP's snippet syntax. */
export function escapeSnippet(text: string): string {
  return text.replace(/[$}\\]/g, "\\$&");
}
