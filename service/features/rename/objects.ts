// The objects of a document that have some keys, each with the subschemas that apply to it.
import { subschemasAt } from "../../schema/applicable.js";
import { ByVerdict, withBranches } from "../../schema/keywords/logic.js";
import { identifierOf } from "../../schema/shared/duper-types.js";
import type { JsonNode } from "../../schema/shared/json-tree.js";
import { type Asking, trial } from "../../schema/shared/questions.js";
import { objects, type Roots, type SchemaOrBoolean, type Subschema } from "../../schema/shared/subschema.js";

export interface Governed {
  object: JsonNode;
  schemas: Subschema[];
}

/** `starts` are values with the schema of each. */
export function* objectsWith(
  keys: string[],
  starts: [JsonNode, Subschema | undefined][],
  ofType: Roots["ofType"],
): Asking<Governed[]> {
  const found: Governed[] = [];
  const waiting = starts.map(([value, schema]) => ({ value, given: [schema] as unknown[] }));
  for (const { value, given } of waiting) {
    if (value.isScalar) continue;
    const own = objects([...given, ofType(identifierOf(value) ?? "")]);
    const schemas = [...(yield* withBranches(own, new ByVerdict(value))).keys()];
    if (value.type === "object" && keys.some((key) => value.child(key))) found.push({ object: value, schemas });
    for (const [index, child] of value.children.entries())
      if (!child.isScalar) waiting.push({ value: child, given: yield* onChild(schemas, value, child, index) });
    yield;
  }
  return found;
}

function* onChild(schemas: Subschema[], parent: JsonNode, child: JsonNode, index: number): Asking<unknown[]> {
  const isEntry = parent.type === "object";
  const inner: SchemaOrBoolean[] = [];
  for (const schema of schemas) {
    inner.push(...(yield* subschemasAt(schema, isEntry ? child.key : index, parent.view)));
    if (!isEntry && schema.contains && (yield trial(child, schema.contains)).isValid) inner.push(schema.contains);
  }
  if (objects(inner).length > 0) return inner;
  return schemas.map((schema) => (isEntry ? schema.unevaluatedProperties : schema.unevaluatedItems));
}
