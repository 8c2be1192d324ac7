import type { JSONSchema } from "vscode-json-languageservice";
import { isRecord } from "../../config/settings.js";

/** A schema, or a part of one, once it is resolved. In its bounds and data, an integer past 2^53 is a bigint. */
export interface Subschema extends JSONSchema {
  "x-duper-identifier"?: string | string[];
  "x-duper-type"?: string | string[];
}

/** The schemas that hold in a document: its own, and that of each of the project's types. */
export interface Roots {
  document: Subschema | undefined;
  ofType(name: string): Subschema | undefined;
}

// The keywords that hold one subschema, a list of them, or a map.
export const SINGLE = [
  "additionalItems",
  "additionalProperties",
  "contains",
  "else",
  "if",
  "items",
  "not",
  "propertyNames",
  "then",
  "unevaluatedItems",
  "unevaluatedProperties",
];
export const LISTS = ["allOf", "anyOf", "oneOf", "prefixItems"];
export const MAPS = ["properties", "patternProperties", "dependencies", "dependentSchemas"];
export const DEFINITIONS = ["definitions", "$defs"];

/** Leaves out `true`, `false`, and whatever is no schema. */
export function objects(schemas: unknown[]): Subschema[] {
  return schemas.filter(isRecord);
}

/** The subschemas that a schema applies, to its value or to a part of it. */
export function subschemasOf(schema: Subschema): Subschema[] {
  return objects(
    Object.entries(schema).flatMap(([keyword, value]) => {
      if (MAPS.includes(keyword)) return isRecord(value) ? Object.values(value) : [];
      return SINGLE.includes(keyword) || LISTS.includes(keyword) ? value : [];
    }),
  );
}

function reachable(schemas: unknown[], next: (schema: Subschema) => unknown[]): Subschema[] {
  const all = new Set(objects(schemas));
  for (const schema of all) for (const part of objects(next(schema).flat())) all.add(part);
  return [...all];
}

/** The schemas, and all that `allOf` adds to them. A `$ref` with keywords beside it is such a list. */
export function withAllOf(schemas: unknown[]): Subschema[] {
  return reachable(schemas, ({ allOf }) => [allOf]);
}

/** The schemas, and all that may come to apply to the same value. */
export function withEveryBranch(schemas: unknown[]): Subschema[] {
  return reachable(schemas, (one) => [one.allOf, one.anyOf, one.oneOf, one.then, one.else]);
}

export function listedValues(schema: Subschema): unknown[] {
  return "const" in schema ? [schema.const] : Array.isArray(schema.enum) ? schema.enum : [];
}

/** In any branch. */
export function keysDeclaredBy(schema: Subschema): Set<string> {
  return new Set(
    withEveryBranch([schema]).flatMap(({ properties, required }) => [
      ...Object.keys(isRecord(properties) ? properties : {}).filter((key) => properties?.[key] !== false),
      ...(Array.isArray(required) ? required : []),
    ]),
  );
}

export function keysRequiredBy(schema: unknown): string[] {
  return withAllOf([schema]).flatMap(({ required }) => (Array.isArray(required) ? required : []));
}
