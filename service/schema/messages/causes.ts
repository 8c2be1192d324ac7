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

/** Inner choices first. It has a stack of its own, as they nest as deep as the data. */
function* explainChoices(violations: Violation[]): Asking<void> {
  const isUnexplained = (one: Violation) => one.branches && !explanationOf(one);
  const stack = violations.filter(isUnexplained).map((choice): Explaining => ({ choice }));
  const begun = new Pairs();
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { value, schema, branches = [] } = top.choice;
    if (top.failures) {
      value.keep(branches, yield* ofChoice(value, schema, top.failures));
      stack.pop();
    } else if (begun.add(value, branches)) {
      top.failures = yield* failuresOf(value, branches);
      for (const { violations } of top.failures)
        for (const choice of violations.filter(isUnexplained)) stack.push({ choice });
    } else stack.pop();
  }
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

function withoutEchoes(value: JsonNode, all: Cause[]): Cause[] {
  if (all.length === 1) return all;
  const causes = withoutRepeats(all);
  const apart = (cause: Cause) => is("deprecated")(cause) || is("x-duper-identifier")(cause);
  const errors = causes.filter((cause) => !apart(cause));
  if (value.isScalar || errors.some((cause) => misfit(cause) === OTHER_KIND)) {
    const rank = (cause: Cause) => (PRIORITY.indexOf(firstOf(cause).keyword) + 1 || 99) + (is("not")(cause) ? 1 : 0);
    const wrongKind = errors.filter((cause) => misfit(cause) === OTHER_KIND);
    const [first] = (wrongKind.length > 0 ? wrongKind : errors).sort((a, b) => rank(a) - rank(b));
    return causes.filter((cause) => cause === first || apart(cause));
  }
  const missing = new Set(errors.filter((cause) => is("required")(cause) && cause.ways.length === 1));
  const rest = causes.filter((cause) => !missing.has(cause));
  return missing.size === 0 ? rest : [together(value, [...missing]), ...rest];
}
