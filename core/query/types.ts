import { type Bare, Float, Identified, type Lossless, TemporalText, Tuple } from "../data/values.js";
import { decodeUtf8 } from "../strings.js";
import { bestType, fitsType, isTemporalType } from "../temporal/types.js";
import { bare, numberOf } from "./compare.js";
import type { Type } from "./syntax.js";

export function hasType(value: Bare, type: Type): boolean {
  switch (type) {
    case "Object":
      return value instanceof Map;
    case "Array":
      return Array.isArray(value);
    case "Tuple":
      return value instanceof Tuple;
    case "String":
      return typeof value === "string";
    case "Bytes":
      return value instanceof Uint8Array;
    case "Integer":
      return typeof value === "number" || typeof value === "bigint";
    case "Float":
      return value instanceof Float;
    case "Number":
      return numberOf(value) !== undefined;
    case "Boolean":
      return typeof value === "boolean";
    case "Null":
      return value === null;
    default:
      return value instanceof TemporalText && (type === "Temporal" || fitsType(value.text, type));
  }
}

/** What `len` gives: the number of entries, elements or bytes. */
export function lengthOf(value: Bare): number | undefined {
  if (typeof value === "string") return new TextEncoder().encode(value).length;
  if (value instanceof Map) return value.size;
  if (value instanceof Tuple) return value.items.length;
  return Array.isArray(value) || value instanceof Uint8Array ? value.length : undefined;
}

export function isTruthy(value: Bare): boolean {
  if (typeof value !== "object" || value === null) return Boolean(value);
  return (numberOf(value) ?? lengthOf(value)) !== 0;
}

/** Undefined for a value that cannot be cast. */
export function cast(original: Lossless, type: Type): Lossless | undefined {
  const value = bare(original);
  const result = hasType(value, type) ? value : converted(value, type);
  if (result === undefined) return undefined;
  if (isTemporalType(type)) return new Identified(type, result);
  const keepsName = original instanceof Identified && (type !== "Temporal" || result === value);
  return keepsName ? new Identified(original.name, result) : result;
}

function converted(value: Bare, type: Type): Bare | undefined {
  switch (type) {
    case "Array":
      return value instanceof Tuple ? value.items : undefined;
    case "Tuple":
      return Array.isArray(value) ? new Tuple(value) : undefined;
    case "String":
      if (value instanceof TemporalText) return value.text;
      return value instanceof Uint8Array ? decodeUtf8(value) : undefined;
    case "Bytes": {
      const text = value instanceof TemporalText ? value.text : value;
      return typeof text === "string" ? new TextEncoder().encode(text) : undefined;
    }
    case "Null":
      return null;
    case "Integer": {
      if (!(value instanceof Float)) return undefined;
      const whole = Math.trunc(value.valueOf()) + 0;
      return Number.isSafeInteger(whole) ? whole : BigInt(whole);
    }
    case "Float": {
      const number = Number(numberOf(value));
      return Number.isFinite(number) ? new Float(number) : undefined;
    }
    case "Boolean":
      return isTruthy(value);
    default: {
      if (typeof value !== "string") return undefined;
      const fits = isTemporalType(type) ? fitsType(value, type) : type === "Temporal" && bestType(value);
      return fits ? new TemporalText(value) : undefined;
    }
  }
}
