// CommonJS, because the VS Code suite uses it too.
const { setTimeout: sleep } = require("node:timers/promises");

const DEADLINE_MS = Number(process.env.DEADLINE_MS ?? 90_000);

/** Repeats `check` until it stops throwing, and returns its result. At the deadline, its last error is the failure. */
async function eventually(check) {
  const deadline = Date.now() + DEADLINE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}

module.exports = { DEADLINE_MS, eventually };
