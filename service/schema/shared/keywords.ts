// The keywords that we check ourselves, wherever the validator meets them.
import { hasDuperType, identifierOf } from "./duper-types.js";
import { whyNotFormat } from "./formats.js";
import type { JsonNode } from "./json-tree.js";
import { isMultiple } from "./numbers.js";
import type { Subschema } from "./subschema.js";
import type { Violation } from "./violation.js";

export function checkOwnKeywords(value: JsonNode, schema: Subschema, violations: Violation[]): void {
  const { "x-duper-identifier": names, "x-duper-type": types } = schema;
  if (types && ![types].flat().some((type) => hasDuperType(value, type)))
    violations.push({ keyword: "x-duper-type", value, schema });
  if (names && ![names].flat().some((name) => name === identifierOf(value)))
    violations.push({ keyword: "x-duper-identifier", value, schema });
  if (value.type === "string") {
    if (schema.format && whyNotFormat(schema.format, value.value as string))
      violations.push({ keyword: "format", value, schema });
  } else if (value.type === "number") {
    const { multipleOf = 0 } = schema;
    if (multipleOf > 0 && !isMultiple(value.value as number | bigint, multipleOf))
      violations.push({ keyword: "multipleOf", value, schema });
  } else if (value.type === "array") {
    if (schema.uniqueItems === true) checkUnique(value, schema, violations);
  } else if (value.type === "object" && (schema.properties || schema.required)) {
    value.tried ??= [];
    value.tried.push(schema);
  }
}

function checkUnique(value: JsonNode, schema: Subschema, violations: Violation[]): void {
  const seen = new Map<string, number>();
  value.items.forEach((item, index) => {
    const text = canonical(item);
    const firstIndex = seen.get(text);
    if (firstIndex === undefined) seen.set(text, index);
    else violations.push({ keyword: "uniqueItems", value, schema, index, firstIndex });
  });
}

/** The same text for values that are equal as JSON. */
export function canonical({ type, value, items, properties }: JsonNode): string {
  if (type === "array") return `[${items.map(canonical)}]`;
  if (type !== "object") return type === "string" ? JSON.stringify(value) : String(value);
  return `{${properties.map(({ key, valueNode }) => `${JSON.stringify(key)}:${canonical(valueNode)}`).sort()}}`;
}
