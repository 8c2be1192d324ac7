// Answers questions about values and subschemas. It keeps outcomes on the values, so that a subschema that many
// branches lead to is evaluated once, and an edit costs only the values that it changes and those around them.
import { finish, type Steps } from "../../budget/steps.js";
import { Allowance, TooSlowError } from "../pattern/allowance.js";
import type { JsonNode } from "../shared/json-tree.js";
import { type Asking, type Outcome, outcomeOf, type Question, trial } from "../shared/questions.js";
import type { SchemaOrBoolean } from "../shared/subschema.js";
import { FAILED, Frame, PASSED } from "./frame.js";

/** An outcome that took this many steps is always kept. Most branches of a choice take fewer, and would fill the memory. */
const STEPS_WORTH_KEEPING = 100;
/** Besides those, a child keeps the first outcome that its container asks for, and more if it has many siblings. */
const MANY_SIBLINGS = 16;
const OUTCOMES_AMONG_MANY = 8;
/** Data nests 1,024 deep at most. A stack this tall comes from a subschema that applies itself to the same value. */
const MAX_FRAMES = 100_000;
/** These bound the memory of one run. Deprecations are only charged for, so that no number of them hides an error. */
const MAX_FINDINGS = 500_000;
const STEPS_PER_FINDING = 20;
const PAUSE_AFTER_MS = 2;
/** Some 20 ms. */
const STEPS_AT_ONCE = 100_000;

export class Evaluator {
  readonly #frames: Frame[] = [];
  /** For each frame, what `#unkeptSteps` was when it began. */
  readonly #starts: number[] = [];
  #answer = PASSED;
  #keptSteps = 0;
  #findingCount = 0;

  constructor(private readonly allowance: Allowance) {}

  /**
   * Does some work, and answers its questions. Throws a `TooSlowError` once the allowance is spent. Messages and
   * suggestions are too varied to count in steps, so they have a limit in time too. Pauses are no part of that.
   */
  *run<T>(work: Asking<T>, timeLimitMs = Infinity): Steps<T> {
    let timeLeft = timeLimitMs;
    let resumed = performance.now();
    for (;;) {
      let isPauseDue = !this.#advance();
      if (!isPauseDue) {
        const step = work.next(this.#answer);
        if (step.done) return step.value;
        isPauseDue = step.value ? this.#ask(step.value) : performance.now() > resumed + PAUSE_AFTER_MS;
      }
      if (!isPauseDue) continue;
      timeLeft -= performance.now() - resumed;
      if (timeLeft < 0) throw new TooSlowError("it takes too long on this file");
      yield;
      resumed = performance.now();
    }
  }

  /** After `run` has thrown: what had been found of its last question. Those violations hold all the same. */
  abandon(): Outcome {
    let outcome = PASSED;
    for (const frame of this.#frames.splice(0).reverse()) {
      frame.take(outcome);
      outcome = frame.isTrial ? PASSED : frame.outcome;
    }
    this.#starts.length = 0;
    return outcome;
  }

  /** The steps that would be taken again if nothing more were kept. */
  get #unkeptSteps(): number {
    return this.allowance.spent - this.#keptSteps;
  }

  /** Answers from what is kept, or else starts a frame. Gives whether it is time to pause. */
  #ask(question: Question): boolean {
    const known = question.value.recall(question.schema) as Outcome | undefined;
    if (known && (known !== FAILED || question.isTrial)) {
      this.#answer = known;
      return this.allowance.spend(1);
    }
    if (this.#frames.length === MAX_FRAMES) throw new TooSlowError("it refers to itself without end");
    const frame = new Frame(question, this.allowance);
    this.#frames.push(frame);
    this.#starts.push(this.#unkeptSteps);
    return this.allowance.spend(frame.test());
  }

  /** Works until the outermost question has its answer, or else gives false at a pause. */
  #advance(): boolean {
    const frames = this.#frames;
    while (frames.length > 0) {
      const next = (frames[frames.length - 1] as Frame).resume(this.#answer);
      if (next === "end") this.#end();
      else if (next === "pause" || this.#ask(next)) return false;
    }
    return true;
  }

  #end(): void {
    const frames = this.#frames;
    const { value, schema, outcome, failureCount } = frames[frames.length - 1] as Frame;
    if (outcome.isValid) this.allowance.charge(STEPS_PER_FINDING * outcome.findings.length);
    else this.#findingCount += failureCount;
    if (this.#findingCount > MAX_FINDINGS) throw new TooSlowError("this file fails it in too many places");
    frames.pop();
    this.#answer = outcome;
    const steps = this.#unkeptSteps - (this.#starts.pop() as number);
    if (steps < STEPS_WORTH_KEEPING && value.keptCount >= roomFor(value, frames[frames.length - 1]?.value)) return;
    value.keep(schema, outcome);
    this.#keptSteps += steps;
  }
}

/** How many cheap outcomes a value keeps. A line of a log and the use of a type have no `asker`, and are one of many. */
function roomFor(value: JsonNode, asker: JsonNode | undefined): number {
  if (asker === value) return 0;
  return !asker || asker.children.length >= MANY_SIBLINGS ? OUTCOMES_AMONG_MANY : 1;
}

/** For where nothing can pause, as in building a fix. False too if the answer would hold the server up. */
export function fitsAtOnce(value: JsonNode, schema: SchemaOrBoolean): boolean {
  try {
    return finish(new Evaluator(new Allowance(0, STEPS_AT_ONCE)).run(outcomeOf(trial(value, schema)))).isValid;
  } catch (error) {
    if (error instanceof TooSlowError) return false;
    throw error;
  }
}
