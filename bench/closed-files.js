// What checking a project's closed files costs the one who is typing.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { startServer } from "../test/support/server.js";
import { median, memoryOf, printTable, processorTimeOf, timed } from "./measure.js";
import { RECORDS_SCHEMA, SHAPES } from "./shapes.js";

const FILES = 10_000;
const KEY_GAP_MS = 60;
/** Long enough to take in a sweep that nothing has asked for. */
const IDLE_MS = 120_000;

function writeProject(folder) {
  writeFileSync(join(folder, "duper.config.duper"), '{schemas: {"data/**": "schema.json"}}');
  writeFileSync(join(folder, "schema.json"), JSON.stringify(RECORDS_SCHEMA));
  const text = SHAPES.records(1000);
  for (let index = 0; index < FILES; index++) {
    const inner = join(folder, "data", String(index % 100));
    mkdirSync(inner, { recursive: true });
    writeFileSync(join(inner, `${index}.duper`), text);
  }
}

/** Types in a small file until `done` settles, and gives each keystroke's time. */
async function keystrokesUntil(document, done) {
  let isDone = false;
  done.then(() => {
    isDone = true;
  });
  const times = [];
  while (!isDone) {
    times.push(await timed(() => document.change({ text: `[${times.length}]` })));
    await sleep(KEY_GAP_MS);
  }
  return times;
}

export async function closed() {
  const folder = mkdtempSync(join(tmpdir(), "duper-bench-"));
  writeProject(folder);
  // The walk comes to this one last, so its diagnostics mark the end.
  const last = join(folder, "data", "last.duper");
  writeFileSync(last, "1");
  const server = await startServer({
    rootUri: pathToFileURL(folder).href,
    initializationOptions: { project: { maxFiles: 0 } },
  });
  const { pid } = server.child;
  const verdict = () => server.nextPublish(({ uri }) => uri === pathToFileURL(last).href);
  const after = (change) => timed(() => Promise.all([verdict(), change()]));
  const document = await server.open("[1]");
  await keystrokesUntil(document, sleep(2000));
  const before = await keystrokesUntil(document, sleep(3000));
  const memoryBefore = memoryOf(pid, "VmRSS");
  const first = after(() => server.configure({ project: { maxFiles: 2 * FILES } }));
  const meanwhile = await keystrokesUntil(document, first);
  const alone = before.concat(await keystrokesUntil(document, sleep(3000)));
  const ofSchema = await after(() =>
    writeFileSync(join(folder, "schema.json"), JSON.stringify({ ...RECORDS_SCHEMA, type: ["array", "integer"] })),
  );
  const ofFile = await after(() => writeFileSync(last, "[1 2]"));
  await sleep(2000);
  const used = processorTimeOf(pid);
  await sleep(IDLE_MS);
  const idle = (100 * (processorTimeOf(pid) - used)) / IDLE_MS;
  const slow = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.9)];
  const rows = [
    ["Keystroke meanwhile ÷ alone, median", median(meanwhile) / median(alone)],
    ["Keystroke meanwhile ÷ alone, 90th percentile", slow(meanwhile) / slow(alone)],
    ["Keystroke alone, median (ms)", median(alone)],
    ["Longest keystroke meanwhile (ms)", Math.max(...meanwhile)],
    ["The first check of all, while typing (ms)", await first],
    ["The schema of all changes → the last diagnostics (ms)", ofSchema],
    ["One file changes → its diagnostics (ms)", ofFile],
    ["Processor use when idle (% of a core)", idle],
    ["Memory added (MB)", memoryOf(pid, "VmRSS") - memoryBefore],
  ];
  await server.stop();
  rmSync(folder, { recursive: true });
  printTable("10,000 closed files of 1 kB under a schema", ["Measure", "Ours"], rows);
}
