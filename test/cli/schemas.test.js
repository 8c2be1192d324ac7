import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { test } from "node:test";
import { workspace } from "../support/cli.js";
import { host } from "../support/host.js";
import { DUPER } from "../support/server.js";

test("duper check fails on a violation, and --schema overrides $schema", (t) => {
  const { duper } = workspace(t, {
    "s.json": JSON.stringify({ properties: { port: { type: "integer" } }, additionalProperties: false }),
    "any.json": "{}",
    "d/a.duper": '{"$schema": "../s.json", port: "1"}',
  });
  const { status, stdout } = duper(["check", "d"]);
  assert.deepEqual([status, stdout.includes("error[schema]")], [1, true]);
  assert.equal(duper(["check", "--schema", "any.json", "d"]).status, 0);
  assert.equal(duper(["check", "--schema", "s.json"], "{x: 1}").status, 1);
  assert.equal(duper(["check"], '{"$schema": "s.json", x: 1}').status, 1);
  const missing = duper(["check", "--schema", "gone.json", "d"]);
  assert.deepEqual([missing.status, missing.stderr.includes("no such file")], [2, true]);
});

test("duper check downloads from --trust-host and from the host of --schema", async (t) => {
  const remote = await host(t, { "/s": JSON.stringify({ properties: { a: { type: "string" } } }) });
  const { path } = workspace(t, { "a.duper": `{"$schema": "${remote.url("/s")}", a: 1}` });
  const env = { ...process.env, XDG_CACHE_HOME: path("cache") };
  const check = (...args) =>
    new Promise((done) =>
      execFile(process.execPath, [DUPER, "check", ...args, path("a.duper")], { env }, (error, out) =>
        done([error?.code ?? 0, out]),
      ),
    );
  const [status, output] = await check();
  assert.deepEqual([status, output.includes(`--trust-host ${remote.name}`), remote.requests], [0, true, []]);
  assert.equal((await check("--trust-host", remote.name))[0], 1);
  assert.equal((await check("--schema", remote.url("/s")))[0], 1);
});
