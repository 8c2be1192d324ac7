// Validation by any library that implements Standard Schema, with each issue traced to its place in the text.
import { excerpt } from "../excerpt.js";
import { spellStep } from "../strings.js";
import { type Culprit, culpritOf, pathOf, type StandardIssue } from "./culprit.js";
import { type Origin, ParseError, placesIn } from "./error.js";
import { Reader } from "./reader.js";

type Result<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** The part of Standard Schema, version 1, that is used here. Zod, Valibot and ArkType implement it, among others. */
export interface StandardSchema<Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Result<unknown> | Promise<Result<unknown>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

function validate(schema: StandardSchema, value: unknown): Result<unknown> {
  const result = schema["~standard"].validate(value);
  if (!("then" in result)) return result;
  // Nobody awaits it, and a rejection would end the process.
  result.catch(() => {});
  throw new TypeError("The schema must be synchronous. It is not, or one of its own functions threw an error.");
}

/** A root's `"$schema"` is for editors, so it is left out if the schema does better without it. */
function validateDocument(schema: StandardSchema, value: unknown): Result<unknown> {
  const result = validate(schema, value);
  const namesSchema = result.issues && Object.hasOwn(Object(value), "$schema");
  if (!namesSchema) return result;
  const { $schema: _, ...data } = value as Record<string, unknown>;
  const without = validate(schema, data);
  return (without.issues?.length ?? 0) <= (result.issues?.length ?? 0) ? without : result;
}

/** The schema's output for the value that was read from a text. */
export function validated(schema: StandardSchema, value: unknown, text: string, origin?: Origin): unknown {
  const result = validateDocument(schema, value);
  if (!result.issues) return result.value;
  const startOf = new Locator().startsIn(text);
  const placeOf = placesIn(text, origin);
  const issues = Array.from(result.issues, (issue) => ({
    message: issue.message,
    path: pathOf(issue),
    ...placeOf(startOf(culpritOf(issue))),
  }));
  const first = culpritOf(result.issues[0] ?? { message: "This does not fit the schema." });
  const lead = first.path.length > 0 ? `${excerpt(first.path.map(spellStep).join(""), 100)}: ` : "";
  const others = issues.length - 1;
  const more = others > 0 ? ` (and ${others} more ${others === 1 ? "issue" : "issues"})` : "";
  const [message, start] = [lead + first.message + more, startOf(first)];
  throw new ParseError(text, { code: "schema", message, start, end: start }, { origin, issues });
}

interface Located {
  start: number;
  keyStart?: number | undefined;
  /** By key, or by index as text. */
  children?: Map<string, Located>;
}

/** Reads a text again to note where its values start, so that a text that fits its schema pays nothing for places. */
class Locator extends Reader {
  #parent: Located = { start: 0 };
  #key: string | undefined;
  #keyStart: number | undefined;

  constructor() {
    super(true);
  }

  /** Makes a function that gives the start of a key or a value, or else of the last value on the way there. */
  startsIn(text: string): (culprit: Culprit) => number {
    this.document(text);
    return ({ path, entry }) => {
      let located = this.#parent;
      for (const step of [0, ...(entry ?? path)]) {
        const child = located.children?.get(String(step));
        if (!child) return located.start;
        located = child;
      }
      return (entry && located.keyStart) ?? located.start;
    };
  }

  override key(): string {
    this.peek();
    this.#keyStart = this.at;
    this.#key = super.key();
    return this.#key;
  }

  override value(depth: number, name = ""): unknown {
    // An identifier is no step of a path.
    if (name) return super.value(depth, name);
    const parent = this.#parent;
    this.peek();
    this.#parent = { start: this.at, keyStart: this.#keyStart };
    parent.children ??= new Map();
    parent.children.set(this.#key ?? String(parent.children.size), this.#parent);
    this.#key = this.#keyStart = undefined;
    const value = super.value(depth);
    this.#parent = parent;
    return value;
  }
}
