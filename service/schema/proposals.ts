// The values that a schema names or implies, in the order that completion lists them.
import { Identified } from "../../core/data/values.js";
import type { Style } from "../../core/data/writer.js";
import type { Dialect } from "../../core/endings.js";
import { meaningOf, type Prose, prose } from "./descriptions.js";
import { writtenValue } from "./origins.js";
import { blankOf, inDuperForm, listedValue, spell } from "./placeholder.js";
import { fromBody, fromSnippet, type Insertion, withStops } from "./snippets.js";
import { listedValues, objects, type Subschema, withAllOf } from "./subschema.js";

/** Choices inside choices multiply. */
const MAX_ALTERNATIVES = 2000;

export interface Proposal extends Insertion {
  source: "snippet" | "default" | "list" | "example" | "blank";
  /** Of a snippet. */
  label?: string | undefined;
  /** A default may be listed too. */
  isListed?: boolean;
  meaning?: Prose | undefined;
}

interface Writing {
  dialect: Dialect;
  style: Style;
  /** The one that the value stands in already, or "". */
  identifier: string;
}

export function isHidden({ deprecated, deprecationMessage, doNotSuggest }: Subschema): boolean {
  return Boolean(deprecated || deprecationMessage || doNotSuggest);
}

export function typesOf(schema: Subschema): string[] {
  const { type, properties, required, items, prefixItems } = schema;
  const implied = properties || Array.isArray(required) ? "object" : items || prefixItems ? "array" : [];
  return [schema["x-duper-type"] ?? type ?? implied].flat();
}

/** Each way to meet a schema, as one branch followed by the schemas around it. */
export function alternativesOf(schema: unknown): Subschema[][] {
  const found: Subschema[][] = [];
  const visit = (one: unknown, around: Subschema[]) => {
    const own = withAllOf([one]).filter((part) => !around.includes(part));
    const all = [...own, ...around];
    const choices = own.flatMap(({ anyOf = [], oneOf = [] }) => [...anyOf, ...oneOf]);
    if (choices.length === 0) found.push(all);
    for (const branch of [...choices, ...objects(own.flatMap((part) => [part.then, part.else]))])
      if (branch !== false && found.length < MAX_ALTERNATIVES) visit(branch, all);
  };
  visit(schema, []);
  return found;
}

export function* proposalsOf(schema: unknown, writing: Writing): Generator<Proposal> {
  const { dialect, identifier } = writing;
  const hidesAll = withAllOf([schema]);
  const alternatives = alternativesOf(schema).filter(
    (all) => !all.some((one) => isHidden(one) && !hidesAll.includes(one)),
  );
  const parts = alternatives.flatMap((all) => all.map((part) => ({ part, all })));
  const placed = (value: unknown) => (identifier && value instanceof Identified ? value.value : value);
  const styleOf = (value: unknown): Style =>
    value instanceof Identified ? styleOf(value.value) : value instanceof Map ? writing.style : "line";
  function* written(value: unknown, all: Subschema[], rest: Omit<Proposal, "text">): Generator<Proposal> {
    for (const form of inDuperForm(value, all).map(placed)) {
      if (spell(form, dialect) !== undefined) yield { ...withStops(form, dialect, styleOf(form)), ...rest };
    }
  }

  for (const { part, all } of parts) {
    for (const [index, snippet] of objects([part.defaultSnippets].flat()).entries()) {
      const { label, bodyText, description, markdownDescription } = snippet as Record<string, unknown>;
      const [body] =
        "body" in snippet ? inDuperForm(writtenValue(part, "defaultSnippets", index, "body"), all).map(placed) : [];
      const about = {
        source: "snippet",
        label: prose(label)?.text,
        meaning: prose(description, markdownDescription),
      } as const;
      if (spell(body, dialect)) yield { ...fromBody(body, dialect, styleOf(body)), ...about };
      else if (typeof bodyText === "string")
        yield { ...fromSnippet(writing.style === "line" ? bodyText.replace(/\s*\n\s*/g, " ") : bodyText), ...about };
    }
  }
  for (const { part, all } of parts) {
    if (!("default" in part)) continue;
    const list = parts.find((other) => listedValues(other.part).includes(part.default))?.part;
    const meaning = list && meaningOf(list, listedValues(list).indexOf(part.default));
    yield* written(writtenValue(part, "default"), all, { source: "default", isListed: Boolean(list), meaning });
  }
  for (const { part, all } of parts) {
    for (const index of listedValues(part).keys())
      yield* written(listedValue(part, index), all, {
        source: "list",
        isListed: true,
        meaning: meaningOf(part, index),
      });
  }
  for (const { part, all } of parts) {
    for (const index of Array.isArray(part.examples) ? part.examples.keys() : [])
      yield* written(writtenValue(part, "examples", index), all, { source: "example" });
  }
  for (const all of alternatives.filter((one) => one.every((part) => listedValues(part).length === 0))) {
    const types =
      all.find((part) => part["x-duper-type"]) ??
      all.find((part) => part.type) ??
      all.find((part) => typesOf(part).length > 0);
    const isNamed = all.some((part) => part["x-duper-identifier"]);
    for (const type of types ? typesOf(types) : isNamed ? ["string"] : []) {
      for (const value of type === "boolean" ? [false, true] : [blankOf(type, all)])
        yield* written(value, all, { source: "blank" });
    }
  }
}
