// The fixes that respell a value as its schema wants it. Each is a guess, so none is safe.
import { decodeBytes } from "../../../core/bytes.js";
import { type Edit, type Fix, replacing } from "../../../core/diagnostic.js";
import type { Dialect } from "../../../core/endings.js";
import { excerpt } from "../../../core/excerpt.js";
import { Identified } from "../../../core/index.js";
import { isIdentifierName } from "../../../core/names.js";
import { numberAsJson, numberKind } from "../../../core/numbers.js";
import { decodeUtf8, quoteString, spellKey } from "../../../core/strings.js";
import { fitsType, isTemporalType } from "../../../core/temporal/types.js";
import { nameSpan, unwrap } from "../../syntax/tree.js";
import { identifierOf } from "../duper-types.js";
import type { JsonNode } from "../json-tree.js";
import { listedValue, spell } from "../placeholder.js";
import type { Subschema } from "../subschema.js";
import type { Violation } from "../violation.js";
import { valueSpan } from "./places.js";

/** One of a schema's `listedValues`. */
export interface Listed {
  value: unknown;
  schema: Subschema;
  index: number;
}

const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/;
const LONGEST_RESPELT = 10_000;

const at = (start: number, length: number, text: string): Edit => ({ start, end: start + length, text });

export function fixesFor(value: JsonNode, violations: Violation[], listed: Listed[], dialect: Dialect): Fix[] {
  const fixes = listed.flatMap((one) => toListed(value, one, dialect));
  for (const { keyword, schema } of value.isKey ? [] : violations) {
    if (keyword !== "type" && (dialect !== "duper" || !keyword.startsWith("x-duper-"))) continue;
    for (const wanted of [schema[keyword]].flat())
      fixes.push(...(keyword === "x-duper-identifier" ? toIdentifier(value, wanted) : toType(value, wanted, schema)));
  }
  return [...new Map(fixes.map((fix) => [fix.title, fix])).values()];
}

function toListed(value: JsonNode, { schema, index }: Listed, dialect: Dialect): Fix[] {
  const written = listedValue(schema, index);
  const isPlainKey = value.isKey && value.source.key?.kind === "plain";
  const text = isPlainKey ? spellKey(String(written)) : spell(written, dialect);
  const span = value.isKey ? valueSpan(value) : written instanceof Identified ? value.source : unwrap(value.source);
  if (text === undefined || (value.isKey && typeof written !== "string")) return [];
  return [replacing(span, text, `Change to ${excerpt(text)}`, false)];
}

function toIdentifier(value: JsonNode, name: string): Fix[] {
  const { source } = value;
  if (typeof name !== "string" || !isIdentifierName(name)) return [];
  if (identifierOf(value) !== undefined) return [replacing(nameSpan(source), name, `Change to ${name}(…)`, false)];
  if (source.open >= 0 && !source.closed) return [];
  return [
    { title: `Wrap in ${name}(…)`, edits: [at(source.start, 0, `${name}(`), at(source.end, 0, ")")], safe: false },
  ];
}

function toType(value: JsonNode, type: string, schema: Subschema): Fix[] {
  const { source } = value;
  const { kind, start, end, open, closed } = unwrap(source);
  if (open >= 0 && !closed) return [];
  if (type === "array" || type === "tuple") {
    const [opener = "", closer = ""] = type === "array" ? "[]" : "()";
    const title = type === "array" ? "an array" : "a tuple";
    if (value.type === "array")
      return [{ title: `Change to ${title}`, edits: [at(start, 1, opener), at(end - 1, 1, closer)], safe: false }];
    const itemType = [(schema.items as Subschema | undefined)?.type ?? value.type].flat();
    if (kind === "null" || !itemType.includes(value.isInteger && itemType.includes("integer") ? "integer" : value.type))
      return [];
    return [
      { title: `Put it in ${title}`, edits: [at(source.start, 0, opener), at(source.end, 0, closer)], safe: false },
    ];
  }
  if (open >= 0 || end - start > LONGEST_RESPELT) return [];
  // Under the name of another Temporal type, the value would still be of that type.
  const isNamed = isTemporalType(identifierOf(value) ?? "");
  return respellings(value, type).map((literal) => {
    const text = isNamed && isTemporalType(type) ? `${type}(${literal})` : literal;
    return replacing(isNamed ? source : { start, end }, text, `Change to ${excerpt(text)}`, false);
  });
}

/** The literals of a type that say the same as a scalar. */
function respellings(value: JsonNode, type: string): string[] {
  const { kind, start, end } = unwrap(value.source);
  const token = value.text.slice(start, end);
  const content = kind === "number" ? numberAsJson(token) : String(value.value);
  const isNumber = numberKind(content) !== "invalid" && kind !== "bytes";
  const number = isNumber ? numberAsJson(content) : "";
  if (isTemporalType(type))
    return kind !== "number" && kind !== "bytes" && fitsType(content, type) ? [`'${content}'`] : [];
  switch (type) {
    case "string": {
      const text =
        kind === "bytes" ? decodeUtf8(decodeBytes(value.text, start, end)) : kind === "null" ? undefined : content;
      return text === undefined ? [] : [quoteString(text)];
    }
    case "number":
      return isNumber ? [number] : [];
    case "integer":
      return /^-?\d+(?:\.0+)?$/.test(number) ? [number.replace(/\..*/, "")] : [];
    case "float":
      return isNumber ? [numberKind(number) === "float" ? number : `${number}.0`] : [];
    case "boolean":
      return /^(?:true|yes|on|1)$/i.test(content) ? ["true"] : /^(?:false|no|off|0)$/i.test(content) ? ["false"] : [];
    case "null":
      return content === "null" ? ["null"] : [];
    case "bytes":
      return kind === "string"
        ? [...(content && BASE64.test(content) ? [`b64"${content}"`] : []), `b${quoteString(content)}`]
        : [];
    default:
      return [];
  }
}
