// The validator cannot pause, and a match can. So a slow match is put off: the validator gets a guess for it, and runs
// again once the answer has been worked out in steps.
import type { Steps } from "../../budget/steps.js";
import { type Allowance, STEPS_PER_PAUSE } from "./allowance.js";
import type { Pattern } from "./compile.js";
import { matching, ordinarySteps } from "./match.js";

export class DeferredMatches {
  /** By text. One that is waiting holds its guess. */
  readonly #answers = new Map<Pattern, Map<string, boolean>>();
  readonly #waiting: [Pattern, string][] = [];

  constructor(private readonly allowance: Allowance) {}

  /** Whether `test` has guessed since the last `settle`. */
  get hasGuessed(): boolean {
    return this.#waiting.length > 0;
  }

  readonly test = (pattern: Pattern, text: string): boolean => {
    const answers = this.#answers.get(pattern);
    // After one guess the validator must run again anyway, so no other match need hold it up.
    const answer = answers?.get(text) ?? (this.hasGuessed ? undefined : this.#quickly(pattern, text));
    if (answer !== undefined) return answer;
    this.#answers.set(pattern, (answers ?? new Map()).set(text, true));
    this.#waiting.push([pattern, text]);
    return true;
  };

  /** Undefined if the match would have to pause. */
  #quickly(pattern: Pattern, text: string): boolean | undefined {
    const { allowance } = this;
    const { patternSteps } = allowance;
    // Ordinary matches pay their own way, however many there are.
    allowance.stepsToPause = Math.min(allowance.stepsToPause + ordinarySteps(text), STEPS_PER_PAUSE);
    const step = matching(pattern, text, allowance).next();
    if (step.done) return step.value;
    // It will start again, and is charged only then.
    allowance.patternSteps = patternSteps;
    return undefined;
  }

  *settle(): Steps<void> {
    for (const [pattern, text] of this.#waiting.splice(0))
      this.#answers.get(pattern)?.set(text, yield* matching(pattern, text, this.allowance));
    yield;
    this.allowance.stepsToPause = STEPS_PER_PAUSE;
    this.allowance.restartClock();
  }
}
