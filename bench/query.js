// `duper query` beside jq and duperq, on JSON log lines. Run `npm run build` first.
import { spawnSync } from "node:child_process";
import { appendFileSync, closeSync, mkdtempSync, openSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { seeded } from "../test/support/random.js";
import { DUPER } from "../test/support/server.js";
import { logEntry } from "./log-entry.js";
import { isOnPath, printTable } from "./measure.js";

const ROUNDS = 3;
const QUERIES = [
  ["Keep 1 line in 50", 'filter .level == "ERROR"', 'select(.level == "ERROR")'],
  ["The same, keys in any order", 'filter .level == "ERROR"', 'select(.level == "ERROR")', "shuffled"],
  [
    "Nested field, template",
    `filter .http.status >= 500 | format "\${.http.url}"`,
    "select(.http.status >= 500) | .http.url",
  ],
  ["Regular expression", 'filter .message =~ "said .no."', 'select(.message | test("said .no."))'],
  ["Print every line", "", "."],
];

function withKeysShuffled(random, entry) {
  const ranked = Object.entries(entry).map((field) => [random.below(1e6), field]);
  return Object.fromEntries(ranked.sort(([a], [b]) => a - b).map(([, field]) => field));
}

function writeLog(path, megabytes, arranged = (_, entry) => entry) {
  const random = seeded(1);
  const line = (index) => `${JSON.stringify(arranged(random, logEntry(random, index)))}\n`;
  for (let index = 0; index === 0 || statSync(path).size < megabytes * 1e6; ) {
    appendFileSync(path, Array.from({ length: 500 }, () => line(index++)).join(""));
  }
  return path;
}

/** MB a second of wall time, start-up included, and the number of lines printed. */
function run([program, ...args], log) {
  const input = openSync(log);
  const start = performance.now();
  const { status, stdout } = spawnSync(program, args, { stdio: [input, "pipe", "inherit"], maxBuffer: 2 ** 30 });
  const speed = statSync(log).size / 1000 / (performance.now() - start);
  closeSync(input);
  if (status !== 0) throw new Error(`${program} exited with ${status}.`);
  return { speed, lines: stdout.toString("latin1").split("\n").length };
}

const folder = mkdtempSync(join(tmpdir(), "duper-"));
try {
  const logs = {
    regular: writeLog(join(folder, "regular.log"), 50),
    shuffled: writeLog(join(folder, "shuffled.log"), 50, withKeysShuffled),
  };
  const [hasJq, hasDuperq] = ["jq", "duperq"].map(isOnPath);
  const smallLog = hasDuperq && writeLog(join(folder, "small.log"), 10);
  const rows = QUERIES.map(([name, query, filter, order = "regular"], index) => {
    const log = logs[order];
    let [ours, jq] = [0, hasJq ? 0 : NaN];
    for (let round = 0; round < ROUNDS; round++) {
      const own = run([process.execPath, DUPER, "query", query], log);
      const other = hasJq ? run(["jq", "-cr", filter], log) : own;
      if (own.lines !== other.lines) throw new Error(`${name}: ${own.lines} lines, but jq printed ${other.lines}.`);
      [ours, jq] = [Math.max(ours, own.speed), Math.max(jq, other.speed)];
    }
    return [name, ours, jq, jq / ours, smallLog && index === 0 ? run(["duperq", query], smallLog).speed : NaN];
  });
  const title = `Query: 50 MB of JSON log lines, best of ${ROUNDS} (MB/s)`;
  printTable(title, ["Query", "duper query", "jq", "Our time ÷ jq's", "duperq (10 MB, once)"], rows);
} finally {
  rmSync(folder, { recursive: true });
}
