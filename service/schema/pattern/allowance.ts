// How much work one question about a file may take, so that no schema can hang the server.

/** A step is about one keyword tried on one value, or one state of a pattern on one character. */
const STEPS = 20_000_000;
const STEPS_PER_CHARACTER = 100;
/** A millisecond or two. */
const STEPS_PER_PAUSE = 10_000;

/** Its message says what took too long, in a few lower-case words. */
export class TooSlowError extends Error {}

/** It counts steps and not time, so that a verdict is the same on every machine. */
export class Allowance {
  spent = 0;
  /** What is left for the match under way. Its steps count as spent too. */
  patternSteps = 0;
  #nextPause = STEPS_PER_PAUSE;
  readonly #limit: number;

  constructor(textLength: number, steps = STEPS) {
    this.#limit = steps + STEPS_PER_CHARACTER * textLength;
  }

  /** For work that cannot pause where it is. The next `spend` sees to that. */
  charge(steps: number): void {
    this.spent += steps;
  }

  /** The same, for reading a text of some length. */
  chargeFor(length: number): void {
    this.spent += length >> 2;
  }

  /** Gives whether it is time to pause. Throws a `TooSlowError` past the limit. */
  spend(steps: number): boolean {
    this.spent += steps;
    if (this.spent < this.#nextPause) return false;
    if (this.spent > this.#limit) throw new TooSlowError("it takes too long on this file");
    this.#nextPause = this.spent + STEPS_PER_PAUSE;
    return true;
  }
}
