// Makes modules for node-hooks.ts, which waits for each.
import { pathToFileURL } from "node:url";
import { type MessagePort, workerData } from "node:worker_threads";
import { compiler, ownRuntime } from "./compile.js";

const compile = compiler({}, () => pathToFileURL(ownRuntime()).href);
const port: MessagePort = workerData;

port.on("message", async ({ path, isDone }: { path: string; isDone: Int32Array }) => {
  try {
    port.postMessage({ imported: await compile(path) });
  } catch (error) {
    port.postMessage({ error });
  } finally {
    Atomics.store(isDone, 0, 1);
    Atomics.notify(isDone, 0);
  }
});
