// From all that a value violates to what its author should hear: choices come down to the branch that was meant, and
// violations that only echo another go.
import { Pairs, violationsIn } from "../evaluator/findings.js";
import type { JsonNode } from "../shared/json-tree.js";
import { type Asking, inFull } from "../shared/questions.js";
import { asSubschema, type SchemaOrBoolean, type Subschema } from "../shared/subschema.js";
import type { Violation } from "../shared/violation.js";
import { alone, type Cause, firstOf, is, misfit, OTHER_KIND, together, withoutRepeats } from "./cause.js";
import { type Option, ofNearest } from "./choices.js";
import { withoutUnsettled } from "./conditions.js";

interface BranchFailure {
  schema: Subschema;
  violations: Violation[];
}

/** A choice, and once its branches have been evaluated, how each fails. */
interface Explaining {
  choice: Violation;
  failures?: BranchFailure[];
}

/** Of the subschemas in a cause's `around`. */
const MAX_AROUND = 20;
/** A scalar hears only of the first of these that it violates, or else of any one keyword. */
const PRIORITY = ["const", "enum", "x-duper-type", "type", "pattern", "format"];

export function* causesOf(violations: Violation[]): Asking<Cause[]> {
  yield* explainChoices(violations);
  return yield* causesAmong(violations);
}

/** Every choice among the violations has been explained, unless it is a branch of itself. */
function* causesAmong(violations: Violation[]): Asking<Cause[]> {
  const byValue = new Map<JsonNode, Cause[]>();
  for (const violation of yield* withoutUnsettled(violations)) {
    for (const cause of explanationOf(violation) ?? [alone(violation)]) {
      const known = byValue.get(cause.value);
      if (known) known.push(cause);
      else byValue.set(cause.value, [cause]);
    }
    if (violation.branches) yield;
  }
  return [...byValue].flatMap(([value, causes]) => withoutEchoes(value, causes));
}

/** It is kept on the value: many branches may lead to one choice, and most edits are elsewhere. */
const explanationOf = ({ value, branches }: Violation) => branches && (value.recall(branches) as Cause[] | undefined);

/**
 * Works out the causes of each choice, and keeps them on its value. A choice's causes come from those of the choices
 * inside its branches, so those go first. It has a stack of its own, as they nest as deep as the data.
 */
function* explainChoices(violations: Violation[]): Asking<void> {
  const stack = unexplainedAmong(violations);
  const begun = new Pairs();
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { value, schema, branches = [] } = top.choice;
    if (top.failures) {
      // It is on top for the second time, so all the choices inside it are explained.
      value.keep(branches, yield* ofChoice(value, schema, top.failures));
      stack.pop();
    } else if (begun.add(value, branches)) {
      top.failures = yield* failuresOf(value, branches);
      for (const inner of unexplainedAmong(top.failures.flatMap((failure) => failure.violations))) stack.push(inner);
    } else {
      // Another branch has led to the same choice.
      stack.pop();
    }
  }
}

function unexplainedAmong(violations: Violation[]): Explaining[] {
  return violations.filter((one) => one.branches && !explanationOf(one)).map((choice) => ({ choice }));
}

function* failuresOf(value: JsonNode, branches: SchemaOrBoolean[]): Asking<BranchFailure[]> {
  const failures: BranchFailure[] = [];
  for (const schema of branches.map(asSubschema)) {
    const violations = violationsIn(yield inFull(value, schema));
    failures.push({ schema, violations: violations.filter(({ keyword }) => keyword !== "deprecated") });
    yield;
  }
  return failures;
}

function* ofChoice(value: JsonNode, schema: Subschema, failures: BranchFailure[]): Asking<Cause[]> {
  const options: Option[] = [];
  for (const { schema: branch, violations } of failures) {
    const withAround = (cause: Cause) =>
      cause.value === value && cause.around.length < MAX_AROUND
        ? { ...cause, around: [...cause.around, branch, schema] }
        : cause;
    options.push({ schema: branch, causes: (yield* causesAmong(violations)).map(withAround) });
    yield;
  }
  return yield* ofNearest(value, schema, options);
}

/** The causes of one value, less those that only repeat another. */
function withoutEchoes(value: JsonNode, all: Cause[]): Cause[] {
  if (all.length === 1) return all;
  const causes = withoutRepeats(all);
  const aboutContent = causes.filter((cause) => !standsApart(cause));
  const aboutKind = aboutContent.filter((cause) => misfit(cause) === OTHER_KIND);
  // A scalar, or a container of the wrong kind, is replaced whole, so one reason is enough.
  if (aboutKind.length > 0 || value.isScalar) {
    const [main] = (aboutKind.length > 0 ? aboutKind : aboutContent).sort((a, b) => rankOf(a) - rankOf(b));
    return causes.filter((cause) => cause === main || standsApart(cause));
  }
  return withMissingKeysJoined(value, causes);
}

/** These hold whatever else is wrong with the value. */
const standsApart = (cause: Cause) => is("deprecated")(cause) || is("x-duper-identifier")(cause);

/** The lower, the more a cause tells. `not` tells least, since it only says what the value must not be. */
function rankOf(cause: Cause): number {
  const { keyword } = firstOf(cause);
  if (PRIORITY.includes(keyword)) return PRIORITY.indexOf(keyword);
  return keyword === "not" ? PRIORITY.length + 1 : PRIORITY.length;
}

function withMissingKeysJoined(object: JsonNode, causes: Cause[]): Cause[] {
  // A cause with several ways asks for any one of some keys, and so cannot join those that are all needed.
  const isMissingKey = (cause: Cause) => is("required")(cause) && cause.ways.length === 1;
  const missing = causes.filter(isMissingKey);
  const others = causes.filter((cause) => !isMissingKey(cause));
  return missing.length === 0 ? others : [together(object, missing), ...others];
}
