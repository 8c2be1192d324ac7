import type { CodeAction } from "vscode-languageserver-types";
import type { Edit } from "../../../core/diagnostic.js";

/** A code action whose edits are not worked out yet. */
export interface Offer extends Pick<CodeAction, "title" | "diagnostics" | "isPreferred"> {
  /** About how many characters `edits` has to read or write. */
  cost: number;
  /** In order. None if it turns out that there is nothing to do. */
  edits(): Edit[];
}
