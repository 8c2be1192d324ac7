// Node 20 has no globs in `node --test`, and neither has the Windows shell.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const named = process.argv.slice(2);
// The suites in editors/ and nodes/ need programs that are installed apart.
const all = readdirSync("test", { recursive: true })
  .filter((name) => name.endsWith(".test.js") && !/^(?:editors|nodes)\b/.test(name))
  .map((name) => `test/${name}`);
const { status } = spawnSync(
  process.execPath,
  ["--import", "tsx", "--test", "--test-reporter=spec", ...(named.length > 0 ? named : all)],
  { stdio: "inherit" },
);
process.exit(status ?? 1);
