// Why a loader has added a keyword to a subschema. Its author did not write it, so a message has to say.
import type { KeywordName, Subschema } from "./subschema.js";

const reasons = new WeakMap<Subschema, Map<KeywordName, string>>();

/** `reason` is a sentence. */
export function addReason(schema: Subschema, keyword: KeywordName, reason: string): void {
  reasons.set(schema, (reasons.get(schema) ?? new Map()).set(keyword, reason));
}

export const reasonOf = (schema: Subschema, keyword: KeywordName) => reasons.get(schema)?.get(keyword);
