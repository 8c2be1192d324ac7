import { decodeString } from "../../core/strings.js";
import type { Key } from "./tree.js";

/** The text that a key stands for. */
export function keyText(text: string, key: Key): string {
  return key.kind === "string" ? decodeString(text, key.start, key.end) : text.slice(key.start, key.end);
}
