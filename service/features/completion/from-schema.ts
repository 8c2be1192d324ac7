// What a file's schema suggests: its keys, defaults, listed values and examples.
import { CompletionItemKind } from "vscode-languageserver-types";
import { stringify } from "../../../core/index.js";
import { fitsType, type TemporalType } from "../../../core/temporal/types.js";
import { describe } from "../../schema/descriptions.js";
import { writtenValue } from "../../schema/origins.js";
import { listedValue } from "../../schema/placeholder.js";
import type { Engine } from "../../schema/schema.js";
import { listedValues, type Roots, type Subschema } from "../../schema/subschema.js";
import type { Node } from "../../syntax/tree.js";
import { countWhile } from "../../text/search.js";
import { currentValues } from "./from-file.js";
import type { Slot } from "./slot.js";
import {
  BLANK_VALUES,
  type KeySuggestion,
  literally,
  type Suggestions,
  type Template,
  type ValueSuggestion,
} from "./suggestion.js";

const TEMPORAL_FORMATS = new Map<string | undefined, TemporalType>([
  ["date", "PlainDate"],
  ["date-time", "Instant"],
  ["time", "PlainTime"],
  ["duration", "Duration"],
]);

export function schemaSuggestions(
  engine: Engine,
  root: Roots,
  text: string,
  { kind, path, element, span }: Slot,
): Suggestions {
  const container = path.at(-1) as Node;
  const typing = container.kind === "identified" ? container : element;
  const schemas = engine.schemasOfContainer(root, { text, path, typing });
  if (kind === "key") return { keys: keysOf(engine, schemas), values: [] };
  const index = countWhile(container.children, (child) => child.start < span.start);
  return {
    keys: [],
    values: valuesOf(engine.withBranches(engine.schemasOfChild(schemas, text, container, element, index))),
  };
}

/** Required keys come first. */
function keysOf({ objects, ofProperty, withBranches }: Engine, schemas: Subschema[]): KeySuggestion[] {
  const required = new Set(schemas.flatMap((schema) => (Array.isArray(schema.required) ? schema.required : [])));
  const named = schemas.flatMap(({ properties = {}, propertyNames }) => [
    ...Object.keys(properties).filter((name) => properties[name] !== false),
    ...withBranches(objects([propertyNames])).flatMap(listedValues),
  ]);
  return [...new Set([...required, ...named])].flatMap((name): KeySuggestion[] => {
    if (typeof name !== "string") return [];
    const own = withBranches(objects(schemas.flatMap((schema) => ofProperty(schema, name))));
    if (own.some(isDeprecated)) return [];
    const detail = [[...new Set(own.flatMap(typesOf))].join(" or "), required.has(name) ? "required" : ""]
      .filter(Boolean)
      .join(", ");
    const [before, selected, after] = valuesOf(own)[0]?.value ?? BLANK_VALUES.null;
    const value: Template = selected + after === "" ? selectable(before) : [before, selected, after];
    return [{ name, value, detail, documentation: describe(own).join("\n\n") || undefined }];
  });
}

/** Defaults come first. */
function valuesOf(schemas: Subschema[]): ValueSuggestion[] {
  const type = schemas.map(({ format }) => TEMPORAL_FORMATS.get(format)).find(Boolean);
  const written = (
    value: unknown,
    kind: CompletionItemKind,
    detail?: string,
    documentation?: string,
  ): ValueSuggestion => {
    const label = typeof value === "string" && type && fitsType(value, type) ? `'${value}'` : stringify(value);
    return {
      label,
      kind,
      detail,
      documentation,
      typed: typeof value === "string" ? value : label,
      value: literally(label),
    };
  };
  const current = schemas.filter((schema) => !isDeprecated(schema));
  const defaults = current.flatMap((schema) =>
    "default" in schema ? [written(writtenValue(schema, "default"), CompletionItemKind.Value, "default")] : [],
  );
  const listed = current.flatMap((schema) =>
    listedValues(schema).map((_, index) => {
      const description = schema.enumDescriptions?.[index] ?? schema.markdownEnumDescriptions?.[index];
      return written(
        listedValue(schema, index),
        CompletionItemKind.EnumMember,
        undefined,
        "const" in schema ? describe([schema]).join("\n\n") : description,
      );
    }),
  );
  const examples = current.flatMap((schema) =>
    Array.isArray(schema.examples) ? schema.examples.map((_, index) => writtenValue(schema, "examples", index)) : [],
  );
  const types = current.flatMap((schema) => (listedValues(schema).length === 0 ? typesOf(schema) : []));
  // A type beside a list, as in {type, oneOf: [{const}, …]}, adds no value of its own.
  const open =
    listed.length === 0 ? types : types.filter((name) => name !== "string" && name !== "number" && name !== "integer");
  const blanks = open.flatMap((name) => blanksOf(name, type));
  return [
    ...defaults,
    ...listed,
    ...examples.map((value) => written(value, CompletionItemKind.Value, "example")),
    ...blanks,
  ];
}

function blanksOf(type: string, format: TemporalType | undefined): ValueSuggestion[] {
  let values: Template[] = [];
  if (type === "string" && format)
    values = [
      ["'", format === "PlainTime" ? `${currentValues().Instant.slice(11, 19)}+00:00` : currentValues()[format], "'"],
    ];
  else if (type === "boolean") values = [literally("false"), literally("true")];
  else if (type === "integer") values = [BLANK_VALUES.number];
  else if (Object.hasOwn(BLANK_VALUES, type)) values = [BLANK_VALUES[type as keyof typeof BLANK_VALUES]];
  return values.map((value) => ({ label: value.join(""), kind: CompletionItemKind.Value, value }));
}

function selectable(literal: string): Template {
  return /^["']/.test(literal) ? [literal.charAt(0), literal.slice(1, -1), literal.charAt(0)] : ["", literal, ""];
}

const typesOf = ({ type, properties }: Subschema): string[] => [type ?? (properties ? "object" : [])].flat();
const isDeprecated = ({ deprecated, deprecationMessage }: Subschema) => Boolean(deprecated || deprecationMessage);
