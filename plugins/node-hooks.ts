import type { LoadHook } from "node:module";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { Imported, Report } from "../cli/importer.js";
import { DUPER_FILE, framesOf } from "./compile.js";

/** `node --watch` watches only what is imported. So a module imports its schemas under this query, as empty modules. */
const WATCHED = "?duper-watched";

const asLoaded = (source: string) => ({ format: "module", source, shortCircuit: true }) as const;

export const load: LoadHook = (url, context, nextLoad) => {
  if (url.endsWith(WATCHED)) return asLoaded("");
  if (!url.startsWith("file:") || !DUPER_FILE.test(new URL(url).pathname)) return nextLoad(url, context);
  const path = fileURLToPath(url);
  const { code, errors, warnings, dependencies } = compileAndWait(path);
  const watched = dependencies
    .filter(({ exists }) => exists)
    .map((dependency) => `import ${JSON.stringify(pathToFileURL(dependency.path).href + WATCHED)};`);
  const warned = warnings.map(({ frame }) => `process.emitWarning(${JSON.stringify(frame)}, "DuperWarning");`);
  return asLoaded([code ?? failing(path, errors), ...watched, ...warned].join("\n"));
};

/** The module throws, and not the hook, so that its schemas are watched. It does so on the error's own line. */
function failing(path: string, errors: Report[]): string {
  const { line = 1 } = errors.find(({ file }) => file === path) ?? {};
  const message = `function message() { return ${JSON.stringify(framesOf(errors))}; }`;
  return `${"\n".repeat(line - 1)}throw new SyntaxError(message());\n${message}\nexport default undefined;`;
}

let port: MessagePort | undefined;

/** A hook may have to answer at once, but a schema may need a download. So node-worker.ts does the work. */
function compileAndWait(path: string): Imported {
  port ??= startWorker();
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  port.postMessage({ path, isDone });
  Atomics.wait(isDone, 0, 0);
  const { imported, error } = receiveMessageOnPort(port)?.message ?? {};
  if (!imported) throw error;
  return imported;
}

function startWorker(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  // Without the program's own `--import`s, which could import a .duper file and so wait for themselves.
  const options = { workerData: port2, transferList: [port2], execArgv: [], env: { ...process.env, NODE_OPTIONS: "" } };
  new Worker(join(__dirname, "node-worker.cjs"), options).unref();
  return port1;
}
