import { isRecord } from "../../config/settings.js";
import type { JsonNode } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import { type Asking, trial } from "../shared/questions.js";
import type { ByName, SchemaOrBoolean, Subschema } from "../shared/subschema.js";
import { COUNT, type Evaluation, KEYS, type Keywords, SCHEMA, SCHEMAS_BY_NAME } from "./keyword.js";

const NONE: never[] = [];

/** As schemas for a key, so that a match is kept like any other outcome. */
const keyPatterns = memoized((byPattern: ByName<SchemaOrBoolean>) =>
  Object.keys(byPattern).map((pattern) => ({ pattern })),
);

/** Those of a schema's `patternProperties` that match a key. */
export function* patternsMatching({ patternProperties }: Subschema, key: JsonNode): Asking<string[]> {
  const patterns: string[] = [];
  for (const one of patternProperties ? keyPatterns(patternProperties) : NONE)
    if ((yield trial(key, one)).isValid) patterns.push(one.pattern);
  return patterns;
}

/** Empty if the schema says nothing of that key. `patterns` come from `patternsMatching`. */
export function subschemasOfKey(schema: Subschema, key: string, patterns: string[]): SchemaOrBoolean[] {
  const named = schema.properties?.[key];
  const own = named === undefined ? [] : [named];
  for (const pattern of patterns) own.push(schema.patternProperties?.[pattern] ?? true);
  return own.length > 0 || schema.additionalProperties === undefined ? own : [schema.additionalProperties];
}

function* applyToEntries({ children }: JsonNode, schema: Subschema, evaluation: Evaluation): Asking<void> {
  // Indices, so that no iterator is made for each entry.
  for (let index = 0; index < children.length; index++) {
    const entry = children[index] as JsonNode;
    const { key } = entry;
    const patterns = schema.patternProperties ? yield* patternsMatching(schema, entry.keyNode) : NONE;
    const subschemas = subschemasOfKey(schema, key, patterns);
    for (let at = 0; at < subschemas.length; at++) {
      const subschema = subschemas[at] as SchemaOrBoolean;
      if (subschema === false) evaluation.report("additionalProperties", { key });
      else yield evaluation.demand(entry, subschema);
    }
    if (evaluation.allowance.spend(1)) yield;
  }
}

function* demandKeys(object: JsonNode, keys: string[], evaluation: Evaluation, requiredBy?: string): Asking<void> {
  for (const key of keys) {
    if (!object.child(key)) evaluation.report("required", { key, requiredBy });
    if (evaluation.allowance.spend(1)) yield;
  }
}

export const OBJECT_KEYWORDS = {
  required: {
    meaning: "The keys that an object must have.",
    takes: KEYS,
    about: "object",
    apply: (object, { required = [] }, evaluation) => demandKeys(object, required, evaluation),
  },
  properties: {
    meaning: "The schema of each key's value, by the key.",
    takes: SCHEMAS_BY_NAME,
    about: "object",
    apply: applyToEntries,
  },
  patternProperties: {
    meaning: "Schemas for the values of keys, by a regular expression that the key matches.",
    takes: SCHEMAS_BY_NAME,
    about: "object",
    apply: applyToEntries,
  },
  additionalProperties: {
    meaning:
      "The schema for the keys that the properties and patternProperties beside it leave out. False forbids them.",
    takes: SCHEMA,
    about: "object",
    apply: applyToEntries,
  },
  dependentRequired: {
    meaning: "By a key, the other keys that an object must have if it has that one.",
    takes: { name: "an object of lists of keys", fits: isRecord, member: KEYS },
    about: "object",
    *apply(object, { dependentRequired = {} }, evaluation) {
      for (const [key, others] of Object.entries(dependentRequired)) {
        if (object.child(key)) yield* demandKeys(object, others, evaluation, key);
        if (evaluation.allowance.spend(1)) yield;
      }
    },
  },
  maxProperties: {
    meaning: "An object may have at most this many keys.",
    takes: COUNT,
    about: "object",
    test: (count) => (object) => object.children.length <= count,
  },
  minProperties: {
    meaning: "An object must have at least this many keys.",
    takes: COUNT,
    about: "object",
    test: (count) => (object) => object.children.length >= count,
  },
  propertyNames: {
    meaning: "A schema that each key of an object must fit, as a string.",
    takes: SCHEMA,
    about: "object",
    *apply({ children }, { propertyNames = true }, evaluation) {
      for (const { keyNode } of children) yield evaluation.demand(keyNode, propertyNames);
    },
  },
} satisfies Keywords;
