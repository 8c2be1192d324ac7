// What a diagnostic is made from, and how causes are compared and joined.
import { jsonTypeOf } from "../shared/duper-types.js";
import type { JsonNode } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import { listedValues, refusesAll, type Subschema } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";

/** One thing to change about a value. */
export interface Cause {
  value: JsonNode;
  /** Fixing any one way will do. A way is one violation, or several missing keys. */
  ways: Violation[][];
  /** The choices that it came through, innermost first. They may describe the value. */
  around: Subschema[];
}

// How far a value is from what a branch wants at all. Another spelling is the same to JSON, as 1.5 is a number.
export const SAME_KIND = 0;
const OTHER_SPELLING = 1;
export const OTHER_KIND = 2;

export const firstOf = ({ ways }: Cause) => ways[0]?.[0] as Violation;
export const isListed = ({ keyword }: Violation) => keyword === "const" || keyword === "enum";
export const is = (keyword: Violation["keyword"]) => (cause: Cause) => firstOf(cause).keyword === keyword;

let schemaCount = 0;
const numberOf = memoized((_: Subschema) => schemaCount++);
/** The same for a violation that is found again by another way to its subschema. */
const signatureOf = ({ keyword, schema, key, index }: Violation) => `${numberOf(schema)} ${keyword} ${index ?? key}`;

/** Choices that share a subschema would otherwise double its violations at each level. All must be about one value. */
function distinct<T>(items: T[], signature: (item: T) => string): T[] {
  const seen = new Set<string>();
  return items.filter((item) => seen.size < seen.add(signature(item)).size);
}

const signatureOfWay = (way: Violation[]) => way.map(signatureOf).join();

export function alone(violation: Violation): Cause {
  return { value: violation.value, ways: [[violation]], around: [] };
}

/** Any of some causes of one value will do. */
export function either(causes: Cause[]): Cause {
  const ways = causes.flatMap((cause) => cause.ways);
  return { ...(causes[0] as Cause), ways: distinct(ways, signatureOfWay) };
}

/** Of causes of one value that each have one way, and must all be fixed. */
export function together(value: JsonNode, causes: Cause[]): Cause {
  const violations = causes.flatMap(({ ways }) => ways.flat());
  return { value, ways: [distinct(violations, signatureOf)], around: [] };
}

/** Of one value. */
export function withoutRepeats(causes: Cause[]): Cause[] {
  return distinct(causes, ({ ways }) => ways.map(signatureOfWay).join(";"));
}

export function misfit({ ways }: Cause): number {
  return ways.flat().reduce((nearest, violation) => Math.min(nearest, misfitOf(violation)), OTHER_KIND);
}

const typeOfData = (one: unknown) =>
  one === null ? "null" : Array.isArray(one) ? "array" : typeof one === "bigint" ? "number" : typeof one;
const listedTypes = memoized((schema: Subschema) => new Set<string>(listedValues(schema).map(typeOfData)));

function misfitOf({ keyword, schema, value }: Violation): number {
  switch (keyword) {
    case "type":
    case "x-duper-type":
      return [schema[keyword] ?? []].flat().map(jsonTypeOf).includes(value.type) ? OTHER_SPELLING : OTHER_KIND;
    case "x-duper-identifier":
      return OTHER_SPELLING;
    case "const":
    case "enum":
      return listedTypes(schema).has(value.type) ? SAME_KIND : OTHER_KIND;
    case "not":
      return refusesAll(schema) ? OTHER_KIND : SAME_KIND;
    default:
      return SAME_KIND;
  }
}
