// What a schema demands of one value, as a schema of its own, and whether a value meets that.
import { violationsIn } from "../evaluator/findings.js";
import type { JsonNode } from "../shared/json-tree.js";
import { type Asking, inFull, trial } from "../shared/questions.js";
import {
  asSubschema,
  objects,
  refusesAll,
  type SchemaOrBoolean,
  type Subschema,
  withAllOf,
} from "../shared/subschema.js";

export type Demand = SchemaOrBoolean;

/** These say what a value is, so that filling in a blank one cannot meet them. */
const OF_KIND = ["type", "const", "enum", "x-duper-type", "x-duper-identifier"];

interface Combination {
  longer: WeakMap<Subschema, Combination>;
  schema?: Subschema;
}

const COMBINATIONS: Record<"allOf" | "anyOf", Combination> = {
  allOf: { longer: new WeakMap() },
  anyOf: { longer: new WeakMap() },
};

/** The same parts give the same object, so that what is worked out for a demand serves the next request too. */
export function combined(keyword: "allOf" | "anyOf", parts: Demand[]): Subschema {
  let combination = COMBINATIONS[keyword];
  for (const part of parts.map(asSubschema)) {
    const longer = combination.longer.get(part) ?? { longer: new WeakMap() };
    combination.longer.set(part, longer);
    combination = longer;
  }
  combination.schema ??= { [keyword]: parts };
  return combination.schema;
}

export function allOf(parts: unknown[]): Demand {
  if (parts.includes(false)) return false;
  const schemas = objects(parts);
  const distinct = schemas.length > 1 ? [...new Set(schemas)] : schemas;
  return distinct.length > 1 ? combined("allOf", distinct) : (distinct[0] ?? true);
}

export function anyOf(parts: Demand[]): Demand {
  const possible = parts.length > 1 ? [...new Set(parts.filter((part) => part !== false))] : parts;
  return possible.length > 1 ? combined("anyOf", possible) : (possible[0] ?? false);
}

/** Whether no value at all can meet it. */
export function isImpossible(demand: Demand): boolean {
  return demand === false || withAllOf([demand]).some(refusesAll);
}

/** A value that `isBlank` is yet to be filled in, so only its kind counts. */
export function* allows(demand: Demand, value: JsonNode, isBlank = false): Asking<boolean> {
  return isBlank ? yield* isOfKind(value, demand, new Map()) : (yield trial(value, demand)).isValid;
}

function* isOfKind(value: JsonNode, demand: Demand, known: Map<Demand, boolean>): Asking<boolean> {
  if (known.has(demand)) return known.get(demand) as boolean;
  known.set(demand, false);
  for (const { keyword, schema, branches, value: subject } of violationsIn(yield inFull(value, demand))) {
    if (subject !== value) continue;
    let isHarmless = !branches && !OF_KIND.includes(keyword) && !refusesAll(schema);
    for (const branch of branches ?? []) isHarmless ||= yield* isOfKind(value, branch, known);
    if (!isHarmless) return false;
  }
  known.set(demand, true);
  return true;
}
