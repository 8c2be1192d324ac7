// The evaluation of one value against one subschema, while it is under way.
import type { Evaluation } from "../keywords/keyword.js";
import type { Allowance } from "../pattern/allowance.js";
import type { JsonNode } from "../shared/json-tree.js";
import type { Asking, Nested, Outcome, Question } from "../shared/questions.js";
import { asSubschema, type KeywordName, type SchemaOrBoolean, type Subschema } from "../shared/subschema.js";
import type { Condition, Details } from "../shared/violation.js";
import { MAX_VIOLATIONS } from "./findings.js";
import { type Plan, planFor } from "./plan.js";

export const PASSED: Outcome = { isValid: true, findings: [] };
/** Of a trial. */
export const FAILED: Outcome = { isValid: false, findings: [] };

export class Frame implements Evaluation {
  readonly value: JsonNode;
  readonly schema: Subschema;
  readonly isTrial: boolean;
  /** Of its own keywords, and of the subschemas that it demands. */
  failureCount = 0;
  readonly #plan: Plan;
  #findings: Outcome["findings"] | undefined;
  #started = 0;
  #application: Asking<void> | undefined;
  /** The question that it waits on, if the outcome is to be part of its own. */
  #demanded: Question | undefined;
  #condition: Condition | undefined;

  constructor(
    { value, schema, isTrial }: Question,
    readonly allowance: Allowance,
  ) {
    this.value = value;
    this.schema = schema;
    this.isTrial = isTrial;
    this.#plan = planFor(schema, value.type);
  }

  /** So far. */
  get outcome(): Outcome {
    const isValid = this.failureCount === 0;
    if (this.isTrial && !isValid) return FAILED;
    return this.#findings ? { isValid, findings: this.#findings } : PASSED;
  }

  get #isSettled(): boolean {
    return this.failureCount >= (this.isTrial ? 1 : MAX_VIOLATIONS);
  }

  /** Runs the keywords that need no other subschema. Gives the steps that they took. */
  test(): number {
    const { value } = this;
    const { tests, isDeprecated } = this.#plan;
    for (const { keyword, passes } of tests)
      if (!this.#isSettled && !passes(value, this.allowance)) this.report(keyword);
    if (isDeprecated) this.#add({ keyword: "deprecated", value, schema: this.schema });
    return 1 + tests.length;
  }

  /** Takes the outcome of its last question, and goes on to its next, to a pause or to its end. */
  resume(answer: Outcome): Question | "pause" | "end" {
    this.take(answer);
    const { applications } = this.#plan;
    while (!this.#isSettled) {
      this.#application ??= applications[this.#started++]?.(this.value, this.schema, this);
      if (!this.#application) break;
      const step = this.#application.next(answer);
      if (step.done) this.#application = undefined;
      else if (!this.#isSettled) return step.value ?? "pause";
    }
    return "end";
  }

  take(outcome: Outcome): void {
    const demanded = this.#demanded;
    this.#demanded = undefined;
    if (!demanded || outcome === PASSED) return;
    if (!outcome.isValid) this.failureCount++;
    if (!this.#isSettled) this.#add({ ...demanded, outcome, condition: this.#condition } satisfies Nested);
  }

  demand(value: JsonNode, schema: SchemaOrBoolean, condition?: Condition): Question {
    this.#demanded = { value, schema: asSubschema(schema), isTrial: this.isTrial };
    this.#condition = condition;
    return this.#demanded;
  }

  report(keyword: KeywordName, details?: Details): void {
    this.failureCount++;
    if (!this.isTrial) this.#add({ keyword, value: this.value, schema: this.schema, ...details });
  }

  #add(finding: Outcome["findings"][number]): void {
    this.#findings ??= [];
    this.#findings.push(finding);
  }
}
