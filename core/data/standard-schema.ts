// Validation by any library that implements Standard Schema, with each issue traced to its place in the text.
import { excerpt } from "../excerpt.js";
import { spellStep } from "../strings.js";
import { type Origin, ParseError, placesIn } from "./error.js";
import { Reader } from "./reader.js";

type Result<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | {
      readonly issues: readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
      }[];
    };

/** The part of Standard Schema, version 1, that is used here. Zod, Valibot and ArkType implement it, among others. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Result<unknown> | Promise<Result<unknown>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** The schema's output for the value that was read from a text. */
export function validated(schema: StandardSchema, value: unknown, text: string, origin?: Origin): unknown {
  const result = schema["~standard"].validate(value);
  if ("then" in result) {
    // Nobody awaits it, and a rejection would end the process.
    result.catch(() => {});
    throw new TypeError("The schema must be synchronous. It is not, or one of its own functions threw an error.");
  }
  if (!result.issues) return result.value;
  const startOf = new Locator().startsIn(text);
  const placeOf = placesIn(text, origin);
  const issues = Array.from(result.issues, ({ message, path: steps = [] }) => {
    const path = Array.from(steps, (step) => {
      const key = typeof step === "object" ? step.key : step;
      return typeof key === "number" ? key : String(key);
    });
    return { message, path, ...placeOf(startOf(path)) };
  });
  const { path = [], message: first = "This does not fit the schema." } = issues[0] ?? {};
  const message = path.length > 0 ? `${excerpt(path.map(spellStep).join(""), 100)}: ${first}` : first;
  const start = startOf(path);
  throw new ParseError(text, { code: "schema", message, start, end: start }, { origin, issues });
}

interface Located {
  start: number;
  /** By key, or by index as text. */
  children?: Map<string, Located>;
}

/** Reads a text again to note where its values start, so that a text that fits its schema pays nothing for places. */
class Locator extends Reader {
  #parent: Located = { start: 0 };
  #key: string | undefined;

  constructor() {
    super(true);
  }

  /** Makes a function that gives the start of the value at a path, or else of the last value on the way there. */
  startsIn(text: string): (path: readonly (string | number)[]) => number {
    this.document(text);
    return (path) => {
      let located = this.#parent;
      for (const step of [0, ...path]) {
        const child = located.children?.get(String(step));
        if (!child) break;
        located = child;
      }
      return located.start;
    };
  }

  override key(): string {
    this.#key = super.key();
    return this.#key;
  }

  override value(depth: number, name = ""): unknown {
    // An identifier is no step of a path.
    if (name) return super.value(depth, name);
    const parent = this.#parent;
    this.peek();
    this.#parent = { start: this.at };
    parent.children ??= new Map();
    parent.children.set(this.#key ?? String(parent.children.size), this.#parent);
    this.#key = undefined;
    const value = super.value(depth);
    this.#parent = parent;
    return value;
  }
}
