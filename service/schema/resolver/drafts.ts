// All that differs between the drafts of JSON Schema.
import { isRecord } from "../../config/settings.js";

export interface Draft {
  /** The keywords that mean nothing in it. */
  ignores: string[];
  /** Whether the keywords beside a `$ref` check nothing, and an `$id` there names nothing. */
  refStandsAlone: boolean;
}

/** Whether a schema's `$ref` is all that counts of it. */
export const hasLoneRef = (schema: Record<string, unknown>, draft: Draft) =>
  draft.refStandsAlone && typeof schema.$ref === "string";

const SINCE_2019 = [
  "$dynamicRef",
  "$recursiveRef",
  "dependentRequired",
  "dependentSchemas",
  "minContains",
  "maxContains",
  "prefixItems",
  "unevaluatedItems",
  "unevaluatedProperties",
];

/**
 * As in other validators, a few things work before their time: in draft 4 the keywords of 6 and 7, since whoever writes
 * `const` there means it, and in 2019-09 `prefixItems`, and that `contains` evaluates the items that fit it.
 */
const DRAFTS: Record<string, Draft> = {
  "draft-04": { ignores: SINCE_2019, refStandsAlone: true },
  "draft-06": { ignores: SINCE_2019, refStandsAlone: true },
  "draft-07": { ignores: SINCE_2019, refStandsAlone: true },
  "draft/2019-09": { ignores: [], refStandsAlone: false },
  "draft/2020-12": { ignores: [], refStandsAlone: false },
};

/** As `"$schema"` names them, the latest first. */
export const DRAFT_ADDRESSES = Object.keys(DRAFTS)
  .reverse()
  .map((path) =>
    path.startsWith("draft-") ? `http://json-schema.org/${path}/schema#` : `https://json-schema.org/${path}/schema`,
  );

/** For a schema that names none. */
export const LATEST = DRAFTS["draft/2020-12"] as Draft;

/** `name` is the value of `$schema`. Drafts 3 and 5 are read as draft 4. */
export function draftNamed(name: unknown): Draft | undefined {
  const path = typeof name === "string" ? /json-schema\.org\/(draft-\d+|draft\/\d+-\d+)/.exec(name)?.[1] : undefined;
  return path ? (DRAFTS[path] ?? (path.startsWith("draft-") ? DRAFTS["draft-04"] : LATEST)) : undefined;
}

const VALIDATION_VOCABULARY = [
  ...["type", "const", "enum", "multipleOf", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"],
  ...["minLength", "maxLength", "pattern", "minItems", "maxItems", "uniqueItems", "minContains", "maxContains"],
  ...["minProperties", "maxProperties", "required", "dependentRequired"],
];

/** What a meta-schema of the author's own makes of the draft that it is written in. */
export function draftDefinedBy(metaSchema: unknown): Draft {
  const { $schema, $vocabulary } = isRecord(metaSchema) ? metaSchema : ({} as Record<string, unknown>);
  const draft = draftNamed($schema) ?? LATEST;
  const validates = !isRecord($vocabulary) || Object.keys($vocabulary).some((uri) => uri.endsWith("/validation"));
  return validates ? draft : { ...draft, ignores: [...draft.ignores, ...VALIDATION_VOCABULARY] };
}

type Respelt = [keyword: string, value: unknown];

/** Brings a keyword of an earlier draft to those of 2020-12. Each spelling is taken in any draft. */
export function respelt(name: string, schema: Record<string, unknown>): Respelt[] {
  const value = schema[name];
  const as = (keyword: string, respeltValue = value): Respelt => [keyword, respeltValue];
  switch (name) {
    case "items":
      return [as(Array.isArray(value) ? "prefixItems" : "items")];
    case "prefixItems":
      return Array.isArray(schema.items) ? [] : [as(name)];
    case "additionalItems":
      return Array.isArray(schema.items) ? [as("items")] : [];
    case "minimum":
      return [as(schema.exclusiveMinimum === true ? "exclusiveMinimum" : name)];
    case "maximum":
      return [as(schema.exclusiveMaximum === true ? "exclusiveMaximum" : name)];
    case "exclusiveMinimum":
      return value === false || (value === true && "minimum" in schema) ? [] : [as(name)];
    case "exclusiveMaximum":
      return value === false || (value === true && "maximum" in schema) ? [] : [as(name)];
    case "examples":
      // No draft has a lone example, but published schemas do.
      return [as(name, typeof value === "string" ? [value] : value)];
    case "dependencies": {
      if (!isRecord(value)) return [as("dependentSchemas")];
      const part = (lists: boolean) =>
        Object.fromEntries(Object.entries(value).filter(([, one]) => Array.isArray(one) === lists));
      return [as("dependentRequired", part(true)), as("dependentSchemas", part(false))];
    }
    default:
      return [as(name)];
  }
}

/** Draft 4 calls it `id`. */
export function idOf(schema: Record<string, unknown>, draft: Draft): string | undefined {
  if (hasLoneRef(schema, draft)) return undefined;
  return [schema.$id, schema.id].find((one) => typeof one === "string");
}
