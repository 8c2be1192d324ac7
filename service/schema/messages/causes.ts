// From all that a value violates to what its author should hear: which branch of a choice was meant, and which
// violations only echo another.
import { jsonTypeOf } from "../shared/duper-types.js";
import type { JsonNode } from "../shared/json-tree.js";
import { keysDeclaredBy, listedValues, type Subschema } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";
import { withoutUnsettled } from "./conditions.js";
import { isSlip } from "./nearness.js";

/** One thing to change about a value. */
export interface Cause {
  value: JsonNode;
  /** Mending any one way will do. A way is one violation, or several missing keys. */
  ways: Violation[][];
  /** The choices that it came through, innermost first. They may describe the value. */
  around: Subschema[];
}

interface Option {
  schema: Subschema;
  causes: Cause[];
}

/** A scalar hears only of the first of these that it violates, or else of any one keyword. */
const PRIORITY = ["const", "enum", "x-duper-type", "type", "pattern", "format"];
// How far a value is from what a branch wants at all. Another spelling is the same to JSON, as 1.5 is a number.
const SAME_KIND = 0;
const OTHER_SPELLING = 1;
const OTHER_KIND = 2;

export const firstOf = ({ ways }: Cause) => ways[0]?.[0] as Violation;
export const isListed = ({ keyword }: Violation) => keyword === "const" || keyword === "enum";
const is = (keyword: Violation["keyword"]) => (cause: Cause) => firstOf(cause).keyword === keyword;

export function causesOf(violations: Violation[]): Cause[] {
  const byValue = new Map<JsonNode, Cause[]>();
  for (const violation of withoutUnsettled(violations)) {
    for (const cause of violation.branches ? ofChoice(violation) : [alone(violation)]) {
      const known = byValue.get(cause.value);
      if (known) known.push(cause);
      else byValue.set(cause.value, [cause]);
    }
  }
  return [...byValue].flatMap(([value, causes]) => withoutEchoes(value, causes));
}

function alone(violation: Violation): Cause {
  return { value: violation.value, ways: [[violation]], around: [] };
}

function withoutEchoes(value: JsonNode, causes: Cause[]): Cause[] {
  if (causes.length === 1) return causes;
  const apart = (cause: Cause) => is("deprecated")(cause) || is("x-duper-identifier")(cause);
  const errors = causes.filter((cause) => !apart(cause));
  if (value.isScalar || errors.some((cause) => misfit(cause) === OTHER_KIND)) {
    const rank = (cause: Cause) => (PRIORITY.indexOf(firstOf(cause).keyword) + 1 || 99) + (is("not")(cause) ? 1 : 0);
    const wrongKind = errors.filter((cause) => misfit(cause) === OTHER_KIND);
    const [first] = (wrongKind.length > 0 ? wrongKind : errors).sort((a, b) => rank(a) - rank(b));
    return causes.filter((cause) => cause === first || apart(cause));
  }
  const missing = new Set(errors.filter((cause) => is("required")(cause) && cause.ways.length === 1));
  const rest = causes.filter((cause) => !missing.has(cause));
  return missing.size === 0
    ? rest
    : [{ value, ways: [[...missing].flatMap(({ ways }) => ways.flat())], around: [] }, ...rest];
}

function misfit({ ways }: Cause): number {
  return ways.flat().reduce((nearest, violation) => Math.min(nearest, misfitOf(violation)), OTHER_KIND);
}

function misfitOf({ keyword, schema, value }: Violation): number {
  const typeOf = (one: unknown) =>
    one === null ? "null" : Array.isArray(one) ? "array" : typeof one === "bigint" ? "number" : typeof one;
  switch (keyword) {
    case "type":
    case "x-duper-type":
      return [schema[keyword] ?? []].flat().map(jsonTypeOf).includes(value.type) ? OTHER_SPELLING : OTHER_KIND;
    case "x-duper-identifier":
      return OTHER_SPELLING;
    case "const":
    case "enum":
      return listedValues(schema).map(typeOf).includes(value.type) ? SAME_KIND : OTHER_KIND;
    case "not":
      // The schema `false`.
      return Object.keys(schema.not ?? {}).every((name) => name === "$comment") ? OTHER_KIND : SAME_KIND;
    default:
      return SAME_KIND;
  }
}

function least<T>(items: T[], measure: (item: T) => number): T[] {
  const measures = items.map(measure);
  const smallest = measures.reduce((a, b) => Math.min(a, b));
  return items.filter((_, index) => measures[index] === smallest);
}

function either(causes: Cause[]): Cause {
  return { ...(causes[0] as Cause), ways: causes.flatMap(({ ways }) => ways) };
}

function ofChoice({ value, schema, branches = [] }: Violation): Cause[] {
  const options = branches.map((branch) => ({
    schema: branch.schema,
    causes: causesOf(branch.violations.filter(({ keyword }) => keyword !== "deprecated")).map((cause) =>
      cause.value === value ? { ...cause, around: [...cause.around, branch.schema, schema] } : cause,
    ),
  }));
  const worst = ({ causes }: Option) =>
    least(causes, (cause) => (cause.value === value ? -misfit(cause) : 1))[0] as Cause;
  const distance = (option: Option) => (worst(option).value === value ? misfit(worst(option)) : SAME_KIND);
  const nearest = least(options, distance);
  const [first] = nearest as [Option];
  if (distance(first) === SAME_KIND && value.type === "object") return ofObject(value, schema, nearest);
  if (distance(first) === SAME_KIND && value.type === "array")
    return ofTie(least(nearest, ({ causes }) => causes.length));
  // What is of no branch's kind, or is not on a list, hears of every choice.
  const isOpen = nearest
    .map(worst)
    .every((cause) => cause.ways.flat().every((one) => isListed(one) || one.keyword.endsWith("type")));
  if (!isOpen && nearest.length === 1) return first.causes;
  return [either((isOpen ? options : nearest).map(worst).filter((cause) => cause.value === value))];
}

function ofObject(value: JsonNode, schema: Subschema, all: Option[]): Cause[] {
  const keys = value.properties.map(({ key }) => key);
  const declared = new Map(all.map((option) => [option, keysDeclaredBy(option.schema)]));
  const keyOf = new Map(value.properties.map(({ key, valueNode }) => [valueNode, key]));
  // A key such as `kind`, whose value tells the branches apart.
  const wrongTags = (option: Option) =>
    option.causes.filter((cause) => {
      const key = isListed(firstOf(cause)) ? keyOf.get(cause.value) : undefined;
      return key !== undefined && all.some((other) => other !== option && declared.get(other)?.has(key));
    });
  const tagged = least(all, (option) => wrongTags(option).length);
  const tag = wrongTags(tagged[0] as Option)[0]?.value;
  const onTag = tagged.flatMap((option) => wrongTags(option).filter((cause) => cause.value === tag));
  if (tagged.length > 1 && onTag.length === tagged.length) return [either(onTag)];

  const knowing = least(tagged, (option) => -keys.filter((key) => declared.get(option)?.has(key)).length);
  const slips = (option: Option) =>
    [...(declared.get(option) ?? [])].filter((name) => !keys.includes(name) && keys.some((key) => isSlip(key, name)));
  const options = knowing.length > 1 ? least(knowing, (option) => -slips(option).length) : knowing;
  const lacking = options.flatMap(({ causes }) =>
    causes.length === 1 ? causes.filter((cause) => cause.value === value && is("required")(cause)) : [],
  );
  if (lacking.length > 1) return [either(lacking)];
  // Each of two branches may refuse the key that the other is for.
  const refused = ({ causes }: Option) =>
    causes.flatMap((cause) => (cause.value === value && is("additionalProperties")(cause) ? [firstOf(cause).key] : []));
  const [one, other] = least(options, (option) => refused(option).length).map(refused);
  const clash = other && [one?.find((key) => !other.includes(key)), other.find((key) => !one?.includes(key))];
  if (one?.length === 1 && clash?.every((key) => key !== undefined))
    return [alone({ keyword: "oneOf", value, schema, keys: clash })];
  return ofTie(least(options, ({ causes }) => causes.reduce((sum, { ways }) => sum + (ways[0]?.length ?? 0), 0)));
}

/** Where equally near branches all object to one scalar, it hears of each. */
function ofTie([first, ...others]: Option[]): Cause[] {
  const byValue = others.map(({ causes }) => new Map(causes.map((cause) => [cause.value, cause])));
  return (first?.causes ?? []).map((cause) => {
    const same = byValue.flatMap((causes) => causes.get(cause.value) ?? []);
    const merges =
      same.length === others.length && [cause, ...same].every((one) => one.value.isScalar || misfit(one) > 0);
    return merges ? either([cause, ...same]) : cause;
  });
}
