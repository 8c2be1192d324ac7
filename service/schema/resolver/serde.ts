// With `loader: "serde"`, a schema that schemars has derived says what serde_duper loads, and not what JSON would.
// Each rule here rewrites a resolved subschema in keywords that the engine has, so checks, fixes and completion follow.
import { isTemporalType } from "../../../core/temporal/types.js";
import type { Steps } from "../../budget/steps.js";
import { setBlank } from "../shared/blanks.js";
import { definitionName } from "../shared/origins.js";
import { addReason } from "../shared/reasons.js";
import { objects, type Subschema } from "../shared/subschema.js";

const INTEGER_FORMAT = /^(u?)int(8|16|32|64|128)?$/;
/** serde_duper's parser reads no wider integer, whatever the field's type. */
const WIDEST = 64;
const NUMBER_KEYS = ["^\\d+$", "^-?\\d+$"];
/** What chrono reads of each Temporal type. */
const TEMPORAL_FORMATS: Record<string, string> = {
  Instant: "date-time",
  PlainDate: "date",
  PlainTime: "partial-time",
  PlainDateTime: "partial-date-time",
};
const RUST_FORMATS = ["ip", "partial-time", "partial-date-time"];
/** A text of each format that Rust parses, for completion to start from. */
const BLANK_TEXTS = new Map([
  ["ip", "127.0.0.1"],
  ["ipv4", "127.0.0.1"],
  ["ipv6", "::1"],
  ["uuid", "00000000-0000-0000-0000-000000000000"],
  ["uri", "https://example.com"],
]);
/** serde reads no longer array of a fixed length. */
const LONGEST_ARRAY = 32;
/** The standard library's types refuse unknown keys, which their schemas do not say. By name, then by keys. */
const CLOSED_TYPES =
  /^(?:Duration secs nanos|SystemTime secs_since_epoch nanos_since_epoch|Range\w* start end|Result\w* (?:Ok|Err))$/;

const typesOf = ({ type }: Subschema) => [type ?? []].flat();

export function* adaptToSerde(all: Subschema[]): Steps<void> {
  const nones = new Set(all.filter(isOption).map(({ anyOf }) => anyOf?.[1]));
  const buffered = new Set(all.flatMap(bufferedIn));
  for (const schema of all) {
    const types = typesOf(schema);
    boundInteger(schema);
    if (schema["x-duper-type"]) adaptOwnType(schema);
    else if (schema.type === "null" && !nones.has(schema)) allowUnit(schema, buffered.has(schema));
    else if (isListOfBytes(schema) && !buffered.has(schema)) allowBytes(schema);
    else if (types.includes("integer") || types.includes("string")) demandKinds(schema);
    if (types.includes("array")) refuseUnitAsList(schema);
    chooseBlank(schema);
    if (RUST_FORMATS.includes(schema.format ?? "")) schema.format = `rust:${schema.format}`;
    refuseNumberKeys(schema);
    closeStandardType(schema);
    yield;
  }
}

function isOption({ anyOf = [] }: Subschema): boolean {
  return anyOf.length === 2 && objects(anyOf.slice(1))[0]?.type === "null";
}

/** serde reads the variants of an untagged or internally tagged enum through a buffer, which converts nothing. */
function bufferedIn(schema: Subschema): Subschema[] {
  const fieldsOf = ({ properties = {} }: Subschema) => objects(Object.values(properties));
  const untagged = isOption(schema) ? [] : objects(schema.anyOf ?? []);
  const tagged = objects(schema.oneOf ?? []).filter((variant) => fieldsOf(variant).some((field) => "const" in field));
  return [...untagged.filter(({ type }) => type !== "null"), ...[...untagged, ...tagged].flatMap(fieldsOf)];
}

function alsoDemand(schema: Subschema, part: Subschema): void {
  schema.allOf = [...(schema.allOf ?? []), part];
}

const conditional = (condition: Subschema, then: Subschema): Subschema => ({ if: condition, then });

function integerTypeOf({ format = "" }: Subschema) {
  const [matched, unsigned, width] = INTEGER_FORMAT.exec(format) ?? [];
  if (!matched) return undefined;
  return { name: `${unsigned ? "u" : "i"}${width ?? "size"}`, isSigned: !unsigned, bits: Number(width ?? WIDEST) };
}

function boundInteger(schema: Subschema): void {
  const type = integerTypeOf(schema);
  if (!type) return;
  const valueBits = type.bits - Number(type.isSigned);
  const magnitude = 2n ** BigInt(Math.min(valueBits, WIDEST - 1));
  const exact = (bound: bigint) => (Number.isSafeInteger(Number(bound)) ? Number(bound) : bound);
  const [least, most] = [exact(type.isSigned ? -magnitude : 0n), exact(magnitude - 1n)];
  const reason = `Rust reads this as ${type.name}${valueBits < WIDEST ? "" : ", through a parser of 64 signed bits"}.`;
  if (schema.minimum === undefined || schema.minimum <= least) {
    schema.minimum = least;
    addReason(schema, "minimum", `Rust reads this as ${type.name}.`);
  }
  if (schema.maximum === undefined || schema.maximum >= most) {
    schema.maximum = most;
    addReason(schema, "maximum", reason);
  }
}

/** To JSON, 1.0 is an integer, and bytes and Temporal values are strings. */
function demandKinds(schema: Subschema): void {
  const kinds = typesOf(schema).flatMap((type) =>
    type === "number" ? ["float", "integer"] : type === "array" ? ["array", "tuple"] : type,
  );
  schema["x-duper-type"] = kinds;
  const wanted = kinds.includes("string") ? "text in double quotes" : (integerTypeOf(schema)?.name ?? "an integer");
  addReason(schema, "x-duper-type", `Rust reads this as ${wanted}.`);
}

/** An annotation on an `Option` leaves out null, and one for a date stands for a `with` helper. */
function adaptOwnType(schema: Subschema): void {
  const own = [schema["x-duper-type"] ?? []].flat();
  const isOptional = typesOf(schema).includes("null");
  if (isOptional) schema["x-duper-type"] = [...own, "null"];
  if (!own.every(isTemporalType)) return;
  const format = own.length === 1 && TEMPORAL_FORMATS[own[0] as string];
  if (format) schema.format ??= format;
  const named = isOptional ? {} : schema;
  Object.assign(named, { "x-duper-identifier": own });
  addReason(named, "x-duper-identifier", "Rust's helper reads a Temporal value only under its type's name.");
  if (isOptional) alsoDemand(schema, { anyOf: [Object.assign(named, { type: "string" }), { type: "null" }] });
}

function allowUnit(schema: Subschema, isBuffered: boolean): void {
  const orNull = isBuffered ? [] : ["null"];
  Object.assign(schema, { type: ["array", ...orNull], "x-duper-type": ["tuple", ...orNull], maxItems: 0 });
  for (const keyword of ["x-duper-type", "maxItems"] as const) addReason(schema, keyword, "Rust's unit is written ().");
}

function isListOfBytes(schema: Subschema): boolean {
  const [item] = objects([schema.items]);
  const hasAnyLength = !schema.minItems && schema.maxItems === undefined && !schema.prefixItems;
  const isByte = item?.type === "integer" && (item.format ? item.format === "uint8" : item.maximum === 255);
  return typesOf(schema).includes("array") && hasAnyLength && isByte;
}

function allowBytes(schema: Subschema): void {
  const types = typesOf(schema);
  schema["x-duper-type"] = ["array", "tuple", "bytes", ...types.filter((type) => type !== "array")];
  schema.type = [...new Set([...types, "string"])];
  addReason(schema, "x-duper-type", "Rust reads this as a list of u8.");
}

function refuseUnitAsList(schema: Subschema): void {
  if (schema.minItems || schema.maxItems === 0) return;
  const array = { "x-duper-type": "array" };
  addReason(array, "x-duper-type", "To Rust, () is the unit and no list.");
  alsoDemand(schema, conditional({ type: "array", maxItems: 0 }, array));
}

/** So that even the value that completion leaves to be filled in loads. */
function chooseBlank(schema: Subschema): void {
  const { format = "", not, minLength, maxLength, items, minItems, maxItems } = schema;
  const text = minLength === 1 && maxLength === 1 ? "a" : BLANK_TEXTS.get(format);
  if (text) setBlank(schema, text);
  if (objects([not])[0]?.const === 0) setBlank(schema, 1);
  const hasFixedLength = minItems !== undefined && minItems === maxItems && minItems <= LONGEST_ARRAY;
  if (hasFixedLength && items) schema.prefixItems ??= Array(Number(minItems)).fill(items);
}

function refuseNumberKeys(schema: Subschema): void {
  const { patternProperties = {}, additionalProperties } = schema;
  const pattern = NUMBER_KEYS.find((one) => one in patternProperties);
  if (!pattern || additionalProperties !== false) return;
  const errorMessage =
    "This map has numbers as keys in Rust, which serde_duper cannot load. Give it String keys there.";
  alsoDemand(schema, { propertyNames: { not: { pattern }, errorMessage } });
}

function closeStandardType(schema: Subschema): void {
  const name = (schema.required ?? schema.oneOf) && definitionName(schema);
  for (const part of name ? objects([schema, ...(schema.oneOf ?? [])]) : [])
    if (CLOSED_TYPES.test([name, ...(part.required ?? [])].join(" "))) part.additionalProperties ??= false;
}
