// The keywords for what no other has looked at. They ask which subschemas apply, so no outcome has to list what it saw.
import type { JsonNode } from "../shared/json-tree.js";
import { type Asking, trial } from "../shared/questions.js";
import type { Subschema } from "../shared/subschema.js";
import { subschemaOfItem } from "./arrays.js";
import { type Evaluation, type Keywords, SCHEMA } from "./keyword.js";
import { ByVerdict, withBranches } from "./logic.js";
import { patternsMatching, subschemasOfKey } from "./objects.js";

/** `applying` starts with the schema that asks. Any other with `unevaluatedProperties` has seen to every key. */
export function* isKeyEvaluated(key: JsonNode, applying: Subschema[]): Asking<boolean> {
  for (const schema of applying) {
    if (schema !== applying[0] && schema.unevaluatedProperties !== undefined) return true;
    const patterns = schema.patternProperties ? yield* patternsMatching(schema, key) : [];
    if (subschemasOfKey(schema, key.key, patterns).length > 0) return true;
  }
  return false;
}

function* isItemEvaluated(item: JsonNode, index: number, applying: Subschema[]): Asking<boolean> {
  for (const schema of applying) {
    if (schema !== applying[0] && schema.unevaluatedItems !== undefined) return true;
    if (subschemaOfItem(schema, index) !== undefined) return true;
    if (schema.contains !== undefined && (yield trial(item, schema.contains)).isValid) return true;
  }
  return false;
}

function* applyToUnevaluated(value: JsonNode, schema: Subschema, evaluation: Evaluation): Asking<void> {
  const isObject = value.type === "object";
  const rest = (isObject ? schema.unevaluatedProperties : schema.unevaluatedItems) ?? true;
  if (rest === true || value.children.length === 0) return;
  const applying = [...(yield* withBranches([schema], new ByVerdict(value))).keys()];
  for (const [index, child] of value.children.entries()) {
    if (evaluation.allowance.spend(applying.length)) yield;
    if (yield* isObject ? isKeyEvaluated(child.keyNode, applying) : isItemEvaluated(child, index, applying)) continue;
    if (rest) yield evaluation.demand(child, rest);
    else if (isObject) evaluation.report("additionalProperties", { key: child.key });
    else evaluation.report("unevaluatedItems", { index });
  }
}

export const UNEVALUATED_KEYWORDS = {
  unevaluatedItems: {
    meaning: "The schema for the items that nothing else covers, here or in a branch that fits. False forbids them.",
    takes: SCHEMA,
    about: "array",
    apply: applyToUnevaluated,
  },
  unevaluatedProperties: {
    meaning: "The schema for the keys that nothing else covers, here or in a branch that fits. False forbids them.",
    takes: SCHEMA,
    about: "object",
    apply: applyToUnevaluated,
  },
} satisfies Keywords;
