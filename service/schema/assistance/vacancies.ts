// Whether an object has room for a key that is not written yet.
import { isAnnotation } from "../keywords/index.js";
import type { Judge } from "../keywords/logic.js";
import { isKeyEvaluated } from "../keywords/unevaluated.js";
import { JsonNode, type JsonView } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import { type Asking, trial } from "../shared/questions.js";
import { objects, reachable, type SchemaOrBoolean, type Subschema, withAllOf } from "../shared/subschema.js";

/** In subschemas. */
const LARGEST_RULE = 100;

const withAnyOutcome = memoized((schema: Subschema) =>
  reachable([schema], (one) => [
    ...[one.allOf, one.anyOf, one.oneOf, one.if, one.then, one.else],
    Object.values(one.dependentSchemas ?? {}),
  ]),
);

/** Whether `demandsOnNewKey` looks at the object's other keys. */
export const readsOtherKeys = memoized(
  (schema: Subschema) => (schema.maxProperties ?? schema.dependentSchemas) !== undefined || hasKeyRules(schema),
);

/** Besides the key's own subschemas. A `false` among them forbids it. */
export function* demandsOnNewKey(
  schema: Subschema,
  name: string,
  view: JsonView,
  judge: Judge,
): Asking<SchemaOrBoolean[]> {
  const { propertyNames, unevaluatedProperties } = schema;
  const key = JsonNode.ofKey(view, name);
  if (propertyNames !== undefined && !(yield trial(key, propertyNames)).isValid) return [false];
  if (readsOtherKeys(schema) && (yield* bringsConflict(schema, judge.value, key))) return [false];
  if (unevaluatedProperties === undefined) return [];
  yield;
  return (yield* isKeyEvaluated(key, withAnyOutcome(schema))) ? [] : [unevaluatedProperties];
}

function* bringsConflict(schema: Subschema, object: JsonNode, key: JsonNode): Asking<boolean> {
  if (object.child(key.key)) return false;
  if (object.children.length >= (schema.maxProperties ?? Infinity)) return true;
  const dependent = schema.dependentSchemas?.[key.key];
  if (dependent === false) return true;
  const ofDependent = withAllOf([dependent]).filter(hasKeyRules);
  if (ofDependent.length === 0 && !hasKeyRules(schema)) return false;
  yield;
  const grown = object.with([...object.children, key]);
  for (const part of ofDependent) if (yield* breaksKeyRules(grown, part)) return true;
  return (yield* breaksKeyRules(grown, schema)) && !(yield* breaksKeyRules(object, schema));
}

const hasOnly = (schema: Subschema, keywords: string[]) =>
  Object.keys(schema).every((name) => keywords.includes(name) || isAnnotation(name));

/** Then no value of the new key can change the verdict. */
function asksOnlyForKeys(schema: Subschema): boolean {
  const parts = reachable([schema], ({ allOf, anyOf }) => [allOf, anyOf], LARGEST_RULE);
  return (
    parts.length < LARGEST_RULE &&
    parts.some(({ required }) => required) &&
    parts.every((one) => hasOnly(one, ["required", "type", "allOf", "anyOf"]))
  );
}

/** The sets of keys that a `not` forbids, and those of which a `oneOf` takes only one. */
const keyRulesOf = memoized(({ not, oneOf = [] }: Subschema) => ({
  forbidden: reachable([not], (one) => (hasOnly(one, ["anyOf"]) ? [one.anyOf] : [])).filter(asksOnlyForKeys),
  exclusive: objects(oneOf).filter(asksOnlyForKeys),
}));

function hasKeyRules(schema: Subschema): boolean {
  const { forbidden, exclusive } = keyRulesOf(schema);
  return forbidden.length > 0 || exclusive.length > 1;
}

function* breaksKeyRules(object: JsonNode, schema: Subschema): Asking<boolean> {
  const { forbidden, exclusive } = keyRulesOf(schema);
  for (const keys of forbidden) if ((yield trial(object, keys)).isValid) return true;
  let count = 0;
  for (const branch of exclusive) if ((yield trial(object, branch)).isValid) count++;
  return count > 1;
}
