import { isRecord } from "../../config/settings.js";
import { memoized } from "./memoized.js";

/** `true` takes any value, and `false` none. */
export type SchemaOrBoolean = Subschema | boolean;
/** An integer past 2^53 is a bigint. */
export type Bound = number | bigint;
/** It has no prototype, so any key can be looked up. */
export type ByName<T> = Record<string, T>;

/**
 * A schema, or a part of one, once it is resolved: in the keywords of draft 2020-12, each with a value of the right
 * kind. References have become `allOf` or their targets, so it may have cycles. It never changes.
 */
export interface Subschema {
  type?: string | string[];
  const?: unknown;
  enum?: unknown[];
  "x-duper-identifier"?: string | string[];
  "x-duper-type"?: string | string[];
  "x-duper-exact"?: boolean;

  multipleOf?: Bound;
  minimum?: Bound;
  maximum?: Bound;
  exclusiveMinimum?: Bound;
  exclusiveMaximum?: Bound;

  minLength?: Bound;
  maxLength?: Bound;
  pattern?: string;
  format?: string;

  prefixItems?: SchemaOrBoolean[];
  items?: SchemaOrBoolean;
  contains?: SchemaOrBoolean;
  minContains?: Bound;
  maxContains?: Bound;
  minItems?: Bound;
  maxItems?: Bound;
  uniqueItems?: boolean;

  required?: string[];
  properties?: ByName<SchemaOrBoolean>;
  patternProperties?: ByName<SchemaOrBoolean>;
  additionalProperties?: SchemaOrBoolean;
  propertyNames?: SchemaOrBoolean;
  dependentRequired?: ByName<string[]>;
  minProperties?: Bound;
  maxProperties?: Bound;

  allOf?: SchemaOrBoolean[];
  anyOf?: SchemaOrBoolean[];
  oneOf?: SchemaOrBoolean[];
  not?: SchemaOrBoolean;
  if?: SchemaOrBoolean;
  then?: SchemaOrBoolean;
  else?: SchemaOrBoolean;
  dependentSchemas?: ByName<SchemaOrBoolean>;

  unevaluatedItems?: SchemaOrBoolean;
  unevaluatedProperties?: SchemaOrBoolean;

  title?: string;
  description?: string;
  default?: unknown;
  examples?: unknown[];
  deprecated?: boolean | string;
  deprecationMessage?: string;
  markdownDescription?: string;
  enumDescriptions?: unknown[];
  markdownEnumDescriptions?: unknown[];
  defaultSnippets?: unknown;
  doNotSuggest?: boolean;
  errorMessage?: unknown;
  patternErrorMessage?: string;
}

export type KeywordName = keyof Subschema;

/** The schemas that hold in a document: its own, and that of each of the project's types. */
export interface Roots {
  document: Subschema | undefined;
  ofType(name: string): Subschema | undefined;
}

const ANYTHING: Subschema = {};
const NOTHING: Subschema = { not: true };

export function asSubschema(schema: SchemaOrBoolean): Subschema {
  return schema === true ? ANYTHING : schema || NOTHING;
}

/** Whether it is the schema `false`, refers to that, or spells it with `not`. */
export function refusesAll({ not, allOf }: Subschema): boolean {
  return not === true || (isRecord(not) && Object.keys(not).length === 0) || allOf?.includes(false) === true;
}

/** Leaves out `true`, `false`, and whatever is no schema. */
export function objects(schemas: unknown[]): Subschema[] {
  return schemas.filter(isRecord);
}

type Parts = (SchemaOrBoolean[] | SchemaOrBoolean | undefined)[];

/** Nearest first, and at most `limit` of them. */
export function reachable(schemas: unknown[], next: (schema: Subschema) => Parts, limit = Infinity): Subschema[] {
  const all = new Set(objects(schemas));
  for (const schema of all) {
    for (const part of next(schema)) {
      if (typeof part !== "object") continue;
      for (const one of Array.isArray(part) ? part : [part]) {
        if (all.size >= limit) return [...all];
        if (typeof one === "object") all.add(one);
      }
    }
  }
  return [...all];
}

/** The schemas, and all that `allOf` adds to them. A `$ref` with keywords beside it is such a list. */
export function withAllOf(schemas: unknown[], limit?: number): Subschema[] {
  return reachable(schemas, ({ allOf }) => [allOf], limit);
}

/** The schemas, and all that may come to apply to the same value. */
export function withEveryBranch(schemas: unknown[], limit?: number): Subschema[] {
  return reachable(schemas, (one) => [one.allOf, one.anyOf, one.oneOf, one.then, one.else], limit);
}

export function listedValues(schema: Subschema): unknown[] {
  return "const" in schema ? [schema.const] : (schema.enum ?? []);
}

/** In any branch. */
export const keysDeclaredBy = memoized(
  (schema: Subschema): ReadonlySet<string> =>
    new Set(
      withEveryBranch([schema]).flatMap(({ properties = {}, required = [] }) => [
        ...Object.keys(properties).filter((key) => properties[key] !== false),
        ...required,
      ]),
    ),
);

export function keysRequiredBy(schema: unknown): string[] {
  return withAllOf([schema]).flatMap(({ required = [] }) => required);
}
