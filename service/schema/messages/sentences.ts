// What is wrong with a value, in its author's terms.
import { excerpt } from "../../../core/excerpt.js";
import { unwrap } from "../../syntax/tree.js";
import { lengthOf } from "../keywords/strings.js";
import { duperTypeOf, identifierOf, isTemporal } from "../shared/duper-types.js";
import { whyNotFormat } from "../shared/formats.js";
import type { JsonNode } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import { isShort, listedValue, spell } from "../shared/placeholder.js";
import { keysDeclaredBy, keysRequiredBy, listedValues, type Subschema, withAllOf } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";
import { type Cause, firstOf } from "./cause.js";
import { MAX_CANDIDATES } from "./nearness.js";
import type { Listed } from "./value-fixes.js";
import { counted, inWords, quoted } from "./words.js";

const FORMAT_NAMES: Record<string, string> = {
  date: 'a date such as "2026-03-01"',
  "date-time": 'a date and time such as "2026-03-01T09:30:00Z"',
  uri: "a URI",
  uuid: "a UUID",
  ipv4: "an IPv4 address",
  ipv6: "an IPv6 address",
  email: "an e-mail address",
  hostname: "a host name",
  "color-hex": 'a colour such as "#1E90FF"',
};

/** Of listed values, with room for some that are spelt alike. The others are only counted. */
export const MAX_SHOWN = 20;
/** Of the part of a description that is searched for its first sentence. */
const LONGEST_HINT = 2000;

const aOrAn = (type: string) =>
  type === "null" || type === "bytes" ? type : `${/^[aeiou]/i.test(type) ? "an" : "a"} ${type}`;

function shown(value: unknown): string {
  const start = typeof value === "string" ? value.slice(0, 100) : value;
  if (!isShort(start)) return Array.isArray(value) ? "[…]" : "{…}";
  return excerpt(spell(start, "duper") ?? String(start), 60);
}

/** As the schema writes it. */
const spellingOf = memoized(({ value, schema, index }: Listed) =>
  shown(isShort(value) ? listedValue(schema, index) : value),
);

/** The values that a cause lists as allowed. */
interface Choices {
  listed: Listed[];
  /** Those of them that the value is a near miss of. */
  near: Listed[];
  /** How many more there are. */
  unlisted: number;
}

export function sentenceFor(cause: Cause, { near, listed, unlisted }: Choices): string {
  const { value, ways, around } = cause;
  const violations = ways.flat();
  const first = firstOf(cause);
  const special = ways.length === 1 ? standalone(first) : undefined;
  if (special) return special;
  const byValue = new Map<unknown, Listed>();
  for (const one of [...near, ...listed]) if (!byValue.has(one.value)) byValue.set(one.value, one);
  const choices = [...byValue.values()].slice(0, MAX_SHOWN).map(spellingOf);
  const more = unlisted + byValue.size - choices.length;
  const [nearest, ...others] = new Set([...choices, ...violations.flatMap(expectations)]);
  if (nearest === undefined) return standalone(first) ?? "This value is not allowed here.";
  const actual = found(value, violations);
  if (near.length > 0) {
    const rest = others.length > 0 ? ` Also allowed: ${inWords(others, "and", more)}.` : "";
    return `${actual} is not allowed here. Did you mean ${nearest}?${rest}`;
  }
  const expected = inWords([nearest, ...others], "or", more);
  const patterned = violations.filter(({ keyword }) => keyword === "pattern").map(({ schema }) => schema);
  const hint = patterned.length > 0 && hintFrom(withAllOf([...patterned, ...around]));
  if (hint) return `${actual} does not fit. ${hint} Expected ${expected}.`;
  return `Expected ${expected}${value.isKey ? " as a key" : ""}, not ${actual}.`;
}

/** A description or an example says more to most readers than a regular expression. */
function hintFrom(schemas: Subschema[]): string {
  const isText = (one: unknown): one is string => typeof one === "string" && one.trim() !== "";
  const description = schemas.flatMap((one) => [one.description, one.markdownDescription, one.title]).find(isText);
  const example = schemas.flatMap((one) => [one.examples, one.default].flat()).find(isText);
  const opening = description
    ?.slice(0, LONGEST_HINT)
    .trim()
    .replace(/\s+/g, " ")
    .split(/(?<=\w\w[.!?]) (?=[A-Z])/)[0];
  return [opening && excerpt(opening, 200).replace(/(?<![.!?…])$/, "."), example && `For example: ${shown(example)}.`]
    .filter(Boolean)
    .join(" ");
}

/** The message of a violation that is not best put as "Expected…, not…". */
function standalone({ keyword, value, schema, matches = [] }: Violation): string | undefined {
  switch (keyword) {
    case "format":
      return whyNotFormat(schema.format ?? "", String(value.value));
    case "not":
      return whyForbidden(value, withAllOf([schema.not]));
    case "oneOf": {
      if (value.type !== "object" && matches.every((match) => !match.type && keysDeclaredBy(match).size > 0))
        return `Expected an object, not ${found(value, [])}.`;
      const titles = matches.flatMap(({ title }) => (typeof title === "string" ? [quoted(title)] : []));
      const which = titles.length === matches.length ? inWords(titles, "and") : `${matches.length} of its choices`;
      return `This fits ${which}, but the schema wants it to fit exactly one.`;
    }
    case "contains":
    case "minContains":
    case "maxContains": {
      const count = counted(keyword === "contains" ? 1 : schema[keyword], "item");
      return `Expected at ${keyword === "maxContains" ? "most" : "least"} ${count} ${likeOf(schema.contains)}.`;
    }
    default:
      return undefined;
  }
}

function whyForbidden(value: JsonNode, forbidden: Subschema[]): string {
  const has = (keyword: keyof Subschema) => forbidden.find((schema) => schema[keyword] !== undefined)?.[keyword];
  if (has("pattern") && value.type === "string")
    return `${found(value, [])} is not allowed here, since it matches ${excerpt(String(has("pattern")), 200)}.`;
  let subject = value.isScalar ? found(value, []) : `This ${duperTypeOf(value)}`;
  if (has("x-duper-identifier")) subject = `${identifierOf(value)}(…)`;
  else if ((has("type") || has("x-duper-type")) && !has("enum") && has("const") === undefined)
    subject = aOrAn(duperTypeOf(value)).replace(/^a/, "A");
  return `${subject} is not allowed here. ${hintFrom(forbidden)}`.trim();
}

/** Words that follow "item". */
function likeOf(schema: unknown): string {
  const keys = keysRequiredBy(schema).map(quoted);
  if (keys.length > 0) return `with ${inWords(keys, "and")}`;
  const parts = withAllOf([schema]);
  const values = parts.flatMap(listedValues).slice(0, MAX_CANDIDATES).map(shown);
  const kinds = values.length > 0 ? values : parts.flatMap(({ type }) => [type ?? []].flat().map(aOrAn));
  return kinds.length > 0 ? `like ${inWords(kinds, "or")}` : "of the kind that the schema names";
}

/** What would do, in words that follow "Expected". */
function expectations({ keyword, schema }: Violation): string[] {
  const limit = schema[keyword];
  const bound = keyword.startsWith("min") ? "at least" : "at most";
  switch (keyword) {
    case "type":
    case "x-duper-type":
      return [limit].flat().map((type) => aOrAn(String(type)));
    case "x-duper-identifier":
      return [limit].flat().map((name) => `${excerpt(String(name))}(…)`);
    case "minimum":
    case "maximum":
      return [`${bound} ${limit}`];
    case "exclusiveMinimum":
      return [`more than ${limit}`];
    case "exclusiveMaximum":
      return [`less than ${limit}`];
    case "multipleOf":
      return [`a multiple of ${limit}`];
    case "minLength":
    case "maxLength":
      return [`${bound} ${counted(limit, "character")}`];
    case "minItems":
    case "maxItems":
      return [`${bound} ${counted(limit, "item")}`];
    case "minProperties":
    case "maxProperties":
      return [`${bound} ${counted(limit, "key")}`];
    case "pattern":
      return [`text that matches ${excerpt(String(limit), 200)}`];
    case "format":
      return [FORMAT_NAMES[String(limit)] ?? `text in the format ${limit}`];
    default:
      return [];
  }
}

/** What is there, in the terms that the violations are about. */
function found(value: JsonNode, violations: Violation[]): string {
  const all = (pattern: RegExp) => violations.length > 0 && violations.every(({ keyword }) => pattern.test(keyword));
  if (all(/Length$/)) return String(lengthOf(String(value.value)));
  if (all(/^m..(?:Items|Properties)$/)) return String(value.children.length);
  if (all(/identifier$/))
    return identifierOf(value) ? `${excerpt(identifierOf(value) ?? "")}(…)` : "a value with no identifier";
  const { start, end, open, kind } = unwrap(value.source);
  const isPlain = value.type === "null" || value.type === "boolean";
  if (!value.isKey && (open >= 0 || (all(/type$/) && !isPlain))) {
    const isDuper = violations.some(({ keyword }) => keyword === "x-duper-type");
    return aOrAn(isDuper || kind === "number" || isTemporal(value) ? duperTypeOf(value) : kind);
  }
  return value.isKey ? quoted(String(value.value)) : excerpt(value.text.slice(start, end));
}
