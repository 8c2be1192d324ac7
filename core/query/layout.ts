// The lines of a log are much alike. What they have held so far is turned into one regular expression, which matches
// only valid lines, and does so several times faster than the reader can.
import { Identified, type Lossless, TemporalText, Tuple } from "../data/values.js";
import { isPlainKey } from "../names.js";
import { isTemporalType } from "../temporal/types.js";
import { literally, type Matcher, SCALAR } from "./matcher.js";

/** Bounds on the expression's size. Lines that need more are left to the reader. */
const MAX_SHAPES = 400;
const MAX_LEVELS = 12;
const SIMPLE_KEY = /^[ !#-[\]-~]{0,100}$/;

// Only the common spellings, and only valid ones.
const DATE = String.raw`\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const FRACTION = String.raw`(?:\.\d{1,9})?`;
const TEMPORAL: Record<string, string> = {
  Instant: String.raw`'${DATE}T${CLOCK}:[0-5]\d${FRACTION}(?:Z|[+-]${CLOCK})'`,
  PlainDate: `'${DATE}'`,
  Duration: String.raw`'PT\d{1,9}${FRACTION}S'`,
};

/** The kinds of value that have been seen at one path. */
interface Shape {
  /** In one order, each at most once, so that no match has a duplicate key. */
  fields?: [key: string, Shape][];
  array?: Shape;
  tuple?: Shape;
  identified?: Map<string, Shape>;
  temporal?: boolean;
}

export class Layout {
  /** Whether anything has been learnt since the last `matcher`. */
  changed = false;
  readonly #root: Shape = {};
  #shapes = 0;

  learn(value: Lossless, shape = this.#root, level = 0): void {
    if (level > MAX_LEVELS) return;
    const learnAll = (items: Lossless[], inner: Shape | undefined) => {
      if (inner) for (const item of items) this.learn(item, inner, level + 1);
      return inner;
    };
    if (value instanceof Map) this.#learnFields(value, shape, level);
    else if (Array.isArray(value)) shape.array = learnAll(value, shape.array ?? this.#newShape());
    else if (value instanceof Tuple) shape.tuple = learnAll(value.items, shape.tuple ?? this.#newShape());
    else if (value instanceof TemporalText) shape.temporal ??= Boolean(this.#newShape());
    else if (value instanceof Identified) {
      shape.identified ??= new Map();
      const inner = learnAll([value.value], shape.identified.get(value.name) ?? this.#newShape());
      if (inner) shape.identified.set(value.name, inner);
    }
  }

  #learnFields(object: Map<string, Lossless>, shape: Shape, level: number): void {
    shape.fields ??= this.#newShape() && [];
    const { fields } = shape;
    if (!fields) return;
    let next = 0;
    for (const [key, value] of object) {
      const known = fields.findIndex(([name]) => name === key);
      const inner = fields[known]?.[1] ?? (SIMPLE_KEY.test(key) ? this.#newShape() : undefined);
      if (!inner) return;
      if (known < 0) fields.splice(next++, 0, [key, inner]);
      else next = known + 1;
      this.learn(value, inner, level + 1);
    }
  }

  #newShape(): Shape | undefined {
    if (this.#shapes === MAX_SHAPES) return undefined;
    this.#shapes++;
    this.changed = true;
    return {};
  }

  /** `wanted` are the paths of keys whose values are to be captured. */
  matcher(wanted: string[][]): Matcher {
    this.changed = false;
    const captures: string[][] = [];
    const capture = (path: string[], pattern: string) => {
      captures.push(path);
      return `(${pattern})`;
    };
    const element = (pattern: string, closer: string) => `(?:${pattern} *(?:, *|(?=\\${closer})))`;

    /** `path` is set while something at or below this path is wanted. */
    const value = (shape: Shape, path?: string[], name = ""): string => {
      const below = wanted.filter((keys) => path?.every((key, index) => keys[index] === key));
      if (path && below.some((keys) => keys.length === path.length))
        return capture(path, value(shape, undefined, name));
      const here = below.length > 0 ? path : undefined;
      const choices = [SCALAR];
      if (shape.temporal)
        choices.push(...(isTemporalType(name) ? [TEMPORAL[name] ?? "(?!)"] : Object.values(TEMPORAL)));
      if (shape.fields) {
        const field = ([key, inner]: [string, Shape]) =>
          `${element(`${keyPattern(key)} *: *${value(inner, here && [...here, key])}`, "}")}?`;
        choices.push(`\\{ *${shape.fields.map(field).join("")}\\}`);
      }
      if (shape.array) {
        const array = `\\[ *${element(value(shape.array), "]")}*\\]`;
        // A key after an array stands for that key of each element.
        choices.push(here ? capture(here, array) : array);
      }
      if (shape.tuple) choices.push(`\\( *${element(value(shape.tuple), ")")}*\\)`);
      for (const [name, inner] of shape.identified ?? []) choices.push(`${name}\\(${value(inner, here, name)}\\)`);
      return `(?:${choices.join("|")})`;
    };
    return { pattern: new RegExp(`^${value(this.#root, [])} *\\r?$`), captures };
  }
}

function keyPattern(key: string): string {
  const literal = literally(key);
  return isPlainKey(key) ? `(?:"${literal}"|${literal})` : `"${literal}"`;
}
