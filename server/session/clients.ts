// What each editor needs that its capabilities do not say. No other code knows an editor by its name.

export interface Quirks {
  /** Whether its messages arrive in the order in which it made them. */
  order: "kept" | "shuffled" | "unknown";
  /** It drops a formatting if the text has changed since it asked. */
  dropsStaleFormatting: boolean;
  /** It shows a message in its status line, where it is in nobody's way. */
  hasStatusLine: boolean;
  /** Without this, it inserts nothing for a snippet's list of choices. */
  takesSnippetChoices: boolean;
}

const USUAL: Quirks = {
  order: "unknown",
  dropsStaleFormatting: false,
  hasStatusLine: false,
  takesSnippetChoices: true,
};

/** By the start of the name that each gives in `initialize`. */
const CLIENTS: Record<string, Partial<Quirks>> = {
  helix: { order: "shuffled", dropsStaleFormatting: true, hasStatusLine: true, takesSnippetChoices: false },
  neovim: { order: "kept" },
};

/** A new object each time, since a session corrects `order` when it sees a change arrive late. */
export function quirksOf(clientName = ""): Quirks {
  const [, known] = Object.entries(CLIENTS).find(([name]) => clientName.toLowerCase().startsWith(name)) ?? [];
  return { ...USUAL, ...known };
}
