// The keys that a violation of `not` or `oneOf` comes down to.
import { keysRequiredBy, objects, withAllOf } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";
import { validate } from "../validator/validate.js";

export interface Conflict {
  /** In source order. One is not allowed; several rule each other out. */
  keys: string[];
  /** Whether they would do with other values. */
  byValue: boolean;
}

export function conflictsOf(violation: Violation): Conflict[] {
  const { keyword, value } = violation;
  if (keyword !== "not" && keyword !== "oneOf") return [];
  const present = value.properties.map(({ key }) => key);
  return (keyword === "not" ? ofNot(violation, violation.schema.not) : ofOneOf(violation))
    .map(({ keys, byValue }) => ({ keys: present.filter((key) => keys.includes(key)), byValue }))
    .filter(({ keys }) => keys.length > 0);
}

function ofNot(violation: Violation, forbidden: unknown): Conflict[] {
  const parts = withAllOf([forbidden]);
  const constrained = parts.flatMap(({ properties }) => Object.keys(properties ?? {}));
  const keys = [...keysRequiredBy(forbidden), ...constrained];
  if (keys.length > 0) return [{ keys, byValue: constrained.length > 0 }];
  return objects(parts.flatMap(({ anyOf, oneOf }) => [anyOf, oneOf].flat()))
    .filter((branch) => validate(violation.value, branch).every(({ keyword }) => keyword === "deprecated"))
    .flatMap((branch) => ofNot(violation, branch));
}

/** Each branch that fits is known by a key that only it requires. */
function ofOneOf({ keys, matches = [] }: Violation): Conflict[] {
  const required = matches.map(keysRequiredBy);
  const isShared = (key: string) => required.every((list) => list.includes(key));
  const own = keys ?? required.flatMap((list) => list.find((key) => !isShared(key)) ?? []);
  return new Set(own).size > 1 ? [{ keys: own, byValue: false }] : [];
}
