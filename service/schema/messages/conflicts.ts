// The keys that a violation of `not` or `oneOf` comes down to.
import { type Asking, mapped, trial } from "../shared/questions.js";
import { keysRequiredBy, objects, withAllOf } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";

export interface Conflict {
  /** In source order. One is not allowed; several rule each other out. */
  keys: string[];
  /** Whether they would do with other values. */
  byValue: boolean;
}

export function* conflictsOf(violation: Violation): Asking<Conflict[]> {
  const { keyword, value } = violation;
  if ((keyword !== "not" && keyword !== "oneOf") || value.type !== "object") return [];
  const startOf = (key: string) => value.child(key)?.source.start ?? -1;
  const present = (keys: string[]) =>
    [...new Set(keys)].filter((key) => startOf(key) >= 0).sort((a, b) => startOf(a) - startOf(b));
  return (yield* (keyword === "not" ? ofNot : ofOneOf)(violation))
    .map(({ keys, byValue }) => ({ keys: present(keys), byValue }))
    .filter(({ keys }) => keys.length > 0);
}

/** What names no key itself is looked for in those of its branches that fit. */
function* ofNot({ value, schema }: Violation): Asking<Conflict[]> {
  const conflicts: Conflict[] = [];
  const forbidden = new Set(objects([schema.not]));
  for (const one of forbidden) {
    const parts = withAllOf([one]);
    const constrained = parts.flatMap(({ properties }) => Object.keys(properties ?? {}));
    const keys = [...keysRequiredBy(one), ...constrained];
    if (keys.length > 0) conflicts.push({ keys, byValue: constrained.length > 0 });
    const branches = keys.length > 0 ? [] : parts.flatMap(({ anyOf = [], oneOf = [] }) => [...anyOf, ...oneOf]);
    for (const branch of objects(branches)) if ((yield trial(value, branch)).isValid) forbidden.add(branch);
    yield;
  }
  return conflicts;
}

/** Each branch that fits is known by a key that only it requires. */
function* ofOneOf({ keys, matches = [] }: Violation): Asking<Conflict[]> {
  const required = yield* mapped(matches, (match) => new Set(keysRequiredBy(match)));
  const isShared = (key: string) => required.every((set) => set.has(key));
  const own = keys ?? (yield* mapped(required, (set) => [...set].find((key) => !isShared(key)) ?? [])).flat();
  return new Set(own).size > 1 ? [{ keys: own, byValue: false }] : [];
}
