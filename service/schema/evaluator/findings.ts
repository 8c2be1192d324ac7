import { silencer } from "../../analysis/silencing.js";
import { MAX_DIAGNOSTICS } from "../../budget/limits.js";
import type { Tree } from "../../syntax/tree.js";
import type { JsonNode } from "../shared/json-tree.js";
import { memoized } from "../shared/memoized.js";
import type { Outcome } from "../shared/questions.js";
import type { Condition, Violation } from "../shared/violation.js";

/** Far more than a file has room for, even after those that only echo another. */
export const MAX_VIOLATIONS = 20 * MAX_DIAGNOSTICS;
/** The innermost are kept. Each level copies those around it. */
const MAX_CONDITIONS = 50;

/** A set of pairs of a value and a part of a schema. */
export class Pairs {
  readonly #parts = new Map<JsonNode, Set<object>>();

  /** Gives whether the pair is new. */
  add(value: JsonNode, part: object): boolean {
    const parts = this.#parts.get(value) ?? new Set();
    this.#parts.set(value, parts);
    return parts.size < parts.add(part).size;
  }
}

export const silencerOf = memoized((tree: Tree) => silencer(tree));

/** The violations in an outcome, as far as there is room. Deprecations have their own, and silenced ones take none. */
export function violationsIn(outcome: Outcome): Violation[] {
  const violations: Violation[] = [];
  const counts = { schema: 0, "schema-deprecated": 0 };
  for (const violation of flattened(outcome)) {
    const { view, source } = violation.value;
    const code = violation.keyword === "deprecated" ? "schema-deprecated" : "schema";
    if (!silencerOf(view.tree)({ code, start: source.start })) counts[code]++;
    if (counts.schema > MAX_VIOLATIONS) break;
    if (counts[code] <= MAX_VIOLATIONS) violations.push(violation);
  }
  return violations;
}

/** What many ways lead to is told once, or twice if only some pass through an `if`. */
function* flattened(outcome: Outcome): Generator<Violation> {
  const [certain, conditional] = [new Pairs(), new Pairs()];
  const stack = [{ findings: outcome.findings.values(), conditions: undefined as Condition[] | undefined }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const finding = top.findings.next().value;
    if (!finding) stack.pop();
    else if ("keyword" in finding) yield top.conditions ? { ...finding, conditions: top.conditions } : finding;
    else {
      const conditions = finding.condition
        ? [finding.condition, ...(top.conditions ?? []).slice(0, MAX_CONDITIONS)]
        : top.conditions;
      if ((conditions ? conditional : certain).add(finding.value, finding.schema))
        stack.push({ findings: finding.outcome.findings.values(), conditions });
    }
  }
}
