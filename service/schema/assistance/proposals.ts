// The values that a schema names or implies, in the order that completion lists them.
import { Identified } from "../../../core/data/values.js";
import type { Style } from "../../../core/data/writer.js";
import type { Dialect } from "../../../core/endings.js";
import { isRecord } from "../../config/settings.js";
import { jsonTypeOf } from "../shared/duper-types.js";
import { writtenValue } from "../shared/origins.js";
import { blankOf, type Clock, inDuperForm, isShort, listedValue, spell } from "../shared/placeholder.js";
import {
  listedValues,
  objects,
  refusesAll,
  type SchemaOrBoolean,
  type Subschema,
  withAllOf,
} from "../shared/subschema.js";
import { meaningOf, type Prose, prose } from "./descriptions.js";
import { fromBody, fromSnippet, type Insertion, withStops } from "./snippets.js";

/** Choices inside choices multiply. */
const MAX_ALTERNATIVES = 2000;
/** Of the subschemas in all of them, and in the ways that lead to none. */
const MAX_VISITED = 30_000;
/** In characters. A longer value or snippet is not offered. */
const LONGEST = 100_000;
const JSON_TYPES = ["object", "array", "string", "number", "boolean", "null"];
const LONG_CHOICE = 30;

export interface Proposal extends Insertion {
  source: "snippet" | "default" | "list" | "example" | "blank";
  /** Of a snippet. */
  label?: string | undefined;
  /** A default may be listed too. */
  isListed?: boolean;
  meaning?: Prose | undefined;
}

interface Untried extends Proposal {
  /** What it has yet to be tried against. */
  demand: Subschema | true;
}

interface Writing {
  dialect: Dialect;
  style: Style;
  /** The one that the value stands in already, or "". */
  identifier: string;
  clock: Clock;
}

export function isHidden({ deprecated, deprecationMessage, doNotSuggest }: Subschema): boolean {
  return Boolean(deprecated || deprecationMessage || doNotSuggest);
}

export function typesOf(schema: Subschema): string[] {
  const { type, properties, required, items, prefixItems } = schema;
  const implied = properties || required ? "object" : items || prefixItems ? "array" : [];
  return [schema["x-duper-type"] ?? type ?? implied].flat();
}

/** Each way to meet a schema, as one branch followed by the schemas around it. */
export function alternativesOf(schema: unknown): Subschema[][] {
  const found: Subschema[][] = [];
  const deadEnds = new Set<unknown>([false]);
  let visited = 0;
  const visit = (one: unknown, around: Subschema[]) => {
    const before = found.length;
    const outer = new Set(around);
    const parts = withAllOf([one]);
    const own = parts.filter((part) => !outer.has(part));
    const all = [...own, ...around];
    visited += parts.length + all.length;
    if (own.some(refusesAll)) return;
    const choices = own.flatMap(({ anyOf = [], oneOf = [] }) => [...anyOf, ...oneOf]);
    if (choices.length === 0) found.push(all);
    for (const branch of new Set([...choices, ...objects(own.flatMap((part) => [part.then, part.else]))]))
      if (!deadEnds.has(branch) && found.length < MAX_ALTERNATIVES && visited < MAX_VISITED) visit(branch, all);
    if (found.length === before) deadEnds.add(one);
  };
  visit(schema, []);
  return found;
}

/** Those of the first of some schemas that has any, taking Duper's before JSON's and those before what is implied. */
function typesAmong(schemas: Subschema[]): string[] {
  const typed = schemas.find((one) => one["x-duper-type"]) ?? schemas.find((one) => one.type);
  return typed ? typesOf(typed) : schemas.flatMap(typesOf).slice(0, 1);
}

/** The JSON types that a schema is meant for. One with `properties` and no `type` lets a date pass, but only by accident. */
export function intendedTypes(alternatives: Subschema[][]): string[] {
  const types = alternatives.map(typesAmong);
  return types.some((some) => some.length === 0) ? JSON_TYPES : [...new Set(types.flat().map(jsonTypeOf))];
}

const namesValues = (schema: Subschema) =>
  ["defaultSnippets", "default", "const", "enum", "examples"].some((keyword) => keyword in schema);

export function* proposalsOf(schema: unknown, writing: Writing): Generator<Untried> {
  const common = new Set(withAllOf([schema]));
  const alternatives = alternativesOf(schema).filter((all) => all.every((one) => !isHidden(one) || common.has(one)));
  const parts = alternatives.flatMap((all) => all.filter(namesValues).map((part) => ({ part, all })));
  function* written(value: unknown, all: Subschema[], rest: Omit<Proposal, "text">, demand = demandOf(all)) {
    for (const form of formsOf(value, all, writing))
      yield { ...withStops(form, writing.dialect, styleOf(form, writing)), ...rest, demand };
  }

  for (const { part, all } of parts) yield* snippetsOf(part, all, writing);
  for (const { part, all } of parts) {
    if (!("default" in part) || !isShort(part.default, LONGEST)) continue;
    const list = all.find((other) => listedValues(other).includes(part.default));
    const meaning = list && meaningOf(list, listedValues(list).indexOf(part.default));
    yield* written(writtenValue(part, "default"), all, { source: "default", isListed: Boolean(list), meaning });
  }
  for (const { part, all } of parts) {
    let demand: Subschema | undefined;
    for (const index of shortAmong(listedValues(part))) {
      demand ??= demandOf(all, part);
      const about = { source: "list", isListed: true, meaning: meaningOf(part, index) } as const;
      yield* written(listedValue(part, index), all, about, demand);
    }
  }
  for (const { part, all } of parts) {
    for (const index of shortAmong(part.examples ?? []))
      yield* written(writtenValue(part, "examples", index), all, { source: "example" });
  }
  for (const all of alternatives.filter((one) => one.every((part) => listedValues(part).length === 0))) {
    const types = typesAmong(all);
    if (types.length === 0 && all.some((part) => part["x-duper-identifier"])) types.push("string");
    for (const value of types.flatMap((type) =>
      type === "boolean" ? [false, true] : [blankOf(type, all, writing.clock)],
    ))
      yield* written(value, all, { source: "blank" });
  }
}

/**
 * What a value from one alternative must meet. To try each value of a long list against that list would take quadratic
 * time, so the `list` that it comes from is left out, and so is a long choice that the alternative has made.
 */
function demandOf(all: Subschema[], list?: Subschema): Subschema {
  const unlessLong = (choice: SchemaOrBoolean[] | undefined) =>
    choice && choice.length > LONG_CHOICE && all.some((part) => choice.includes(part)) ? undefined : choice;
  const alone = (part: Subschema): Subschema => ({
    ...part,
    enum: part === list ? undefined : part.enum,
    anyOf: unlessLong(part.anyOf),
    oneOf: unlessLong(part.oneOf),
    // The parts are in `all` already, where these two cannot see them.
    allOf: undefined,
    unevaluatedProperties: undefined,
    unevaluatedItems: undefined,
  });
  return { allOf: all.map(alone) };
}

function* snippetsOf(schema: Subschema, all: Subschema[], writing: Writing): Generator<Untried> {
  for (const [index, snippet] of [schema.defaultSnippets].flat().entries()) {
    if (!isRecord(snippet) || !isShort(snippet, LONGEST)) continue;
    const { label, bodyText, description, markdownDescription } = snippet;
    const [body] = formsOf(writtenValue(schema, "defaultSnippets", index, "body"), all, writing);
    const meaning = prose(description, markdownDescription);
    const about = { source: "snippet", label: prose(label)?.text, meaning, demand: true } as const;
    if (body !== undefined) yield { ...fromBody(body, writing.dialect, styleOf(body, writing)), ...about };
    else if (typeof bodyText === "string")
      yield { ...fromSnippet(writing.style === "line" ? onOneLine(bodyText) : bodyText), ...about };
  }
}

/** Their indices. */
function* shortAmong(values: unknown[]): Generator<number> {
  for (const [index, value] of values.entries()) if (isShort(value, LONGEST)) yield index;
}

const onOneLine = (text: string) => text.replace(/\s+/g, (space) => (space.includes("\n") ? " " : space));

/** The ways to write a value here. There are none if Duper cannot hold it. */
function formsOf(value: unknown, all: Subschema[], { identifier, dialect }: Writing): unknown[] {
  return inDuperForm(value, all)
    .map((form) => (identifier && form instanceof Identified ? form.value : form))
    .filter((form) => spell(form, dialect) !== undefined);
}

/** Only an object is worth several lines. */
function styleOf(value: unknown, writing: Writing): Style {
  return (value instanceof Identified ? value.value : value) instanceof Map ? writing.style : "line";
}
