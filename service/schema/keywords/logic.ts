// The keywords that apply other schemas to the same value.
import type { JsonNode } from "../shared/json-tree.js";
import { type Asking, trial } from "../shared/questions.js";
import { asSubschema, objects, type SchemaOrBoolean, type Subschema } from "../shared/subschema.js";
import { CHOICE, type Evaluation, type Keywords, SCHEMA, SCHEMAS, SCHEMAS_BY_NAME } from "./keyword.js";

/** Alternatives, of which one must hold. A schema that must hold is the only one of its list. */
export type Branches = SchemaOrBoolean[];

/** Says which branches count for a value. That differs between a finished value and one that is being written. */
export interface Judge {
  readonly value: JsonNode;
  /** Of an `anyOf` or a `oneOf`. */
  choose(choice: Branches): Asking<Branches>;
  /** Of a schema's `then` and `else`. */
  decide(schema: Subschema): Asking<Branches[]>;
}

/** What a schema brings to bear on the value itself, one level down. */
function* branchesOf(schema: Subschema, judge: Judge): Asking<Branches[]> {
  const { allOf = [], anyOf, oneOf } = schema;
  const all = allOf.map((part) => [part]);
  if (anyOf) all.push(yield* judge.choose(anyOf));
  if (oneOf) all.push(yield* judge.choose(oneOf));
  if (schema.if !== undefined) all.push(...(yield* judge.decide(schema)));
  if (schema.dependentSchemas) for (const dependent of dependentsOf(judge.value, schema)) all.push([dependent]);
  return all;
}

/** Some subschemas and all that they bring, nearest first, each with its branches. */
export function* withBranches(schemas: SchemaOrBoolean[], judge: Judge): Asking<Map<Subschema, Branches[]>> {
  const all = new Set(objects(schemas));
  const found = new Map<Subschema, Branches[]>();
  for (const schema of all) {
    const branches = yield* branchesOf(schema, judge);
    found.set(schema, branches);
    for (const alternatives of branches)
      for (const branch of alternatives) if (typeof branch === "object") all.add(branch);
  }
  return found;
}

/** Takes the branches that a value fits. If it fits none of a choice it is invalid anyway, and any may have been meant. */
export class ByVerdict implements Judge {
  constructor(readonly value: JsonNode) {}

  *choose(choice: Branches): Asking<Branches> {
    const fitting: Branches = [];
    for (const branch of choice) if ((yield trial(this.value, branch)).isValid) fitting.push(branch);
    return fitting.length > 0 ? fitting : choice;
  }

  *decide({ if: condition = true, then: yes = true, else: no = true }: Subschema): Asking<Branches[]> {
    return (yield trial(this.value, condition)).isValid ? [[condition], [yes]] : [[no]];
  }
}

function dependentsOf(value: JsonNode, { dependentSchemas = {} }: Subschema): SchemaOrBoolean[] {
  if (value.type !== "object") return [];
  return Object.entries(dependentSchemas).flatMap(([key, dependent]) => (value.child(key) ? [dependent] : []));
}

function* applyAnyOf(value: JsonNode, { anyOf = [] }: Subschema, evaluation: Evaluation): Asking<void> {
  let deprecated: SchemaOrBoolean | undefined;
  for (const branch of anyOf) {
    const { isValid, findings } = yield trial(value, branch);
    if (isValid && findings.length === 0) return;
    if (isValid) deprecated ??= branch;
  }
  if (deprecated) yield evaluation.demand(value, deprecated);
  else evaluation.report("anyOf", { branches: anyOf });
}

function* applyOneOf(value: JsonNode, { oneOf = [] }: Subschema, evaluation: Evaluation): Asking<void> {
  const matches: Subschema[] = [];
  let isDeprecated = false;
  for (const branch of oneOf) {
    const { isValid, findings } = yield trial(value, branch);
    if (isValid) matches.push(asSubschema(branch));
    isDeprecated ||= isValid && findings.length > 0;
  }
  const [match] = matches;
  if (!match) evaluation.report("anyOf", { branches: oneOf });
  else if (matches.length > 1) evaluation.report("oneOf", { matches });
  else if (isDeprecated) yield evaluation.demand(value, match);
}

export const LOGIC_KEYWORDS = {
  allOf: {
    meaning: "Schemas that the value must all fit.",
    takes: SCHEMAS,
    *apply(value, { allOf = [] }, evaluation) {
      for (const part of allOf) yield evaluation.demand(value, part);
    },
  },
  not: {
    meaning: "A schema that the value must not fit.",
    takes: SCHEMA,
    *apply(value, { not = false }, evaluation) {
      if ((yield trial(value, not)).isValid) evaluation.report("not");
    },
  },
  anyOf: { meaning: "Schemas of which the value must fit at least one.", takes: CHOICE, apply: applyAnyOf },
  oneOf: { meaning: "Schemas of which the value must fit exactly one.", takes: CHOICE, apply: applyOneOf },
  if: {
    meaning: "A schema that decides whether then or else applies.",
    takes: SCHEMA,
    *apply(value, { if: condition = true, then: yes, else: no }, evaluation) {
      const branch = (yield trial(value, condition)).isValid ? yes : no;
      if (branch !== undefined) yield evaluation.demand(value, branch, { value, schema: asSubschema(condition) });
    },
  },
  // biome-ignore lint/suspicious/noThenProperty: JSON Schema names it so, and it is no function.
  then: { meaning: "The schema for a value that fits the one under if.", takes: SCHEMA },
  else: { meaning: "The schema for a value that does not fit the one under if.", takes: SCHEMA },
  dependentSchemas: {
    meaning: "By a key, a schema that an object must fit if it has that key.",
    takes: SCHEMAS_BY_NAME,
    about: "object",
    *apply(object, schema, evaluation) {
      for (const dependent of dependentsOf(object, schema)) yield evaluation.demand(object, dependent);
      if (evaluation.allowance.spend(Object.keys(schema.dependentSchemas ?? {}).length)) yield;
    },
  },
} satisfies Keywords;
