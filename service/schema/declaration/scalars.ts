// The types of strings and numbers. What a schema calls a string, `parse` may give as bytes or as a Temporal object.
import { isTemporalType } from "../../../core/temporal/types.js";
import { duperTypeOf, jsonTypeOf } from "../shared/duper-types.js";
import type { JsonNode, JsonType, Scalar } from "../shared/json-tree.js";
import { listedValues, type Subschema } from "../shared/subschema.js";

/** The TypeScript type of what `parse` gives for a Duper type. */
function nameOf(duperType: string): string {
  if (isTemporalType(duperType)) return `Temporal.${duperType}`;
  return duperType === "bytes" ? "Uint8Array" : jsonTypeOf(duperType);
}

/** The type that `parse` gives to a scalar. */
export function parsedTypeOf(value: JsonNode): string {
  const type = duperTypeOf(value);
  return type === "integer" && typeof value.value === "bigint" ? "bigint" : nameOf(type);
}

export function jsonTypeOfData(data: unknown): JsonType {
  if (data === null) return "null";
  if (Array.isArray(data)) return "array";
  return typeof data === "bigint" ? "number" : (typeof data as JsonType);
}

/** The types that the schemas allow among the values of one of JSON's types. */
export function declaredTypes(schemas: Subschema[], jsonType: JsonType): string[] {
  const lists = schemas.flatMap(({ "x-duper-type": types }) => (types ? [[types].flat()] : []));
  const names = schemas.flatMap(({ "x-duper-identifier": name }) => name ?? []);
  const [first = names.length > 0 && names.every(isTemporalType) ? names : []] = lists;
  const own = first.filter((type) => jsonTypeOf(type) === jsonType && lists.every((list) => list.includes(type)));
  return own.length > 0 ? [...new Set(own.map(nameOf))] : [jsonType];
}

/** The literal types of the values that the schemas list, or undefined if they list none. */
export function literalTypes(schemas: Subschema[], jsonType: JsonType): string[] | undefined {
  const [first, ...others] = schemas.filter((schema) => "const" in schema || schema.enum).map(listedValues);
  const allowed = first?.filter(
    (data) => jsonTypeOfData(data) === jsonType && others.every((list) => list.includes(data)),
  );
  return (allowed as Scalar[] | undefined)?.flatMap((data) =>
    // Written as a float, a large integer is read as a number.
    typeof data === "bigint" ? [`${data}n`, String(Number(data))] : JSON.stringify(data),
  );
}
