// An editor keeps an item listed and selected for as long as the typing matches its filter text, and Enter or Tab then
// accepts it. So that text ends where the user may be typing a value of their own: 80 is not the start of 8080.
// VS Code stops filtering once a word that is a number begins, so language-configuration.json counts no number as a word.
import { CompletionItemKind } from "vscode-languageserver-types";
import type { Candidate } from "./suggestion.js";

/** A digit with the punctuation before it, or an opening bracket. */
const OWN_VALUE = /[^\p{L}\d"']*\d|[([{]/u;
/** An empty filter text stands for the label, so this stands for one that no typing matches. */
const NO_MATCH = "…";

/** `written` is the part of the token before the cursor. */
export function filterTextOf({ typed, kind }: Candidate, written: string): string {
  // Without its closing quote, the item leaves the list as soon as that is typed.
  const whole = typed.replace(/(?<=.)["']$/, "");
  const isName = kind === CompletionItemKind.Class || kind === CompletionItemKind.EnumMember;
  if (kind === CompletionItemKind.Property || (isName && written !== "" && !/[([{]/.test(whole))) return whole;
  const matched = whole.startsWith(written) && !/\d$/.test(written) ? written.length : 0;
  const ownValue = whole.slice(matched).search(OWN_VALUE);
  return (ownValue < 0 ? whole : whole.slice(0, matched + ownValue)) || NO_MATCH;
}
