import { EXIT, fileTrouble } from "./command.js";
import { writeAtomically } from "./write.js";

/** Each takes a file descriptor while it is written. */
const MAX_FILES = 32;
/** So that large texts do not pile up in memory. */
const MAX_WAIT_MS = 50;

type Write = Parameters<typeof writeAtomically>;

/** Writes files in batches: a disk flushes several at once in little more time than one. */
export class WriteQueue {
  /** Of the writes so far. Those that fail are reported. */
  exit = EXIT.ok;
  readonly #waiting: Write[] = [];
  #deadline = 0;

  add(...write: Write): void {
    if (this.#waiting.push(write) === 1) this.#deadline = performance.now() + MAX_WAIT_MS;
  }

  get isDue(): boolean {
    const { length } = this.#waiting;
    return length >= MAX_FILES || (length > 0 && performance.now() > this.#deadline);
  }

  async flush(): Promise<void> {
    const batch = this.#waiting.splice(0);
    const results = await Promise.allSettled(batch.map((write) => writeAtomically(...write)));
    batch.forEach(([path], index) => {
      const result = results[index];
      if (result?.status === "rejected") this.exit = fileTrouble("write", path, result.reason);
    });
  }
}
