import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, openSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { rounds, validDocument } from "../support/samples.js";

const noGit = spawnSync("git", ["--version"]).status !== 0 && process.env.CI !== "true";

test("--diff prints the changes with their context, writes nothing, and exits as --check does", (t) => {
  const middle = Array.from({ length: 8 }, (_, index) => `  ${index},\n`).join("");
  const files = { "a.duper": `[\n  {a:1},\n${middle}  2]`, "b.duper": "1\n", "c.duper": "[1 2]" };
  const { duper, read } = workspace(t, files);
  const { status, stdout } = duper(["fmt", "--diff", "a.duper", "b.duper"]);
  assert.equal(
    stdout,
    `--- a/a.duper
+++ b/a.duper
@@ -1,5 +1,5 @@
 [
-  {a:1},
+  {a: 1},
   0,
   1,
   2,
@@ -8,4 +8,5 @@
   5,
   6,
   7,
-  2]
\\ No newline at end of file
+  2,
+]
`,
  );
  assert.deepEqual([status, read("a.duper")], [1, files["a.duper"]]);
  const outcome = (...args) => duper(["fmt", "--diff", ...args]);
  assert.deepEqual([outcome("b.duper").status, outcome("b.duper").stdout], [0, ""]);
  assert.deepEqual([outcome("c.duper").status, outcome("-i", "a.duper").status], [1, 2]);
});

test("git makes of the diff what fmt would have written", { skip: noGit && "SKIPPED: git is not installed" }, (t) => {
  const files = {
    "sub/with space.duper": "\uFEFF[1,\r\n\r\n\r\n\t2]\r\n",
    'é"\u200B.duper': '["👩‍👧",\n1]',
    "notes.md": "# A\n\n> ```duper\n> [1,\n> 2]\n> ```\n\nText\n",
    "duper.config.duper": "{markdown: true}\n",
  };
  for (const seed of rounds(60)) files[`${seed}.duper`] = validDocument(seeded(seed));
  const [patched, formatted] = [workspace(t, files), workspace(t, files)];
  const patch = workspace(t).path("fmt.patch");
  const output = openSync(patch, "w");
  patched.duper(["fmt", "--diff", "."], "", { stdio: ["pipe", output, "pipe"] });
  closeSync(output);
  const { status, stderr } = spawnSync("git", ["apply", patch], { cwd: patched.path("."), encoding: "utf8" });
  assert.equal(status, 0, stderr);
  formatted.duper(["fmt", "."]);
  for (const name of Object.keys(files)) assert.equal(patched.read(name), formatted.read(name), name);
});

test("in a log, a diff holds no command for a terminal or a CI runner", (t) => {
  const { duper } = workspace(t, { "##[error].duper": "[1,2] /* ##[error]x \x1b[2J\n::warning::y\r::error::z */\r\n" });
  const { stdout, stderr } = duper(["fmt", "--diff", "."]);
  assert.match(stdout, /^\+\[1, 2\]/m);
  assert.doesNotMatch(stdout.replaceAll("\x1b", "ESC"), /##\[|^\s*::|ESC|\r(?!\n)/m);
  assert.match(stderr, /has escapes added/);
});

test("--error-on-warnings fails on a warning, also of the configuration, and not on a hint", (t) => {
  const { duper, write } = workspace(t, { "warning.duper": "1e06", "hint.duper": 'b64"AQ"' });
  const status = (...args) => duper(["check", "--error-on-warnings", ...args]).status;
  assert.deepEqual([status("warning.duper"), status("hint.duper"), duper(["check", "."]).status], [1, 0, 0]);
  assert.equal(status("--severity", "not-portable=info", "."), 0);
  assert.equal(status("--fix", "warning.duper"), 0);
  write("duper.config.duper", "{exclud: []}");
  assert.equal(status("hint.duper"), 1);
});
