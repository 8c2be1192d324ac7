// A JSON Schema that the values of a shape pass.
import { Identified, type Lossless } from "../data/values.js";
import { type Kind, poolChildren, type Shape, shapeOf, type Variant, widen } from "./shape.js";

type Schema = Record<string, unknown>;

/** The kinds that `type` says well enough. The others get an `x-duper-type` too. */
const JSON_KINDS: Kind[] = ["null", "boolean", "integer", "number", "string", "array", "object"];

export class SchemaInference {
  readonly #shape: Shape = [];

  get isEmpty(): boolean {
    return this.#shape.length === 0;
  }

  /** Takes a document's value, less the `"$schema"` key, which no schema sees. */
  add(value: Lossless, isJson = false): void {
    const root = value instanceof Identified ? value.value : value;
    if (root instanceof Map) root.delete("$schema");
    widen(this.#shape, shapeOf(value, isJson));
  }

  schema(): Schema {
    return { $schema: "https://json-schema.org/draft/2020-12/schema", ...schemaOf(this.#shape) };
  }
}

function schemaOf(shape: Shape): Schema {
  const has = (kind: Kind, { identifier }: Variant) =>
    shape.some((other) => other.kind === kind && other.identifier === identifier);
  // Integers and floats at one place are just numbers.
  const branches = shape.flatMap((variant) => {
    if (variant.kind === "integer" && has("float", variant)) return [];
    if ((variant.kind === "integer" || variant.kind === "float") && has("number", variant)) return [];
    if (isMap(variant)) poolChildren(variant);
    const isNumber = variant.kind === "float" && has("integer", variant);
    const identifier = variant.identifier && { "x-duper-identifier": variant.identifier };
    return [{ ...(isNumber ? { type: "number" } : typeOf(variant.kind)), ...identifier, ...childrenOf(variant) }];
  });
  const plain = branches.filter((branch) => Object.keys(branch).length === 1);
  const joined = plain.length > 1 ? [{ type: plain.map(({ type }) => type) }] : plain;
  const anyOf = [...branches.filter((branch) => !plain.includes(branch)), ...joined];
  return anyOf.length > 1 ? { anyOf } : (anyOf[0] ?? {});
}

/** A number, a UUID, a date, a version, an address or a hash. */
const ID = /^(?:[-+v]?\d[\d.:TZ+-]*|[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|(?=.*\d)[\da-f]{12,})$/i;

/** The next file has other ids, so they are no names of fields. */
const isMap = ({ properties }: Variant) =>
  properties !== undefined && properties.size > 1 && [...properties.keys()].every((key) => ID.test(key));

function typeOf(kind: Kind): { type: string; "x-duper-type"?: Kind } {
  if (JSON_KINDS.includes(kind)) return { type: kind };
  return { type: kind === "float" ? "number" : kind === "tuple" ? "array" : "string", "x-duper-type": kind };
}

function childrenOf({ kind, properties, positions, rest }: Variant): Schema {
  if (properties?.size) {
    const entries = [...properties];
    const required = entries.flatMap(([key, { required }]) => (required ? [key] : []));
    // A Map keeps the order of keys that look like numbers, and a key called __proto__.
    const schemas = new Map(entries.map(([key, { shape }]) => [key, schemaOf(shape)]));
    return { properties: schemas, ...(required.length > 0 && { required }) };
  }
  if (positions) {
    const { length } = positions;
    return { ...(length > 0 && { prefixItems: positions.map(schemaOf), minItems: length }), maxItems: length };
  }
  return rest.length > 0 ? { [kind === "object" ? "additionalProperties" : "items"]: schemaOf(rest) } : {};
}
