import { DistinctItems } from "../shared/equality.js";
import type { JsonNode } from "../shared/json-tree.js";
import { type Asking, trial } from "../shared/questions.js";
import type { SchemaOrBoolean, Subschema } from "../shared/subschema.js";
import { BOOLEAN, COUNT, type Evaluation, type Keywords, SCHEMA, SCHEMAS } from "./keyword.js";

/** Undefined if the schema says nothing of that item. */
export function subschemaOfItem({ prefixItems, items }: Subschema, index: number): SchemaOrBoolean | undefined {
  return prefixItems?.[index] ?? items;
}

function* applyToItems({ children }: JsonNode, schema: Subschema, evaluation: Evaluation): Asking<void> {
  const firstOfRest = schema.prefixItems?.length ?? 0;
  for (let index = 0; index < children.length; index++) {
    const subschema = subschemaOfItem(schema, index);
    if (subschema === undefined) return;
    if (subschema === false && index === firstOfRest) return evaluation.report("items", { index });
    yield evaluation.demand(children[index] as JsonNode, subschema);
  }
}

function* applyContains({ children }: JsonNode, schema: Subschema, evaluation: Evaluation): Asking<void> {
  const { contains = true, minContains, maxContains } = schema;
  const least = minContains ?? 1;
  let count = 0;
  for (const item of children) {
    if (count >= least && maxContains === undefined) return;
    if ((yield trial(item, contains)).isValid) count++;
  }
  if (count < least) evaluation.report(minContains === undefined ? "contains" : "minContains");
  if (maxContains !== undefined && count > maxContains) evaluation.report("maxContains");
}

/** Reading an item for its hash takes about a step for this many characters. */
const CHARACTERS_PER_STEP = 64;

function* applyUniqueItems({ children }: JsonNode, schema: Subschema, evaluation: Evaluation): Asking<void> {
  if (!schema.uniqueItems || children.length < 2) return;
  const distinct = new DistinctItems(children);
  for (let index = 0; index < children.length; index++) {
    const firstIndex = distinct.addNext();
    if (firstIndex !== undefined) evaluation.report("uniqueItems", { index, firstIndex });
    const { start, end } = (children[index] as JsonNode).source;
    if (evaluation.allowance.spend(Math.ceil((end - start) / CHARACTERS_PER_STEP))) yield;
  }
}

export const ARRAY_KEYWORDS = {
  uniqueItems: {
    meaning: "If true, no two items of an array may be equal.",
    takes: BOOLEAN,
    about: "array",
    apply: applyUniqueItems,
  },
  prefixItems: {
    meaning: "The schemas of an array's first items, in order.",
    takes: SCHEMAS,
    about: "array",
    apply: applyToItems,
  },
  items: {
    meaning: "The schema of each item of an array, after any prefixItems. Before 2020-12, a list stands for those.",
    takes: SCHEMA,
    about: "array",
    apply: applyToItems,
  },
  contains: {
    meaning: "A schema that at least one item of an array must fit.",
    takes: SCHEMA,
    about: "array",
    apply: applyContains,
  },
  minContains: { meaning: "At least this many items must fit the schema under contains.", takes: COUNT },
  maxContains: { meaning: "At most this many items may fit the schema under contains.", takes: COUNT },
  minItems: {
    meaning: "An array must have at least this many items.",
    takes: COUNT,
    about: "array",
    test: (count) => (value) => value.children.length >= count,
  },
  maxItems: {
    meaning: "An array may have at most this many items.",
    takes: COUNT,
    about: "array",
    test: (count) => (value) => value.children.length <= count,
  },
} satisfies Keywords;
