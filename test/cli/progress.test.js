import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { DUPER } from "../support/server.js";

const FILES = { "a.duper": "1\n", "b.duper": "1\n", "c.duper": "[1 2]\n", "d.duper": "1\n" };
const ERASE = "\r\x1b[K";

/** Standard error of the built command, on a clock that moves on by `step` whenever a file is read. */
function stderrOf(t, command, { step, terminal }) {
  const { path } = workspace(t, {
    ...FILES,
    "clock.mjs": `import fs from "node:fs";
      let now = 0;
      const { readFileSync } = fs;
      fs.readFileSync = (file, ...rest) => ((now += /\\.duper$/.test(file) ? ${step} : 0), readFileSync(file, ...rest));
      performance.now = () => now;
      process.stderr.isTTY = ${terminal};`,
  });
  const args = ["--import", pathToFileURL(path("clock.mjs")).href, DUPER, command, "."];
  const env = { ...process.env, TERM: "xterm", NO_COLOR: "1" };
  return spawnSync(process.execPath, args, { cwd: path("."), encoding: "utf8", env }).stderr;
}

for (const [command, verb] of [
  ["check", "Checking"],
  ["fmt", "Formatting"],
]) {
  test(`${command} counts files on a terminal after a second, and erases the count before other output`, (t) => {
    const plain = stderrOf(t, command, { step: 600, terminal: false });
    assert.equal(stderrOf(t, command, { step: 200, terminal: true }), plain);
    const shown = stderrOf(t, command, { step: 600, terminal: true });
    const counts = [3, 4].map((file) => `${ERASE}${verb} file ${file} of 4${ERASE}`);
    assert.ok(shown.startsWith(counts[0]) && shown.includes(counts[1]), JSON.stringify(shown));
    assert.equal(shown.replace(counts[0], "").replace(counts[1], ""), plain);
  });
}
