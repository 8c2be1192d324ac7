// A regular expression for JSON lines whose keys come in any order. Unlike a layout's, it cannot rule out a duplicate
// key, so it is only for input where JSON's rules hold.
import { literally, type Matcher, SCALAR, TEXT } from "./matcher.js";

/** How deeply a field's value may nest, by preference. Each level doubles the expression's size. */
const LEVELS = [3, 2, 1];
/** V8 does not optimise a longer expression, and the reader is then as fast. */
const MAX_LENGTH = 20_000;

/** A trailing comma would make the line Duper, where a duplicate key is an error. */
const item = (pattern: string, closer: string) => `(?:${pattern} *(?:, *(?!\\${closer})|(?=\\${closer})))`;
const entry = (key: string, value: string) => item(`"${key}" *: *${value}`, "}");
const arrayOf = (value: string) => `\\[ *${item(value, "]")}*\\]`;

function anyValue(levels: number): string {
  if (levels === 0) return `(?:${SCALAR})`;
  const inner = anyValue(levels - 1);
  return `(?:${SCALAR}|\\{ *${entry(TEXT, inner)}*\\}|${arrayOf(inner)})`;
}

/** `wanted` are the paths of keys whose values are to be captured. Undefined if they are too many, or need escapes. */
export function jsonMatcher(wanted: string[][]): Matcher | undefined {
  if (!new RegExp(`^${TEXT}$`).test(wanted.flat().join(""))) return undefined;
  for (const levels of LEVELS) {
    const { source, captures } = sourceFor(wanted, anyValue(levels));
    if (source.length <= MAX_LENGTH) return { pattern: new RegExp(source), captures };
  }
  return undefined;
}

function sourceFor(wanted: string[][], otherValue: string) {
  const captures: string[][] = [];
  const capture = (path: string[], pattern: string) => {
    captures.push(path);
    return `(${pattern})`;
  };

  /** Each of `paths` starts with `path`. */
  const value = (path: string[], paths: string[][]): string => {
    if (paths.some(({ length }) => length === path.length)) return capture(path, anyValue(1));
    // A repeated group forgets its captures. So each wanted key has a pass of its own, in which it may stand once.
    const passes = [...new Set(paths.map((keys) => keys[path.length] as string))].map((key) => {
      const others = `${entry(`(?!${literally(key)}")${TEXT}`, otherValue)}*`;
      const below = paths.filter((keys) => keys[path.length] === key);
      return `${others}(?:${entry(literally(key), value([...path, key], below))}${others})?\\}`;
    });
    const object = passes.map((pass, index) => (index < passes.length - 1 ? `(?=${pass})` : pass)).join("");
    // A key after an array stands for that key of each element.
    return `(?:\\{ *${object}|${capture(path, arrayOf(anyValue(1)))}|${SCALAR})`;
  };
  return { source: `^${value([], wanted)} *\\r?$`, captures };
}
