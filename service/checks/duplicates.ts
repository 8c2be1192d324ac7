import type { Report } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import type { Key, Node } from "../syntax/tree.js";
import { keyText } from "../syntax/tree.js";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
/** Room for most objects. For more keys, comparing each with each would be slower than a map. */
const hashes = new Int32Array(32);

/** A quick test that allocates nothing. It cannot tell for a key with an escape, or a raw one. */
function areSurelyDistinct(text: string, entries: Node[]): boolean {
  if (entries.length > hashes.length) return false;
  for (let index = 0; index < entries.length; index++) {
    const { kind, start, end } = (entries[index] as Node).key as Key;
    const quotes = Number(kind === "string");
    if (quotes && text.charCodeAt(start) !== QUOTE) return false;
    let hash = 0;
    for (let at = start + quotes; at < end - quotes; at++) {
      const code = text.charCodeAt(at);
      if (code === BACKSLASH) return false;
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    for (let earlier = 0; earlier < index; earlier++) if (hashes[earlier] === hash) return false;
    hashes[index] = hash;
  }
  return true;
}

export function checkDuplicateKeys(text: string, object: Node, report: Report): void {
  if (areSurelyDistinct(text, object.children)) return;
  const seen = new Map<string, Key>();
  for (const { key } of object.children) {
    if (!key || key.kind === "broken") continue;
    const name = keyText(text, key);
    const first = seen.get(name);
    if (!first) seen.set(name, key);
    else {
      report({
        code: "duplicate-key",
        start: key.start,
        end: key.end,
        message: `This object already has the key "${excerpt(name)}". Remove or rename one of the two.`,
        related: { start: first.start, end: first.end, message: "The key is first used here." },
      });
    }
  }
}
