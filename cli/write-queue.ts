import { EXIT, fileTrouble } from "./command.js";
import { writeAtomically } from "./write.js";

/** Each takes a file descriptor while it is written. */
const MAX_FILES = 32;
/** The longer a text waits, the likelier that its file is changed meanwhile. */
const MAX_WAIT_MS = 50;

/** Writes files in batches: a disk flushes several at once in little more time than one. */
export class WriteQueue {
  /** Of the writes so far. Those that fail are reported. */
  exit = EXIT.ok;
  #waiting: { path: string; text: string }[] = [];
  #deadline = 0;

  add(path: string, text: string): void {
    if (this.#waiting.push({ path, text }) === 1) this.#deadline = performance.now() + MAX_WAIT_MS;
  }

  get isDue(): boolean {
    const { length } = this.#waiting;
    return length >= MAX_FILES || (length > 0 && performance.now() > this.#deadline);
  }

  async flush(): Promise<void> {
    const batch = this.#waiting.splice(0);
    const results = await Promise.allSettled(batch.map(({ path, text }) => writeAtomically(path, text)));
    batch.forEach(({ path }, index) => {
      const result = results[index];
      if (result?.status === "rejected") this.exit = fileTrouble("write", path, result.reason);
    });
  }
}
