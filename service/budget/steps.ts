/** Long work that yields wherever it can pause, so that a huge file does not hold up a small one. */
export type Steps<T> = Generator<void, T, void>;

export function finish<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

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
    await new Promise((resume) => setTimeout(resume));
    deadline = performance.now() + sliceMs;
  }
  steps.return(undefined);
  return undefined;
}
