// The fixes that respell a value as its schema wants it. Each is a guess, so none is safe.
import { decodeBytes } from "../../../core/bytes.js";
import { changing, type Edit, type Fix, replacing } from "../../../core/diagnostic.js";
import type { Dialect } from "../../../core/endings.js";
import { Identified } from "../../../core/index.js";
import { isIdentifierName } from "../../../core/names.js";
import { numberAsJson, numberKind } from "../../../core/numbers.js";
import { decodeUtf8, quoteString, spellKey } from "../../../core/strings.js";
import { fitsType, isTemporalType } from "../../../core/temporal/types.js";
import { rewritesAs } from "../../checks/temporal/rewrites.js";
import { nameSpan, unwrap } from "../../syntax/tree.js";
import { fitsAtOnce } from "../evaluator/evaluator.js";
import { identifierOf } from "../shared/duper-types.js";
import type { JsonNode } from "../shared/json-tree.js";
import { listedValue, spell } from "../shared/placeholder.js";
import type { Subschema } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";
import { resembling } from "./nearness.js";
import { valueSpan } from "./places.js";
import { MAX_FIXES } from "./words.js";

/** One of a schema's `listedValues`. */
export interface Listed {
  value: unknown;
  schema: Subschema;
  index: number;
}

const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;
const LONGEST_RESPELT = 10_000;
/** A choice may ask for any number, and each is tried. */
const MAX_TYPES = 20;

const at = (start: number, length: number, text: string): Edit => ({ start, end: start + length, text });

export function listedFixes(value: JsonNode, listed: Listed[], dialect: Dialect): Fix[] {
  return listed.flatMap((one) => toListed(value, one, dialect));
}

/** For `type`, `x-duper-type` and `x-duper-identifier`. A JSON file cannot have what the last two ask for. */
export function typeFixes(value: JsonNode, violations: Violation[], dialect: Dialect): Fix[] {
  if (value.isKey) return [];
  const wanted = (keyword: "type" | "x-duper-type" | "x-duper-identifier") =>
    violations
      .filter((violation) => violation.keyword === keyword && (keyword === "type" || dialect === "duper"))
      .flatMap(({ schema }) => [schema[keyword] ?? []].flat().map((name) => ({ name, schema })));
  const names = wanted("x-duper-identifier");
  const near = resembling(identifierOf(value) ?? "", names, ({ name }) => name);
  return [
    ...(near.length > 0 ? near : names)
      .slice(0, MAX_FIXES)
      .flatMap(({ name, schema }) => toIdentifier(value, name, schema)),
    ...[...wanted("x-duper-type"), ...wanted("type")]
      .slice(0, MAX_TYPES)
      .flatMap(({ name, schema }) => toType(value, name, schema)),
  ];
}

function toListed(value: JsonNode, { schema, index }: Listed, dialect: Dialect): Fix[] {
  const written = listedValue(schema, index);
  const isPlainKey = value.isKey && value.source.key?.kind === "plain";
  const text = isPlainKey ? spellKey(String(written)) : spell(written, dialect);
  const span = value.isKey ? valueSpan(value) : written instanceof Identified ? value.source : unwrap(value.source);
  if (text === undefined || (value.isKey && typeof written !== "string")) return [];
  return [changing(span, text)];
}

function toIdentifier(value: JsonNode, name: string, schema: Subschema): Fix[] {
  const { source } = value;
  if (!isIdentifierName(name)) return [];
  // On a string, a Temporal type's name checks nothing.
  const staysString = [schema["x-duper-type"]].flat().includes("string");
  const literals =
    isTemporalType(name) && unwrap(source).kind === "string" && !staysString ? respellings(value, name) : [];
  if (literals.length > 0) return literals.map((literal) => changing(source, `${name}(${literal})`));
  // A Temporal value that does not fit its name is a syntax error.
  if (isTemporalType(name) && unwrap(source).kind === "temporal" && !fitsType(String(value.value), name)) return [];
  if (identifierOf(value) !== undefined) return [replacing(nameSpan(source), name, `Change to ${name}(…)`, false)];
  if (source.open >= 0 && !source.closed) return [];
  const edits = [at(source.start, 0, `${name}(`), at(source.end, 0, ")")];
  return [{ title: `Wrap in ${name}(…)`, edits, safe: false, wrapsIn: name }];
}

function toType(value: JsonNode, type: string, schema: Subschema): Fix[] {
  const { start, end, open, closed } = unwrap(value.source);
  if (open >= 0 && !closed) return [];
  if (type === "array" || type === "tuple") return toList(value, type, schema);
  return open >= 0 || end - start > LONGEST_RESPELT ? [] : toScalar(value, type, schema);
}

function toList(value: JsonNode, type: "array" | "tuple", schema: Subschema): Fix[] {
  const { source } = value;
  const { kind, start, end } = unwrap(source);
  const [noun, opener, closer] = type === "array" ? ["an array", "[", "]"] : ["a tuple", "(", ")"];
  if (value.type === "array")
    return [{ title: `Change to ${noun}`, edits: [at(start, 1, opener), at(end - 1, 1, closer)], safe: false }];
  if (kind === "null" || !fitsAtOnce(value, schema.items ?? true)) return [];
  return [{ title: `Put it in ${noun}`, edits: [at(source.start, 0, opener), at(source.end, 0, closer)], safe: false }];
}

function toScalar(value: JsonNode, type: string, schema: Subschema): Fix[] {
  const { source } = value;
  const { kind, start, end } = unwrap(source);
  // Under the name of another Temporal type, the value would still be of that type. On a number it is just a name.
  const hasOtherName = isTemporalType(identifierOf(value) ?? "") && (kind === "temporal" || isTemporalType(type));
  const needsName = kind === "string" && isTemporalType(type) && [schema["x-duper-identifier"]].flat().includes(type);
  const setsName = hasOtherName || needsName;
  return respellings(value, type).map((literal) => {
    const text = setsName && isTemporalType(type) ? `${type}(${literal})` : literal;
    return changing(setsName ? source : { start, end }, text);
  });
}

/** The literals of a type that say the same as a scalar. */
function respellings(value: JsonNode, type: string): string[] {
  const { kind, start, end } = unwrap(value.source);
  const content = kind === "number" ? numberAsJson(value.text.slice(start, end)) : String(value.value);
  if (isTemporalType(type))
    return kind === "string" || kind === "temporal" ? rewritesAs(type, content).map((text) => `'${text}'`) : [];
  switch (type) {
    case "string":
      return asString(value, content);
    case "number":
    case "integer":
    case "float":
      return kind === "bytes" ? [] : asNumber(content, type);
    case "boolean":
      return asBoolean(content);
    case "null":
      return content === "null" ? ["null"] : [];
    case "bytes":
      return kind === "string" ? asBytes(content) : [];
    default:
      return [];
  }
}

function asString(value: JsonNode, content: string): string[] {
  const { kind, start, end } = unwrap(value.source);
  const text = kind === "bytes" ? decodeUtf8(decodeBytes(value.text, start, end)) : content;
  return kind === "null" || text === undefined ? [] : [quoteString(text)];
}

function asNumber(content: string, type: "number" | "integer" | "float"): string[] {
  if (numberKind(content) === "invalid") return [];
  const number = numberAsJson(content);
  if (type === "integer") return /^-?\d+(?:\.0+)?$/.test(number) ? [number.replace(/\..*/, "")] : [];
  const needsPoint = type === "float" && numberKind(number) !== "float";
  return [needsPoint ? `${number}.0` : number];
}

function asBoolean(content: string): string[] {
  if (/^(?:true|yes|on|1)$/i.test(content)) return ["true"];
  return /^(?:false|no|off|0)$/i.test(content) ? ["false"] : [];
}

function asBytes(content: string): string[] {
  const asText = `b${quoteString(content)}`;
  return content !== "" && BASE64.test(content) ? [`b64"${content}"`, asText] : [asText];
}
