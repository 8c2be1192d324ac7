import { type Steps, turns } from "../../service/index.js";

/** A message takes several turns of the event loop, and may wait for one slice at each. */
const SLICE_MS = 2;
/** For this long after a keystroke, another is likely. */
const TYPING_MS = 2000;
/** Then background work takes a short step, and leaves this long a gap. */
const GAP_MS = 5;

/** Keeps background work out of the way of typing, and counts the time that it takes. */
export class Pace {
  /** The time spent working, without the pauses. */
  workedMs = 0;
  #lastKeystroke = Number.NEGATIVE_INFINITY;
  #sliceStart = 0;

  noteKeystroke(): void {
    this.#lastKeystroke = performance.now();
  }

  start(): void {
    this.workedMs = 0;
    this.#sliceStart = performance.now();
  }

  /** Call it between any two small pieces of work. */
  async pause(): Promise<void> {
    const now = performance.now();
    const isTyping = now - this.#lastKeystroke < TYPING_MS;
    if (now - this.#sliceStart < (isTyping ? SLICE_MS / 4 : SLICE_MS)) return;
    this.workedMs += now - this.#sliceStart;
    await (isTyping ? new Promise((resume) => setTimeout(resume, GAP_MS)) : turns(1));
    this.#sliceStart = performance.now();
  }

  async run<T>(steps: Steps<T>): Promise<T> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      await this.pause();
    }
  }
}
