import { ReadFailure } from "../data/error.js";
import { Reader } from "../data/reader.js";
import type { LineFilter } from "../data/stream.js";
import type { Lossless } from "../data/values.js";
import { type Predicate, predicateOf } from "./evaluate.js";
import { jsonMatcher } from "./json-shape.js";
import { Layout } from "./layout.js";
import type { Matcher } from "./matcher.js";
import type { Stage, Test } from "./syntax.js";

/** The regular expression is rebuilt after this many lines have failed to match, then twice as many, and so on. */
const FIRST_MISSES = 32;
/** After this many lines in a row have failed to match, only one line in so many is tried: a failure is not cheap. */
const LONG_STREAK = 16;
/** A longer line could overflow the regular expression engine's stack. */
const LONGEST_LINE = 50_000;

/**
 * For a query that starts with a filter on fields, which can then drop most lines after reading only those. `json` is
 * the stream's option of that name.
 */
export function prefilterFor([first]: Stage[], json: boolean): LineFilter | undefined {
  if (first?.kind !== "filter") return undefined;
  const wanted = keysRead(first.test);
  return wanted.every((keys) => keys.length > 0) ? new Prefilter(predicateOf(first.test), wanted, json) : undefined;
}

/** The keys that each of a test's paths starts with. */
function keysRead(test: Test): string[][] {
  if (test.kind === "not") return keysRead(test.test);
  if (test.kind !== "check") return test.tests.flatMap(keysRead);
  const keys = [];
  for (const step of test.path) {
    if (step.kind !== "field") break;
    keys.push(step.key);
  }
  return [keys];
}

/** Reads the wanted fields of the lines that a matcher takes. */
class FieldReader {
  matcher: Matcher | undefined;
  /** How many lines in a row have not matched. */
  streak = 0;
  readonly #reader = new Reader(true);

  /** An object of only those fields. Undefined unless the line is surely valid. */
  read(line: string): Lossless | undefined {
    const { matcher, streak } = this;
    const worthTrying = line.length <= LONGEST_LINE && (streak < LONG_STREAK || streak % LONG_STREAK === 0);
    const match = worthTrying ? matcher?.pattern.exec(line) : undefined;
    this.streak = match ? 0 : streak + 1;
    if (!match || !matcher) return undefined;
    let root: Lossless = new Map();
    let group = 0;
    try {
      for (const keys of matcher.captures) {
        const text = match[++group];
        if (text !== undefined) root = withValueAt(root, keys, 0, this.#reader.document(text) as Lossless);
      }
    } catch (error) {
      // A field of a JSON line may hold a duplicate key.
      if (error instanceof ReadFailure) return undefined;
      throw error;
    }
    return root;
  }
}

class Prefilter implements LineFilter {
  readonly #layout = new Layout();
  readonly #byLayout = new FieldReader();
  readonly #asJson = new FieldReader();
  #misses = 0;
  #dueAt = FIRST_MISSES;

  constructor(
    private readonly passes: Predicate,
    private readonly wanted: string[][],
    private readonly json: boolean,
  ) {}

  drops(line: string): boolean {
    const fields = this.#byLayout.read(line) ?? this.#asJson.read(line);
    return fields !== undefined && !this.passes(fields);
  }

  learn(value: Lossless): void {
    if (this.#byLayout.streak === 0) return;
    // Only the last few misses before each rebuild are learnt, so that a log with no pattern costs little.
    if (++this.#misses > this.#dueAt - FIRST_MISSES) this.#layout.learn(value);
    if (this.#misses < this.#dueAt) return;
    // It is slow to compile, so it waits until a layout has been tried and has not been enough.
    if (this.json && this.#dueAt === 4 * FIRST_MISSES) this.#asJson.matcher = jsonMatcher(this.wanted);
    this.#dueAt *= 2;
    if (this.#layout.changed) this.#byLayout.matcher = this.#layout.matcher(this.wanted);
  }
}

/** Sets `value` at the path `keys.slice(index)` in an object, making any objects that are missing on the way. */
function withValueAt(object: Lossless | undefined, keys: string[], index: number, value: Lossless): Lossless {
  const key = keys[index];
  if (key === undefined) return value;
  const map = object instanceof Map ? object : new Map<string, Lossless>();
  return map.set(key, withValueAt(map.get(key), keys, index + 1, value));
}
