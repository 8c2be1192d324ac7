// Values that a schema asks for, as text to put in a file.
import { AS_JSON } from "../../../core/data/json.js";
import { DUPER, Writer } from "../../../core/data/writer.js";
import type { Dialect } from "../../../core/endings.js";
import { Float, Identified, TemporalText, Tuple } from "../../../core/index.js";
import { isIdentifierName } from "../../../core/names.js";
import { currentValues } from "../../../core/temporal/now.js";
import { fitsType, isTemporalType, type TemporalType } from "../../../core/temporal/types.js";
import { isRecord } from "../../config/settings.js";
import { ownBlankOf } from "./blanks.js";
import { TEMPORAL_FORMATS } from "./formats.js";
import { memoized } from "./memoized.js";
import { writtenValue } from "./origins.js";
import { listedValues, type Subschema, withAllOf, withEveryBranch } from "./subschema.js";

const MAX_DEPTH = 4;
/** How many values a placeholder has room for. A container shares its room out, and stays empty if it has too little. */
const ROOM = 500;
/** Of the subschemas that are searched for what a value should be. */
const MAX_SCHEMAS = 200;
/** In characters. A longer default or listed value is nothing to start from. */
const LONGEST_VALUE = 2000;
const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;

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

/** Gives the present moment as each Temporal type. */
export type Clock = typeof currentValues;

interface Filling {
  depth: number;
  room: number;
  clock: Clock;
}

/** A value to start from for each key. Those that there is no room for get null. */
export function placeholders(keys: string[], schemasOf: (key: string) => unknown[]): Map<string, unknown> {
  const filling = { depth: 0, room: ROOM / keys.length, clock: currentValues };
  return new Map(keys.map((key, index) => [key, index < ROOM ? placeholder(schemasOf(key), filling) : null]));
}

/** The default, the first that is listed, or a blank of the right type. */
function placeholder(schemas: unknown[], filling: Filling): unknown {
  const all = withEveryBranch(schemas, MAX_SCHEMAS);
  const first = <Keyword extends keyof Subschema>(keyword: Keyword) =>
    all.find((schema) => schema[keyword] !== undefined)?.[keyword];
  const withDefault = all.find((schema) => "default" in schema && isShort(schema.default));
  const withList = all.find((schema) =>
    listedValues(schema)
      .slice(0, 1)
      .some((one) => isShort(one)),
  );
  const implied = first("properties") ? "object" : first("x-duper-identifier") ? "string" : "null";
  const [type] = [first("x-duper-type") ?? first("type") ?? implied].flat();
  const value = withDefault
    ? writtenValue(withDefault, "default")
    : withList
      ? listedValue(withList, 0)
      : filled(type ?? "", type === "object" ? withAllOf(schemas, MAX_SCHEMAS) : all, filling);
  return inDuperForm(value, all)[0];
}

/** Whether some data takes about so many characters at most. It looks no further than it must. */
export function isShort(data: unknown, longest = LONGEST_VALUE): boolean {
  let length = 0;
  const fits = (one: unknown): boolean => {
    length += typeof one === "string" ? one.length + 2 : 2;
    if (length > longest) return false;
    return Array.isArray(one) ? one.every(fits) : !isRecord(one) || entriesOf(one).every(fits);
  };
  return fits(data);
}

const entriesOf = memoized((data: object) => Object.entries(data));

/** An object has its required keys, and a list its fixed items. */
export function blankOf(type: string, schemas: Subschema[], clock: Clock): unknown {
  return filled(type, schemas, { depth: 0, room: ROOM, clock });
}

function filled(type: string, schemas: Subschema[], { depth, room, clock }: Filling): unknown {
  const fillingOf = (count: number) =>
    depth < MAX_DEPTH && count <= room && { depth: depth + 1, room: room / count, clock };
  if (type === "object") {
    const required = withAllOf(schemas, MAX_SCHEMAS).flatMap(({ required = [] }) => required.slice(0, ROOM + 1));
    const keys = [...new Set(required)];
    const filling = fillingOf(keys.length);
    const ofKey = (key: string) => schemas.map(({ properties }) => properties?.[key]);
    return new Map(filling ? keys.map((key) => [key, placeholder(ofKey(key), filling)]) : []);
  }
  if (type === "array" || type === "tuple") {
    const { prefixItems = [], minItems = type === "tuple" ? Infinity : 0 } =
      schemas.find((one) => one.prefixItems) ?? {};
    const count = Math.min(prefixItems.length, Number(minItems));
    const filling = fillingOf(count);
    return filling ? prefixItems.slice(0, count).map((item) => placeholder([item], filling)) : [];
  }
  const own = ownBlankOf(schemas, type);
  if (own !== undefined) return own;
  if (type === "number" || type === "integer" || type === "float") return blankNumber(schemas, type === "integer");
  const named = schemas.flatMap((schema) => schema["x-duper-identifier"] ?? []).find(isTemporalType);
  const temporal = isTemporalType(type) ? type : type === "string" && (named ?? temporalFormat(schemas));
  // The format asks for an offset, which the type ignores.
  if (temporal === "PlainTime" && schemas.some(({ format }) => format === "time"))
    return `${clock().Instant.slice(11, 19)}+00:00`;
  if (temporal) return clock()[temporal];
  return { string: "", bytes: "", boolean: false }[type] ?? null;
}

/** Zero, or else a number at the edge of the bounds. */
function blankNumber(schemas: Subschema[], isInteger: boolean): number | bigint {
  const bound = (keyword: "minimum" | "maximum" | "exclusiveMinimum" | "exclusiveMaximum") =>
    schemas.map((schema) => schema[keyword]).find((one) => typeof one === "number" || typeof one === "bigint");
  const [least = -Infinity, most = Infinity] = [bound("minimum"), bound("maximum")];
  const [above = -Infinity, below = Infinity] = [bound("exclusiveMinimum"), bound("exclusiveMaximum")];
  const [low, high] = [Math.max(Number(least), Number(above)), Math.min(Number(most), Number(below))];
  const fits = (one: number | bigint) =>
    one >= least && one <= most && one > above && one < below && (!isInteger || Number.isInteger(Number(one)));
  return [0, least, Math.floor(low) + 1, most, Math.ceil(high) - 1, (low + high) / 2].find(fits) ?? 0;
}

function temporalFormat(schemas: Subschema[]): TemporalType | undefined {
  return schemas.map(({ format }) => TEMPORAL_FORMATS.get(format)).find(Boolean);
}

/** The value with each identifier that the schemas take, and as the first of their types that it can be. */
export function inDuperForm(value: unknown, schemas: Subschema[]): unknown[] {
  if (value instanceof Identified) return [value];
  const listed = (keyword: "x-duper-type" | "x-duper-identifier") =>
    [schemas.find((schema) => schema[keyword])?.[keyword] ?? []].flat();
  const names = listed("x-duper-identifier").filter((name) => isIdentifierName(name));
  const types = [...listed("x-duper-type"), ...names.filter(isTemporalType), temporalFormat(schemas) ?? ""];
  const typed = types.map((type) => asType(value, type)).find((one) => one !== undefined) ?? value;
  return names.length > 0 ? names.map((name) => new Identified(name, typed)) : [typed];
}

/** A schema in JSON has no other way to write these. Undefined if the value cannot be of that type. */
function asType(value: unknown, type: string): unknown {
  if (Array.isArray(value)) return type === "tuple" ? new Tuple(value) : type === "array" ? value : undefined;
  if (typeof value === "number") return type === "float" ? new Float(value) : type === "integer" ? value : undefined;
  if (typeof value !== "string") return undefined;
  if (type === "bytes" && BASE64.test(value)) return Uint8Array.from(atob(value), (byte) => byte.charCodeAt(0));
  if (isTemporalType(type) && fitsType(value, type)) return new TemporalText(value);
  return type === "string" ? value : undefined;
}
