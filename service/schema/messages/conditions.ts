// While the key that an `if` reads is missing or wrong, nobody knows whether its `then` or its `else` was meant.
import type { JsonNode } from "../shared/json-tree.js";
import { keysDeclaredBy } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";
import { isSlip } from "./nearness.js";

type Condition = NonNullable<Violation["conditions"]>[number];

/** Leaves out what such a branch finds. The violation of the key itself stays. */
export function withoutUnsettled(violations: Violation[]): Violation[] {
  if (!violations.some(({ conditions }) => conditions)) return violations;
  const byValue = new Map<JsonNode, Violation[]>();
  for (const one of violations) {
    if (one.keyword !== "deprecated") byValue.get(one.value)?.push(one) ?? byValue.set(one.value, [one]);
  }
  const isUnsettled = ({ value: object, schema }: Condition) => {
    const certain = (value: JsonNode) =>
      (byValue.get(value) ?? []).filter(({ conditions }) => !conditions?.some((one) => one.value === object));
    return [...keysDeclaredBy(schema)].some((name) => {
      const value = object.properties.find(({ key }) => key === name)?.valueNode;
      if (value) return value.isScalar && certain(value).length > 0;
      return certain(object).some(({ keyword, key }) =>
        keyword === "required" ? key === name : key && isSlip(key, name),
      );
    });
  };
  const answers = new Map<JsonNode, Map<object, boolean>>();
  return violations.filter(({ conditions = [] }) =>
    conditions.every((condition) => {
      const known = answers.get(condition.value) ?? new Map();
      if (!known.has(condition.schema))
        answers.set(condition.value, known.set(condition.schema, isUnsettled(condition)));
      return !known.get(condition.schema);
    }),
  );
}
