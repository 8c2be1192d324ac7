// Node 20 has no globs in `node --test`, and neither has the Windows shell.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";

const named = process.argv.slice(2);
// The suites in editors/, nodes/, python/, rust/ and windows/ need programs that are installed apart.
const all = readdirSync("test", { recursive: true })
  .filter((name) => name.endsWith(".test.js") && !/^(?:editors|nodes|python|rust|windows)\b/.test(name))
  .map((name) => `test/${name}`);
// By default Node leaves one core idle, which is half of a small machine. The flag is new in 20.10.
const concurrency = /^v20\.\d\./.test(process.version) ? [] : [`--test-concurrency=${availableParallelism()}`];
const { status } = spawnSync(
  process.execPath,
  ["--import", "tsx", "--test", "--test-reporter=spec", ...concurrency, ...(named.length > 0 ? named : all)],
  { stdio: "inherit" },
);
process.exit(status ?? 1);
