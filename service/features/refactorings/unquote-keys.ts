import type { Edit } from "../../../core/diagnostic.js";
import type { Analysis } from "../../analysis/document.js";
import type { Node } from "../../syntax/tree.js";
import { keyText } from "../../syntax/tree.js";
import { isQuietPlainKey } from "../shared/literals.js";
import type { Offer } from "../shared/offer.js";
import { walk } from "../shared/walk.js";

/** Unquoting is offered if a key has needless quotes around the cursor, or in the first so many nodes. */
const SAMPLE = 1000;

function unquoted(text: string, { key, colon }: Node): Edit | undefined {
  // In a half-typed file, a quote may be all that separates a key from its neighbours.
  if (key?.kind !== "string" || text[colon] !== ":" || !/[{,\s/]/.test(text.charAt(key.start - 1))) return undefined;
  const name = keyText(text, key);
  return isQuietPlainKey(name) ? { start: key.start, end: key.end, text: name } : undefined;
}

export function unquoteOffers({ text, root }: Analysis, path: Node[]): Offer[] {
  let found = path.some((node) => unquoted(text, node));
  let left = SAMPLE;
  walk(root, root, (node) => {
    found ||= unquoted(text, node) !== undefined;
    return !found && --left > 0;
  });
  const edits = () => {
    const all: Edit[] = [];
    walk(root, root, (node) => {
      const edit = unquoted(text, node);
      if (edit) all.push(edit);
      return true;
    });
    return all;
  };
  return found ? [{ title: "Unquote all keys that can be plain", cost: text.length, edits }] : [];
}
