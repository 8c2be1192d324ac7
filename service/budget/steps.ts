/** Long work that yields wherever it can pause, so that a huge file does not hold up a small one. */
export type Steps<T> = Generator<undefined, T, unknown>;

/** Does some work to its end, with or without taking its pauses. */
export type Runner = <T>(steps: Steps<T>) => T | Promise<T>;

export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Lets the event loop go round. A browser has only timers for that, which are too slow to take more than one turn. */
export async function turns(count: number): Promise<void> {
  if (!("setImmediate" in globalThis)) return new Promise((resume) => setTimeout(resume));
  for (let turn = 0; turn < count; turn++) await new Promise((resume) => setImmediate(resume));
}

/** Enough for another file's keystroke to be read, checked and answered. They cost next to nothing if none has come. */
const TURNS_PER_PAUSE = 20;

/** Lets other work run after every `sliceMs`, and gives up once the result is no longer wanted. */
export async function inSlices<T>(
  steps: Steps<T | undefined>,
  isWanted: () => boolean,
  sliceMs = 20,
): Promise<T | undefined> {
  for (let deadline = performance.now() + sliceMs; isWanted(); ) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await turns(TURNS_PER_PAUSE);
    deadline = performance.now() + sliceMs;
  }
  steps.return(undefined);
  return undefined;
}
