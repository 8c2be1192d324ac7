// What the values seen at one place have in common. A shape's size is bounded, so a log of any length can be read.
import { Float, Identified, type Lossless, TemporalText, Tuple } from "../data/values.js";
import { bestType, isTemporalType, type TemporalType } from "../temporal/types.js";

/** An object with more different keys is a map from ids or names, not a record. */
const MAX_KEYS = 200;
/** Past this many kinds of value at one place, identifiers are not told apart. */
const MAX_VARIANTS = 32;
/** A longer tuple is a list. */
const MAX_POSITIONS = 32;
/** A schema nests up to three times as deep as its values, and must itself stay readable. */
const MAX_DEPTH = 32;

export type Kind =
  | "null"
  | "boolean"
  | "integer"
  | "float"
  | "number"
  | "string"
  | "bytes"
  | "array"
  | "tuple"
  | "object"
  | TemporalType;

/** The values of one kind, under one identifier or none. */
export interface Variant {
  kind: Kind;
  identifier: string | undefined;
  /** Of objects, unless they are maps. */
  properties?: Map<string, { shape: Shape; required: boolean }>;
  /** Of tuples that all have one length. */
  positions?: Shape[];
  /** Of the children that are in neither of those. */
  rest: Shape;
}

/** Empty when nothing is known. */
export type Shape = Variant[];

/** JSON does not tell 1.0 from 1, so there a float is any `number`. */
export function shapeOf(value: Lossless, isJson: boolean, depth = 0): Shape {
  const identifier = value instanceof Identified ? value.name : undefined;
  const bare = value instanceof Identified ? value.value : value;
  const kind = kindOf(bare, identifier);
  const variant: Variant = { kind: isJson && kind === "float" ? "number" : kind, identifier, rest: [] };
  if (depth === MAX_DEPTH) return [variant];
  const inner = (child: Lossless) => shapeOf(child, isJson, depth + 1);
  if (bare instanceof Map && bare.size <= MAX_KEYS) {
    variant.properties = new Map();
    for (const [key, child] of bare) variant.properties.set(key, { shape: inner(child), required: true });
  } else if (bare instanceof Tuple && bare.items.length <= MAX_POSITIONS) variant.positions = bare.items.map(inner);
  else {
    const children =
      bare instanceof Map ? bare.values() : bare instanceof Tuple ? bare.items : Array.isArray(bare) ? bare : [];
    for (const child of children) widen(variant.rest, inner(child));
  }
  return [variant];
}

function kindOf(value: Lossless, identifier = ""): Kind {
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (typeof value !== "object") return "integer";
  if (value === null) return "null";
  if (value instanceof Float) return "float";
  if (value instanceof Map) return "object";
  if (value instanceof Tuple) return "tuple";
  if (value instanceof Uint8Array) return "bytes";
  if (!(value instanceof TemporalText)) return "array";
  return isTemporalType(identifier) ? identifier : (bestType(value.text.trim()) as TemporalType);
}

/** Makes a shape hold for the values of another too, which it takes apart. */
export function widen(shape: Shape, other: Shape): void {
  for (const variant of other) {
    const same = shape.find(({ kind, identifier }) => kind === variant.kind && identifier === variant.identifier);
    if (same) widenVariant(same, variant);
    else shape.push(variant);
  }
  if (shape.length > MAX_VARIANTS)
    widen(
      shape,
      shape.splice(0).map((variant) => ({ ...variant, identifier: undefined })),
    );
}

function widenVariant(variant: Variant, other: Variant): void {
  const { properties, positions } = variant;
  if (properties && other.properties) {
    for (const [key, property] of properties) property.required &&= other.properties.get(key)?.required ?? false;
    for (const [key, { shape }] of other.properties) {
      const known = properties.get(key);
      if (known) widen(known.shape, shape);
      else properties.set(key, { shape, required: false });
    }
    if (properties.size > MAX_KEYS) poolChildren(variant);
  } else if (positions && positions.length === other.positions?.length) {
    for (const [index, shape] of other.positions.entries()) widen(positions[index] as Shape, shape);
  } else widen(poolChildren(variant), poolChildren(other));
}

/** Stops telling a container's children apart, and gives their one shape. */
export function poolChildren(variant: Variant): Shape {
  for (const { shape } of variant.properties?.values() ?? []) widen(variant.rest, shape);
  for (const shape of variant.positions ?? []) widen(variant.rest, shape);
  variant.properties = variant.positions = undefined;
  return variant.rest;
}
