// What a list of schemas allows, as alternatives that hold no further choice.
import { jsonTypeOf } from "../shared/duper-types.js";
import type { JsonType } from "../shared/json-tree.js";
import {
  type KeywordName,
  listedValues,
  refusesAll,
  type SchemaOrBoolean,
  type Subschema,
  withAllOf,
  withEveryBranch,
} from "../shared/subschema.js";
import { jsonTypeOfData } from "./scalars.js";

/** Choices multiply. One that would lead past this is left open, and the value says what stands there. */
const MAX_ALTERNATIVES = 200;

const OF_OBJECTS: KeywordName[] = ["properties", "patternProperties", "additionalProperties", "required"];
const OF_ARRAYS: KeywordName[] = ["items", "prefixItems"];
const OF_ANY: KeywordName[] = ["type", "const", "enum", "x-duper-type", "x-duper-identifier"];

const hasAny = (schema: Subschema, keywords: KeywordName[]) => keywords.some((keyword) => keyword in schema);

/** Whether it says anything that a TypeScript type can. */
export const shapesType = (schema: Subschema) => hasAny(schema, [...OF_ANY, ...OF_OBJECTS, ...OF_ARRAYS]);

const shapingChoicesOf = ({ anyOf, oneOf }: Subschema) =>
  [anyOf, oneOf].filter((branches): branches is SchemaOrBoolean[] => withEveryBranch(branches ?? []).some(shapesType));

export const hasChoices = (schema: Subschema) => shapingChoicesOf(schema).length > 0;

export interface Alternative {
  /** All that hold in it. */
  schemas: Subschema[];
  /** Those of them that were chosen. */
  branches: Subschema[];
}

export function alternativesOf(schemas: Subschema[]): Alternative[] {
  const settled: Alternative[] = [];
  const all = withAllOf(schemas);
  const waiting = [{ schemas: all, branches: [] as Subschema[], choices: all.flatMap(shapingChoicesOf) }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.schemas.some(refusesAll)) continue;
    const [choice, ...later] = next.choices;
    if (!choice) settled.push(next);
    else if (settled.length + waiting.length + choice.length > MAX_ALTERNATIVES)
      waiting.push({ ...next, choices: later });
    else {
      for (const branch of choice.filter((one) => one !== false).reverse()) {
        const known = next.schemas;
        const added = withAllOf([branch]).filter((schema) => !known.includes(schema));
        waiting.push({
          schemas: [...known, ...added],
          branches: branch === true ? next.branches : [...next.branches, branch],
          choices: [...later, ...added.flatMap(shapingChoicesOf)],
        });
      }
    }
  }
  return settled;
}

/** The types in JSON that all the schemas allow, or else those that their keywords are about. Undefined for any. */
export function jsonTypesOf(schemas: Subschema[]): JsonType[] | undefined {
  const [first, ...others] = schemas.flatMap((schema) => {
    const named = [schema.type, schema["x-duper-type"]].flatMap((types) =>
      types ? [[types].flat().map(jsonTypeOf)] : [],
    );
    return "const" in schema || schema.enum ? [...named, listedValues(schema).map(jsonTypeOfData)] : named;
  });
  if (first) return [...new Set(first)].filter((type) => others.every((list) => list.includes(type))) as JsonType[];
  if (schemas.some((schema) => hasAny(schema, OF_OBJECTS))) return ["object"];
  return schemas.some((schema) => hasAny(schema, OF_ARRAYS)) ? ["array"] : undefined;
}
