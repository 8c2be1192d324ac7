// Sets a project up as docs/ci.md says, and runs the real pre-commit on it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { run, scratch, snapshot } from "./support/machine.js";
import { preCommit } from "./support/tools.js";

const documented = (language) =>
  new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "ms").exec(readFileSync("docs/ci.md", "utf8"))[1];

test("pre-commit checks and formats by the configuration, from a local clone", { timeout: 900_000 }, () => {
  const clone = snapshot();
  const commit = run(["git", "rev-parse", "HEAD"], { cwd: clone }).trim();
  const hooks = documented("yaml").replace("DUPER_TOOLS_REPOSITORY", clone).replace("COMMIT", commit);
  const cwd = scratch({
    // Otherwise pre-commit may download a Node of its own.
    ".pre-commit-config.yaml": `${hooks}default_language_version: {node: system}\n`,
    "duper.config.duper": documented("duper"),
    "schemas/server.json": '{"properties": {"port": {"type": "integer"}}}',
    "config/a b.duper": '{port:"80"}',
    "fixtures/broken.duper": "[1  2",
  });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const { command, env } = preCommit();
  const options = { cwd, encoding: "utf8", env: { ...process.env, ...env, PRE_COMMIT_HOME: scratch() } };
  const runHooks = () => {
    run(["git", "add", "."], { cwd });
    return spawnSync(command[0], [...command.slice(1), "run"], options);
  };
  run(["git", "init"], { cwd });

  const first = runHooks();
  assert.equal(first.status, 1, first.stdout + first.stderr);
  assert.match(first.stdout, /duper check\.+Failed.*config\/a b\.duper:1:7: error\[schema\].*duper fmt\.+Failed/s);
  assert.deepEqual([read("config/a b.duper"), read("fixtures/broken.duper")], ['{port: "80"}\n', "[1  2"]);

  writeFileSync(join(cwd, "config/a b.duper"), "{port: 80}\n");
  const second = runHooks();
  assert.equal(second.status, 0, second.stdout);
  assert.equal(second.stdout.match(/Passed/g).length, 2);
});
