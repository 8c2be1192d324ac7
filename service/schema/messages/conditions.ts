// While the key that an `if` reads is missing or wrong, nobody knows whether its `then` or its `else` was meant.
import type { JsonNode } from "../shared/json-tree.js";
import type { Asking } from "../shared/questions.js";
import { keysDeclaredBy } from "../shared/subschema.js";
import type { Condition, Violation } from "../shared/violation.js";
import { isTypo } from "./nearness.js";

/** Leaves out what such a branch finds. The violation of the key itself stays. */
export function* withoutUnsettled(violations: Violation[]): Asking<Violation[]> {
  if (!violations.some(({ conditions }) => conditions)) return violations;
  const byValue = new Map<JsonNode, Violation[]>();
  for (const one of violations) {
    if (one.keyword !== "deprecated") byValue.get(one.value)?.push(one) ?? byValue.set(one.value, [one]);
  }
  // Many violations share one list.
  const lists = new Set(violations.map(({ conditions }) => conditions));
  const answers = new Map<Condition, boolean>();
  for (const list of lists) {
    for (const condition of list ?? [])
      if (!answers.has(condition)) answers.set(condition, yield* isUnsettled(condition, byValue));
  }
  const unsettled = new Set([...lists].filter((list) => list?.some((condition) => answers.get(condition))));
  return violations.filter(({ conditions }) => !unsettled.has(conditions));
}

function* isUnsettled({ value: object, schema }: Condition, byValue: Map<JsonNode, Violation[]>): Asking<boolean> {
  const certain = (value: JsonNode) =>
    (byValue.get(value) ?? []).filter(({ conditions }) => !conditions?.some((one) => one.value === object));
  for (const name of keysDeclaredBy(schema)) {
    const value = object.type === "object" ? object.child(name) : undefined;
    const isLacked = ({ keyword, key }: Violation) =>
      keyword === "required" ? key === name : key && isTypo(key, name);
    if (value ? value.isScalar && certain(value).length > 0 : certain(object).some(isLacked)) return true;
    yield;
  }
  return false;
}
