// Turns a shape into a regular expression that validates a line without reading it, several times faster than the
// reader can. It matches only valid spellings, and only the common ones. A line with any other goes to the reader.
import { isPlainKey } from "../names.js";
import { daysInMonth } from "../temporal/fields.js";
import { isTemporalType } from "../temporal/types.js";

/** The kinds of value that may stand at one place, besides JSON's scalars. */
export interface Shape {
  /** An object with these keys. They come in this order and each at most once, so that no match has a duplicate key. */
  fields?: [key: string, Shape][];
  /** With this, the object may have any other keys too, in any order. That is only sound where JSON's rules hold. */
  otherFields?: Shape;
  array?: Shape;
  tuple?: Shape;
  identified?: Map<string, Shape>;
  temporal?: boolean;
}

export interface Matcher {
  pattern: RegExp;
  /** For each group of the pattern, the keys that lead to the value that it captures. */
  captures: string[][];
}

/** What a string may hold with no escape. */
export const TEXT = String.raw`[^"\\\0-\x1f\x7f]*`;
const STRING = String.raw`"${TEXT}(?:\\(?:["\\/bfnrt]|u(?![dD][89a-fA-F])[\da-fA-F]{4})${TEXT})*"`;
const NUMBER = String.raw`-?(?:0|[1-9]\d{0,30})(?:\.\d+)?(?:[eE][+-]?\d\d?)?`;
const SCALAR = `${STRING}|${NUMBER}|true|false|null`;

const MONTHS = Array.from({ length: 12 }, (_, index) => String(index + 1).padStart(2, "0"));
/** The days after the 28th, in a year that is no leap year. So 29 February is left to the reader. */
const LATE_DAYS = MONTHS.flatMap((month) =>
  [29, 30, 31].flatMap((day) => (day <= daysInMonth({ year: "2001", month, brackets: "" }) ? `${month}-${day}` : [])),
);
const DATE = String.raw`\d{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|${LATE_DAYS.join("|")})`;
const CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const FRACTION = String.raw`(?:\.\d{1,9})?`;
const TEMPORAL: Record<string, string> = {
  Instant: String.raw`'${DATE}T${CLOCK}:[0-5]\d${FRACTION}(?:Z|[+-]${CLOCK})'`,
  PlainDate: `'${DATE}'`,
  Duration: String.raw`'PT\d{1,9}${FRACTION}S'`,
};
const NOTHING = "(?!)";

const literally = (text: string) => text.replace(/[^\w]/g, "\\$&");

/** `wanted` are the paths of keys whose values are to be captured. */
export function matcherFor(root: Shape, wanted: string[][]): Matcher {
  // A trailing comma would make a line Duper, where a duplicate key is an error.
  const generator = new PatternGenerator(wanted, { trailingCommas: !root.otherFields });
  return { pattern: new RegExp(`^${generator.value(root, [])} *\\r?$`), captures: generator.captures };
}

class PatternGenerator {
  readonly captures: string[][] = [];

  constructor(
    private readonly wanted: string[][],
    private readonly syntax: { trailingCommas: boolean },
  ) {}

  /** `path` is given while the place may lead to a wanted value. `name` is the identifier that the value stands in. */
  value(shape: Shape, path?: string[], name = ""): string {
    const wantedBelow = this.wanted.filter((keys) => path?.every((key, index) => keys[index] === key));
    const isWanted = wantedBelow.some((keys) => keys.length === path?.length);
    if (path && isWanted) return this.#captured(path, this.value(shape, undefined, name));
    return `(?:${this.#choices(shape, wantedBelow.length > 0 ? path : undefined, name).join("|")})`;
  }

  /** In the order of the pattern, which is that of its groups. */
  #choices(shape: Shape, path: string[] | undefined, name: string): string[] {
    const choices = [SCALAR];
    if (shape.temporal) choices.push(...(isTemporalType(name) ? [TEMPORAL[name] ?? NOTHING] : Object.values(TEMPORAL)));
    if (shape.otherFields) choices.push(this.#unorderedObject(shape.fields ?? [], shape.otherFields, path));
    else if (shape.fields) choices.push(this.#orderedObject(shape.fields, path));
    if (shape.array) {
      const array = this.#list("[", shape.array, "]");
      // A key after an array stands for that key of each element.
      choices.push(path ? this.#captured(path, array) : array);
    }
    if (shape.tuple) choices.push(this.#list("(", shape.tuple, ")"));
    for (const [identifier, inner] of shape.identified ?? [])
      choices.push(`${identifier}\\(${this.value(inner, path, identifier)}\\)`);
    return choices;
  }

  #captured(path: string[], pattern: string): string {
    this.captures.push(path);
    return `(${pattern})`;
  }

  /** With the comma after it, unless the closer follows. */
  #element(pattern: string, closer: string): string {
    const comma = this.syntax.trailingCommas ? ", *" : `, *(?!\\${closer})`;
    return `(?:${pattern} *(?:${comma}|(?=\\${closer})))`;
  }

  #entry(key: string, value: string): string {
    return this.#element(`${key} *: *${value}`, "}");
  }

  #list(opener: string, items: Shape, closer: string): string {
    return `\\${opener} *${this.#element(this.value(items), closer)}*\\${closer}`;
  }

  #orderedObject(fields: [string, Shape][], path: string[] | undefined): string {
    const entries = fields.map(([key, inner]) => {
      const quoted = `"${literally(key)}"`;
      const spellings = isPlainKey(key) ? `(?:${quoted}|${literally(key)})` : quoted;
      return `${this.#entry(spellings, this.value(inner, path && [...path, key]))}?`;
    });
    return `\\{ *${entries.join("")}\\}`;
  }

  /** A repeated group forgets its captures. So each of the fields has a pass of its own, in which it may stand once. */
  #unorderedObject(fields: [string, Shape][], otherFields: Shape, path: string[] | undefined): string {
    const otherValue = this.value(otherFields);
    if (fields.length === 0) return `\\{ *${this.#entry(`"${TEXT}"`, otherValue)}*\\}`;
    const passes = fields.map(([key, inner], index) => {
      const others = `${this.#entry(`"(?!${literally(key)}")${TEXT}"`, otherValue)}*`;
      const own = this.#entry(`"${literally(key)}"`, this.value(inner, path && [...path, key]));
      const pass = `${others}(?:${own}${others})?\\}`;
      return index < fields.length - 1 ? `(?=${pass})` : pass;
    });
    return `\\{ *${passes.join("")}`;
  }
}
