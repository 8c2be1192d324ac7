import { turns } from "../service/index.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let running = 0;
let held: NodeJS.Signals | undefined;

function hold(signal: NodeJS.Signals): void {
  held = signal;
}

/** Puts off Ctrl-C and its like until some short work is done, so that it leaves nothing behind. A second one is not put off. */
export async function uninterrupted(work: () => Promise<void>): Promise<void> {
  if (running++ === 0) for (const signal of SIGNALS) process.once(signal, hold);
  try {
    await work();
  } finally {
    // Node tells of a signal only when it polls for events, which it does between these turns.
    await turns(2);
    if (--running === 0) {
      for (const signal of SIGNALS) process.off(signal, hold);
      if (held) process.kill(process.pid, held);
    }
  }
}
