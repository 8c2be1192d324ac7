/** Allowed for any value, plus as much again for each MB. Ordinary validation takes a tenth of this at most. */
const TIME_LIMIT_MS = 3000;
/** Some 20 ms of matching. Each text that is matched adds to it. */
const PATTERN_STEPS = 1_000_000;
export const STEPS_PER_PAUSE = PATTERN_STEPS / 10;
/** More than any schema has parts. Past it, the same parts are being tried in every combination. */
const VISITS_PER_VALUE = 50_000;
const CHECKS_PER_LOOK = 1024;

/** Its message says what took too long, in a few lower-case words. */
export class TooSlowError extends Error {}

/** How much work the validation of one file may take, so that no schema can hang the server. */
export class Allowance {
  patternSteps = PATTERN_STEPS;
  /** Once these are spent, a match pauses. */
  stepsToPause = STEPS_PER_PAUSE;
  #deadline = 0;
  #checks = 0;

  constructor(private readonly textLength: number) {
    this.restartClock();
  }

  /** For work that has paused. */
  restartClock(): void {
    this.#deadline = performance.now() + TIME_LIMIT_MS * (1 + this.textLength / 1e6);
  }

  /** For each subschema that a value is validated against. */
  visit(value: { visits: number }): void {
    const isLate = ++this.#checks % CHECKS_PER_LOOK === 0 && performance.now() > this.#deadline;
    if (isLate || ++value.visits > VISITS_PER_VALUE)
      throw new TooSlowError("it takes too long, as choices inside choices can");
  }
}
