// How all code talks to the evaluator: it yields a question, and is resumed with the outcome. So the evaluator alone
// keeps outcomes, counts the work and pauses, and no depth of data overflows the stack.
import type { JsonNode } from "./json-tree.js";
import { asSubschema, type SchemaOrBoolean, type Subschema } from "./subschema.js";
import type { Condition, Violation } from "./violation.js";

export interface Question {
  value: JsonNode;
  schema: Subschema;
  /** Whether the first violation ends the evaluation, and is not told. */
  isTrial: boolean;
}

export interface Outcome {
  isValid: boolean;
  /** Empty after a trial that failed. A valid value may still be deprecated. */
  findings: (Violation | Nested)[];
}

/** What a subschema found. It is pointed to and not copied, since many ways may lead to one subschema. */
export interface Nested extends Question {
  outcome: Outcome;
  condition: Condition | undefined;
}

/** Work that asks the evaluator. To yield nothing is to offer a pause. */
export type Asking<T> = Generator<Question | undefined, T, Outcome>;

/** Asks whether a value fits a schema. */
export function trial(value: JsonNode, schema: SchemaOrBoolean): Question {
  return { value, schema: asSubschema(schema), isTrial: true };
}

/** Asks for all that is wrong with a value. */
export function inFull(value: JsonNode, schema: SchemaOrBoolean): Question {
  return { value, schema: asSubschema(schema), isTrial: false };
}

export function* outcomeOf(question: Question): Asking<Outcome> {
  return yield question;
}

/** `Array.prototype.map`, with a pause after each item. */
export function* mapped<T, Result>(items: Iterable<T>, change: (item: T) => Result): Asking<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(change(item));
    yield;
  }
  return results;
}
