import type { JsonNode } from "../shared/json-tree.js";
import type { Outcome } from "../shared/questions.js";
import type { Condition, Violation } from "../shared/violation.js";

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

/** The violations in an outcome. What many ways lead to is told once, or twice if only some pass through an `if`. */
export function* violationsIn(outcome: Outcome): Generator<Violation> {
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
