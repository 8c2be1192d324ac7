import { type Bare, Float, Identified, type Lossless, TemporalText, Tuple } from "../data/values.js";
import { compareWithTemporal } from "./temporal.js";

export const bare = (value: Lossless): Bare => (value instanceof Identified ? value.value : value);

export function numberOf(value: Bare): number | bigint | undefined {
  if (typeof value === "number" || typeof value === "bigint") return value;
  return value instanceof Float ? value.valueOf() : undefined;
}

/** Negative, zero or positive as a value is below, equal to or above another. NaN if unequal and unordered. */
export type Comparison = (value: Lossless) => number;

/** Whether a literal's kind has an order, besides equality. */
export function isOrdered(literal: Lossless): boolean {
  const value = bare(literal);
  return typeof value === "string" || value instanceof TemporalText || numberOf(value) !== undefined;
}

/** Identifiers play no part, except that a literal's own names the Temporal type to compare as. */
export function compareWith(literal: Lossless): Comparison {
  const wanted = bare(literal);
  const number = numberOf(wanted);
  if (number !== undefined) {
    return (value) => {
      const own = numberOf(bare(value));
      // JavaScript compares a bigint with a number exactly.
      return own === undefined ? NaN : own < number ? -1 : own > number ? 1 : 0;
    };
  }
  if (typeof wanted === "string") {
    return (value) => {
      const own = bare(value);
      return typeof own === "string" ? compareCodePoints(own, wanted) : NaN;
    };
  }
  if (wanted instanceof TemporalText) {
    const compare = compareWithTemporal(wanted.text, literal instanceof Identified ? literal.name : "");
    return (value) => {
      const own = bare(value);
      return own instanceof TemporalText ? compare(own.text) : NaN;
    };
  }
  const equals = equalTo(wanted);
  return (value) => (equals(bare(value)) ? 0 : NaN);
}

function equalTo(wanted: Bare): (value: Bare) => boolean {
  if (wanted instanceof Uint8Array) {
    return (value) =>
      value instanceof Uint8Array && value.length === wanted.length && value.every((byte, at) => byte === wanted[at]);
  }
  if (Array.isArray(wanted)) {
    const items = wanted.map(compareWith);
    return (value) =>
      Array.isArray(value) && value.length === items.length && value.every((item, at) => items[at]?.(item) === 0);
  }
  if (wanted instanceof Tuple) {
    const equals = equalTo(wanted.items);
    return (value) => value instanceof Tuple && equals(value.items);
  }
  if (wanted instanceof Map) {
    const fields = new Map([...wanted].map(([key, field]) => [key, compareWith(field)]));
    return (value) =>
      value instanceof Map &&
      value.size === fields.size &&
      [...value].every(([key, field]) => fields.get(key)?.(field) === 0);
  }
  return (value) => value === wanted;
}

/** Unlike `<`, which compares UTF-16 units and so puts emoji before U+FFFD. */
function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  let at = 0;
  while (a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
