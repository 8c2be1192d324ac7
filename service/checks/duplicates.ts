import type { Report } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import type { Key, Node } from "../syntax/tree.js";
import { keyText } from "../syntax/tree.js";

export function checkDuplicateKeys(text: string, object: Node, report: Report): void {
  if (object.children.length < 2) return;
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
