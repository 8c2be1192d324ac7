import assert from "node:assert/strict";
import { test } from "node:test";
import { workspace } from "../support/cli.js";

test("check --fix rewrites files and reports what is left", (t) => {
  const latin1 = Buffer.from('[True, "é"]', "latin1");
  const { duper, read } = workspace(t, { "a.duper": "{A: True,\r\nb: x}", "b.duper": "[True", "c.duper": latin1 });
  const { status, stdout, stderr } = duper(["check", "--fix", "--severity", "capitalized-key=off", "."]);
  assert.deepEqual([read("a.duper"), read("b.duper"), read("c.duper", null)], ["{A: true,\r\nb: x}", "[True", latin1]);
  assert.deepEqual(
    [status, stderr],
    [
      1,
      "Checked 3 files and changed 1: 4 errors left.\nSome fixes were held back. Fix the other errors, then run --fix again.\n",
    ],
  );
  assert.match(stdout, /^a\.duper:2:4: error\[unknown-word\]/);
});

test("check --fix is a filter for standard input", (t) => {
  const { duper } = workspace(t, { "a.duper": "1" });
  const { status, stdout, stderr } = duper(["check", "--fix", "--format=json"], "[True, x]");
  assert.deepEqual([status, stdout, JSON.parse(stderr).length], [1, "[true, x]", 1]);
  assert.equal(duper(["check", "--fix"], "[1]").stdout, "[1]");
  assert.equal(duper(["check", "--fix", "-", "a.duper"]).status, 2);
});
