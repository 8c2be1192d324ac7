// The shape of JSON lines whose keys come in any order, for a log that has no one layout.
import { type Matcher, matcherFor, type Shape, TEXT } from "./matcher.js";

/** How deeply a field's value may nest, by preference. Each level doubles the expression's size. */
const LEVELS = [3, 2, 1];
/** V8 does not optimise a longer expression, and the reader is then as fast. */
const MAX_LENGTH = 20_000;

function anyJson(levels: number): Shape {
  return levels === 0 ? {} : { otherFields: anyJson(levels - 1), array: anyJson(levels - 1) };
}

/** Of a value that the paths of keys start from. */
function shapeAlong(paths: string[][], otherFields: Shape): Shape {
  if (paths.some((keys) => keys.length === 0)) return anyJson(1);
  const firstKeys = new Set(paths.map(([first]) => first as string));
  const fields = Array.from(firstKeys, (key): [string, Shape] => {
    const below = paths.filter(([first]) => first === key).map((keys) => keys.slice(1));
    return [key, shapeAlong(below, otherFields)];
  });
  return { fields, otherFields, array: anyJson(1) };
}

/** `wanted` are the paths of keys whose values are to be captured. Undefined if they are too many, or need escapes. */
export function jsonMatcher(wanted: string[][]): Matcher | undefined {
  if (!new RegExp(`^${TEXT}$`).test(wanted.flat().join(""))) return undefined;
  for (const levels of LEVELS) {
    const matcher = matcherFor(shapeAlong(wanted, anyJson(levels)), wanted);
    if (matcher.pattern.source.length <= MAX_LENGTH) return matcher;
  }
  return undefined;
}
