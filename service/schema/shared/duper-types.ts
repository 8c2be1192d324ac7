// What `x-duper-type` and `x-duper-identifier` see of a value, and JSON does not.
import { numberKind } from "../../../core/numbers.js";
import { bestType, fitsType, isTemporalType, TEMPORAL_TYPES } from "../../../core/temporal/types.js";
import { nameOf, unwrap } from "../../syntax/tree.js";
import type { JsonNode } from "./json-tree.js";

export const DUPER_TYPES = ["tuple", "array", "bytes", "string", "integer", "float", ...TEMPORAL_TYPES];

/** What a `type` or an `x-duper-type` is to JSON. */
export function jsonTypeOf(type: string): string {
  if (type === "integer" || type === "float") return "number";
  return type === "tuple" ? "array" : type === "bytes" || isTemporalType(type) ? "string" : type;
}

export function identifierOf({ text, source, isKey }: JsonNode): string | undefined {
  return !isKey && source.kind === "identified" ? nameOf(text, source) : undefined;
}

/** One of `DUPER_TYPES`, or else its type in JSON. */
export function duperTypeOf(value: JsonNode): string {
  const { kind, start, end } = unwrap(value.source);
  if (value.isKey || value.type === "null") return value.type;
  if (kind === "number") return numberKind(value.text, start, end);
  if (kind !== "temporal") return kind;
  const name = identifierOf(value) ?? "";
  return isTemporalType(name) ? name : (bestType(String(value.value)) ?? "Temporal value");
}

/** A Temporal value has the type that it is named as. With no such name, it has every type that it fits. */
export function hasDuperType(value: JsonNode, type: string): boolean {
  if (!isTemporalType(type) || isTemporalType(identifierOf(value) ?? ""))
    return duperTypeOf(value) === type && (!isTemporalType(type) || isTemporal(value));
  return isTemporal(value) && fitsType(String(value.value), type);
}

export function isTemporal({ source, isKey }: JsonNode): boolean {
  return !isKey && unwrap(source).kind === "temporal";
}
