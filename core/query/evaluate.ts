// Tests and paths become closures once, so that each value pays only for its own work.
import { type Bare, Identified, type Lossless, TemporalText, Tuple } from "../data/values.js";
import { bare, compareWith, isOrdered } from "./compare.js";
import type { Check, Operator, Path, Step, Test } from "./syntax.js";
import { cast, hasType, isTruthy, lengthOf } from "./types.js";

export type Predicate = (value: Lossless) => boolean;

const HOLDS: Record<Operator, (order: number) => boolean> = {
  "==": (order) => order === 0,
  "!=": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export function predicateOf(test: Test): Predicate {
  if (test.kind === "check") return anyAt(test.path, checker(test.check));
  if (test.kind === "not") {
    const inner = predicateOf(test.test);
    return (value) => !inner(value);
  }
  const parts = test.tests.map(predicateOf);
  return test.kind === "and"
    ? (value) => parts.every((part) => part(value))
    : (value) => parts.some((part) => part(value));
}

/** Makes a function that gives a path's first value. */
export function firstAt(path: Path): (value: Lossless) => Lossless | undefined {
  let first: Lossless;
  const finds = anyAt(path, (value) => {
    first = value;
    return true;
  });
  return (value) => (finds(value) ? first : undefined);
}

/** Makes a function that visits every value of a path. Here, unlike in a test, `[]` walks objects and tuples too. */
export function eachAt(path: Path, visit: (value: Lossless) => void): (value: Lossless) => void {
  const last: Predicate = (value) => {
    visit(value);
    return false;
  };
  return path.reduceRight((next, step) => (takesAll(step) ? eachItem(next) : after(next, step)), last);
}

const takesAll = (step: Step) => step.kind === "range" && step.start === 0 && step.end === Infinity;

function eachItem(next: Predicate): Predicate {
  return (outer) => {
    const value = bare(outer);
    const items = value instanceof Map ? [...value.values()] : value instanceof Tuple ? value.items : value;
    return Array.isArray(items) && items.some(next);
  };
}

/** Whether any value that the path yields passes. */
function anyAt(path: Path, passes: Predicate): Predicate {
  return path.reduceRight(after, passes);
}

function after(next: Predicate, step: Step): Predicate {
  const onward = (value: Lossless | undefined) => value !== undefined && next(value);
  switch (step.kind) {
    case "field": {
      const field = (value: Bare) => value instanceof Map && onward(value.get(step.key));
      return (outer) => {
        const value = bare(outer);
        return Array.isArray(value) ? value.some((item) => field(bare(item))) : field(value);
      };
    }
    case "index":
      return (outer) => {
        const value = bare(outer);
        const items = value instanceof Tuple ? value.items : value;
        return Array.isArray(items) && onward(items.at(step.index));
      };
    case "range":
      return (outer) => {
        const value = bare(outer);
        return Array.isArray(value) && value.slice(step.start, step.end).some(next);
      };
    case "select": {
      const selects = predicateOf(step.test);
      return (outer) => {
        const value = bare(outer);
        return Array.isArray(value) && value.some((item) => selects(item) && next(item));
      };
    }
    case "cast":
      return (value) => onward(cast(value, step.type));
  }
}

function checker(check: Check): Predicate {
  switch (check.kind) {
    case "exists":
      return () => true;
    case "truthy":
      return (value) => isTruthy(bare(value));
    case "is":
      return (value) => hasType(bare(value), check.type);
    case "compare": {
      if (!isOrdered(check.value) && check.operator !== "==" && check.operator !== "!=") return () => false;
      const compare = compareWith(check.value);
      const holds = HOLDS[check.operator];
      return (value) => holds(compare(value));
    }
    case "length":
      return (value) => HOLDS[check.operator]((lengthOf(bare(value)) ?? NaN) - check.length);
    case "match":
      return (outer) => {
        const value = bare(outer);
        if (value instanceof TemporalText) return check.pattern(value.text);
        return (typeof value === "string" || value instanceof Uint8Array) && check.pattern(value);
      };
    case "identifier":
      return (value) => ((value instanceof Identified ? value.name : null) === check.name) === check.equal;
    case "identifier-match":
      return (value) => value instanceof Identified && check.pattern(value.name);
  }
}
