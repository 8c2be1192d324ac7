import type { CompletionItemKind } from "vscode-languageserver-types";
import type { Description } from "../../schema/assistance/descriptions.js";
import type { Node } from "../../syntax/tree.js";

/** Text to insert, in three parts. The middle one is selected for typing over, where snippets are supported. */
export type Template = [before: string, selected: string, after: string];

interface Described {
  detail?: string | undefined;
  description?: Description | undefined;
  /** Stands for `value` where snippets are supported, and may have several tab stops. */
  snippet?: string | undefined;
}

export interface KeySuggestion extends Described {
  name: string;
  /** By default, plain where that is legal. */
  spelling?: string;
  /** For an entry that has no colon yet. */
  value: Template;
}

export interface ValueSuggestion extends Described {
  label: string;
  kind: CompletionItemKind;
  /** What the user would type to reach it, if not the label. */
  typed?: string;
  /** Where the file has this value already. */
  source?: Node;
  value: Template;
}

export interface Candidate extends ValueSuggestion {
  typed: string;
  /**
   * - `element`: a whole entry or value, with the punctuation after it.
   * - `before`: the same, in front of the entry or value that follows the cursor.
   * - `token`: only a key, a name or a string's text, where the rest is there already.
   * - `wrapper`: an identifier around the value that follows the cursor.
   */
  role: "element" | "before" | "token" | "wrapper";
}

export const literally = (text: string): Template => [text, "", ""];

export const BLANK_VALUES = {
  object: ["{", "", "}"],
  array: ["[", "", "]"],
  tuple: ["(", "", ")"],
  string: ['"', "", '"'],
  bytes: ['b"', "", '"'],
  number: ["", "0", ""],
  boolean: ["", "false", ""],
  null: ["", "null", ""],
} satisfies Record<string, Template>;
