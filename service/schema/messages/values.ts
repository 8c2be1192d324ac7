// The diagnostic of a value that is not what its schema wants.
import { type Diagnostic, diagnose } from "../../../core/diagnostic.js";
import type { Dialect } from "../../../core/endings.js";
import { excerpt } from "../../../core/excerpt.js";
import { nameSpan, unwrap } from "../../syntax/tree.js";
import { duperTypeOf, identifierOf, isTemporal } from "../duper-types.js";
import { whyNotFormat } from "../formats.js";
import type { JsonNode } from "../json-tree.js";
import { listedValue, spell } from "../placeholder.js";
import { listedValues, objects, type Subschema, withAllOf } from "../subschema.js";
import type { Violation } from "../violation.js";
import { type Cause, firstOf, isListed, keysRequiredBy } from "./causes.js";
import { removing } from "./edits.js";
import { entrySpan, valueSpan } from "./places.js";
import { fixesFor, type Listed } from "./value-fixes.js";
import { counted, inWords, nearMisses, ownMessage, quoted } from "./words.js";

const MAX_FIXES = 5;
const FORMAT_NAMES: Record<string, string> = {
  email: "an e-mail address",
  hostname: "a host name",
  "color-hex": 'a colour such as "#1E90FF"',
};

const aOrAn = (type: string) =>
  type === "null" || type === "bytes" ? type : `${/^[aeiou]/i.test(type) ? "an" : "a"} ${type}`;
const shown = (value: unknown) => excerpt(spell(value, "duper") ?? String(value), 60);

export function valueDiagnostic(cause: Cause, dialect: Dialect): Diagnostic {
  const violation = firstOf(cause);
  const { keyword, value, index } = violation;
  const own = cause.ways.flat().map(ownMessage).find(Boolean);
  if (keyword === "deprecated") {
    const subject = value.source.key && !value.isKey ? "This key" : "This value";
    return diagnose("schema-deprecated", entrySpan(value.source), own ?? `${subject} is deprecated.`);
  }
  if (index !== undefined) return itemDiagnostic(violation, value.items[index] as JsonNode, own);
  const violations = cause.ways.flat();
  const listed = violations
    .filter(isListed)
    .flatMap(({ schema }) => listedValues(schema).map((one, at): Listed => ({ value: one, schema, index: at })));
  const scalars = listed.filter((one) => typeof one.value !== "object" || one.value === null);
  const isScalar = value.type !== "object" && value.type !== "array";
  const near = isScalar ? nearMisses(String(value.value), scalars, (one) => String(one.value)) : [];
  const offered = near.length > 0 || listed.length > MAX_FIXES ? near.slice(0, MAX_FIXES) : listed;
  const onName = keyword === "x-duper-identifier" && identifierOf(value) !== undefined;
  const message = own ?? sentenceFor(cause, [...new Set([...near, ...listed])], near.length > 0);
  const span = onName ? nameSpan(value.source) : valueSpan(value);
  return diagnose("schema", span, message, ...fixesFor(value, violations, offered, dialect));
}

function itemDiagnostic({ value, keyword, index, firstIndex }: Violation, item: JsonNode, own?: string): Diagnostic {
  const first = firstIndex === undefined ? undefined : value.items[firstIndex];
  const sentence = first
    ? "The list already has this item, and its items must be unique."
    : keyword === "items"
      ? `Expected at most ${counted(index, "item")}, not ${value.items.length}.`
      : "The schema has no place for this item.";
  const edits = removing(value.text, unwrap(value.source), item.source);
  const diagnostic = diagnose("schema", valueSpan(item), own ?? sentence, {
    title: "Remove the item",
    edits,
    safe: false,
  });
  if (first) diagnostic.related = { ...valueSpan(first), message: "The item is first used here." };
  return diagnostic;
}

/** `listed` has the nearest first. */
function sentenceFor(cause: Cause, listed: Listed[], hasNearMiss: boolean): string {
  const { value, ways, around } = cause;
  const violations = ways.flat();
  const first = firstOf(cause);
  const special = ways.length === 1 ? standalone(first) : undefined;
  if (special) return special;
  // Only those that can be shown are looked up as they are written.
  const choices = listed.map((one, at) => shown(at < 20 ? listedValue(one.schema, one.index) : one.value));
  const [nearest, ...others] = new Set([...choices, ...violations.flatMap(expectations)]);
  if (nearest === undefined) return standalone(first) ?? "This value is not allowed here.";
  const actual = found(value, violations);
  if (hasNearMiss) {
    const rest = others.length > 0 ? ` Also allowed: ${inWords(others, "and")}.` : "";
    return `${actual} is not allowed here. Did you mean ${nearest}?${rest}`;
  }
  const expected = inWords([nearest, ...others], "or");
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
    ?.trim()
    .split(/\n\s*\n/)[0]
    ?.replace(/\s+/g, " ");
  return [opening && excerpt(opening, 200).replace(/(?<![.!?…])$/, "."), example && `For example: ${shown(example)}.`]
    .filter(Boolean)
    .join(" ");
}

/** The message of a violation that is not best put as "Expected…, not…". */
function standalone({ keyword, value, schema, matches = [] }: Violation): string | undefined {
  switch (keyword) {
    case "format":
      return whyNotFormat(schema.format ?? "", String(value.value));
    case "not": {
      const [not = {}] = objects([schema.not]);
      if (not.pattern) return `${found(value, [])} is not allowed here, since it matches ${excerpt(not.pattern, 200)}.`;
      const subject = not.type && !listedValues(not).length ? `This ${value.type}` : found(value, []);
      return `${subject.replace(/^an? /, "This ")} is not allowed here.${hintFrom([not]).replace(/^./, " $&")}`;
    }
    case "oneOf": {
      const titles = matches.flatMap(({ title }) => (typeof title === "string" ? [quoted(title)] : []));
      const which = titles.length === matches.length ? inWords(titles, "and") : `${matches.length} of its choices`;
      return `This fits ${which}, but the schema wants it to fit exactly one.`;
    }
    case "contains":
    case "minContains":
    case "maxContains": {
      const count = counted(keyword === "contains" ? 1 : schema[keyword], "item");
      const wanted = withAllOf([schema.contains]);
      const keys = keysRequiredBy(schema.contains).map(quoted);
      const kinds = [
        wanted.flatMap(listedValues).map(shown),
        wanted.flatMap(({ type }) => [type ?? []].flat().map(aOrAn)),
      ];
      const kind = inWords(kinds.find((list) => list.length > 0) ?? [], "or");
      const what =
        keys.length > 0
          ? `with ${inWords(keys, "and")}`
          : kind
            ? `that is ${kind}`
            : "of the kind that the schema names";
      return `Expected at ${keyword === "maxContains" ? "most" : "least"} ${count} ${what}.`;
    }
    default:
      return undefined;
  }
}

/** What would do, in words that follow "Expected". */
function expectations({ keyword, schema }: Violation): string[] {
  const limit = schema[keyword];
  const bound = keyword.startsWith("min") ? "at least" : "at most";
  switch (keyword) {
    case "type":
    case "x-duper-type":
      return [limit].flat().map(aOrAn);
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
      return [`text that matches ${excerpt(limit, 200)}`];
    case "format":
      return [FORMAT_NAMES[limit] ?? `text in the format ${limit}`];
    default:
      return [];
  }
}

/** What is there, in the terms that the violations are about. */
function found(value: JsonNode, violations: Violation[]): string {
  const all = (pattern: RegExp) => violations.length > 0 && violations.every(({ keyword }) => pattern.test(keyword));
  if (all(/Length$/)) return String([...String(value.value)].length);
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
