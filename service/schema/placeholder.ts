// Values that a schema asks for, as text to put in a file.
import { AS_JSON } from "../../core/data/json.js";
import { DUPER, Writer } from "../../core/data/writer.js";
import type { Dialect } from "../../core/endings.js";
import { Float, Identified, TemporalText, Tuple } from "../../core/index.js";
import { isIdentifierName } from "../../core/names.js";
import { fitsType, isTemporalType } from "../../core/temporal/types.js";
import { EXAMPLES } from "../checks/temporal/words.js";
import { writtenValue } from "./origins.js";
import { listedValues, type Subschema, withAllOf, withEveryBranch } from "./subschema.js";

const MAX_DEPTH = 4;

/** Undefined for a value that Duper cannot hold. */
export function spell(value: unknown, dialect: Dialect): string | undefined {
  try {
    return new Writer(dialect === "duper" ? DUPER : AS_JSON, "line").write(value);
  } catch {
    return undefined;
  }
}

/** One of `listedValues`, as the schema writes it. */
export function listedValue(schema: Subschema, index: number): unknown {
  return "const" in schema ? writtenValue(schema, "const") : writtenValue(schema, "enum", index);
}

/** A value to start from: the default, the first that is listed, or a blank of the right type. */
export function placeholder(schemas: unknown[], depth = 0): unknown {
  const all = withEveryBranch(schemas);
  const first = <Keyword extends keyof Subschema>(keyword: Keyword) =>
    all.find((schema) => schema[keyword] !== undefined)?.[keyword];
  const withDefault = all.find((schema) => "default" in schema);
  const withList = all.find((schema) => listedValues(schema).length > 0);
  const [type] = [first("x-duper-type") ?? first("type") ?? (first("properties") ? "object" : "null")].flat();
  let value = withDefault
    ? writtenValue(withDefault, "default")
    : withList
      ? listedValue(withList, 0)
      : type === "object"
        ? requiredEntries(withAllOf(schemas), depth)
        : blank(type ?? "", first("minimum") ?? 0);
  value = asType(value, type ?? "");
  const [name = ""] = [first("x-duper-identifier") ?? []].flat();
  return isIdentifierName(name) && !(value instanceof Identified) ? new Identified(name, value) : value;
}

function requiredEntries(schemas: Subschema[], depth: number): Map<string, unknown> {
  const keys = depth < MAX_DEPTH ? schemas.flatMap(({ required }) => (Array.isArray(required) ? required : [])) : [];
  const ofKey = (key: string) => schemas.map(({ properties }) => properties?.[key]);
  return new Map(keys.map((key) => [key, placeholder(ofKey(key), depth + 1)]));
}

function blank(type: string, minimum: number | bigint): unknown {
  if (isTemporalType(type)) return EXAMPLES[type];
  if (type === "number" || type === "integer" || type === "float") return minimum >= 1 ? minimum : 0;
  return { string: "", boolean: false, array: [], tuple: [], bytes: new Uint8Array() }[type] ?? null;
}

/** A schema in JSON has no other way to write these. */
function asType(value: unknown, type: string): unknown {
  if (type === "tuple" && Array.isArray(value)) return new Tuple(value);
  if (type === "float" && typeof value === "number") return new Float(value);
  return isTemporalType(type) && typeof value === "string" && fitsType(value, type) ? new TemporalText(value) : value;
}
