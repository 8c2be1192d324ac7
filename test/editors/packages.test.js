import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createProtocolConnection } from "vscode-languageserver/node";
import { installPackage, manifest, packTarball, run, scratch, snapshot, vsix } from "./support/machine.js";

const TIMEOUT = { timeout: 900_000 };

test("the .vsix is under 1 MB, and holds what runs and nothing else", () => {
  assert.ok(statSync(vsix).size < 1_000_000, `${statSync(vsix).size} bytes`);
  const files = run(["npx", "vsce", "ls", "--no-dependencies"]).trim().split("\n");
  const { main, browser, icon, contributes } = manifest;
  const named = [main, browser, icon, ...contributes.grammars.map(({ path }) => path)];
  for (const file of [...named, "dist/THIRD-PARTY-NOTICES.txt"]) assert.ok(files.includes(join(file)), file);
  for (const file of files) assert.doesNotMatch(file, /\.(ts|map|c)$|^(test|docs|editors|scripts|node_modules)\//);
});

/** A PATH with only what npm and git need: no compiler, no make, no Python. */
function withoutCompilers() {
  const bin = scratch();
  for (const tool of ["node", "npm", "git", "sh", "env", "basename", "sed", "uname"]) {
    symlinkSync(run(["sh", "-c", `command -v ${tool}`]).trim(), join(bin, tool));
  }
  return { ...process.env, PATH: bin };
}

const gitUrl = () => `git+file://${snapshot()}`;

async function firstDiagnostics(t, duper, env, text) {
  const server = spawn(duper, ["lsp"], { env });
  t.after(() => server.kill());
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const published = new Promise((resolve) => connection.onNotification("textDocument/publishDiagnostics", resolve));
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification("initialized", {});
  const textDocument = { uri: "file:///a.duper", languageId: "duper", version: 1, text };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  const { diagnostics } = await published;
  await connection.sendRequest("shutdown");
  const exited = once(server, "exit");
  await connection.sendNotification("exit");
  assert.deepEqual(await exited, [0, null]);
  return diagnostics;
}

for (const [name, source] of Object.entries({ tarball: packTarball, "git URL": gitUrl })) {
  test(`the npm package works from a ${name}, with no compiler`, TIMEOUT, async (t) => {
    const env = withoutCompilers();
    const { root, bin } = installPackage(source(), env);
    const duper = join(bin, "duper");
    const text = "PlainDate('2025-02-29')\n";
    const codes = (diagnostics) => diagnostics.map(({ code }) => code);

    const cwd = scratch({ "bad.duper": text });
    const check = spawnSync(duper, ["check", "--format", "json", "bad.duper"], { cwd, env, encoding: "utf8" });
    assert.equal(check.status, 1, check.stderr);
    assert.deepEqual(codes(JSON.parse(check.stdout)), ["invalid-temporal"]);
    assert.deepEqual(codes(await firstDiagnostics(t, duper, env, text)), ["invalid-temporal"]);

    const query = spawnSync(duper, ["query", 'filter .a =~ "^x"'], { env, input: '{a: "xy"}\n', encoding: "utf8" });
    assert.equal(query.stdout, '{a: "xy"}\n', query.stderr);
    const program = `import { parse } from "${manifest.name}"; console.log(parse("'2024-02-29'").dayOfWeek);`;
    assert.equal(run([process.execPath, "--input-type=module", "--eval", program], { cwd: root }), "4\n");
    assert.ok(existsSync(join(root, manifest.exports["."].types)));

    assert.match(readFileSync(join(root, "dist/THIRD-PARTY-NOTICES.txt"), "utf8"), /^web-tree-sitter .*\(MIT\)$/m);
    assert.ok(existsSync(join(root, "tree-sitter-duper/src/grammar.json")));
    const files = readdirSync(root, { recursive: true });
    for (const file of files) assert.doesNotMatch(file, /^(test|client|syntaxes|dist\/web\/|dist\/extension)|\.vsix$/);
  });
}
