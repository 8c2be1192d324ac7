// The commands and the server on Windows. `.ci/windows.sh` runs this under Wine.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, constants, openSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { DUPER, startServer } from "../support/server.js";

assert.equal(process.platform, "win32", "This suite needs Windows, or .ci/windows.sh.");

const BAD_PORT = '{port:"80"}\r\n';
const PROJECT = {
  "duper.config.duper": '{schemas: {"config/a.duper": "schemas\\\\port.json"}, exclude: ["fixtures/"]}',
  "schemas/port.json": '{"properties": {"port": {"type": "integer"}}}',
  "config/a.duper": BAD_PORT,
  "config/é b.duper": "[1,2]\r\n",
  "fixtures/a.duper": BAD_PORT,
};

const codesIn = (diagnostics) => diagnostics.map(({ code }) => code);

/** As VS Code spells it: the drive in lower case, and its colon escaped. */
const uriOf = (path) => pathToFileURL(path).href.replace(/\/([A-Z]):/, (_, drive) => `/${drive.toLowerCase()}%3A`);

test("each command does its work", (t) => {
  const { duper, read } = workspace(t, { ...PROJECT, "a.yaml": "a: |\r\n  é\r\n" });
  assert.match(duper(["check", "."]).stdout, /^config\\a\.duper:1:7: error\[schema\]/);
  assert.equal(duper(["fmt", "."]).status, 0);
  assert.deepEqual([read("config/é b.duper"), read("fixtures/a.duper")], ["[1, 2]\r\n", BAD_PORT]);
  assert.equal(duper(["set", "config\\a.duper", ".port", "80"]).status, 0);
  assert.equal(duper(["query", "each .port", "config\\a.duper"]).stdout, "80\n");
  assert.equal(duper(["convert", "a.yaml", "--to=toml"]).stdout, 'a = """\né\n"""\n');
  assert.equal(duper(["convert", "--to=json"], "{a: 1}").stdout, '{\n  "a": 1\n}\n');
  assert.match(duper(["types", "config\\a.duper"]).stdout, /port\?: number/);
  assert.match(duper(["schema", "infer", "config\\a.duper"]).stdout, /"integer"/);
  assert.match(duper(["config", "config\\a.duper"]).stdout, /port\.json/);
});

test("a path in another letter case keeps its schema, its exclusion and its file's name", (t) => {
  const { duper, read, path } = workspace(t, PROJECT);
  for (const name of ["CONFIG\\a.duper", "config\\A.DUPER", "CONFIG", path("config\\a.duper").toUpperCase()])
    assert.match(duper(["check", name]).stdout, /error\[schema\]/, name);
  assert.equal(duper(["fmt", "--force-exclude", "Fixtures\\a.duper"]).status, 0);
  assert.equal(read("fixtures/a.duper"), BAD_PORT);
  assert.equal(duper(["fmt", "CONFIG\\A.DUPER"]).status, 0);
  assert.deepEqual([read("config/a.duper"), readdirSync(path("config"))[0]], ['{port: "80"}\r\n', "a.duper"]);
});

test("wildcards that the shell leaves alone are expanded", (t) => {
  const { path } = workspace(t, PROJECT);
  const checked = (pattern) =>
    spawnSync(`"${process.execPath}" "${DUPER}" check ${pattern}`, { cwd: path("."), shell: true, encoding: "utf8" });
  assert.match(checked("config\\*.duper").stderr, /^Checked 2 files: 1 error/);
  assert.match(checked(`${path("*")}\\?.DUPER`).stderr, /^Checked 2 files: 1 error/);
  assert.equal(checked("config\\*.nothing").status, 2);
});

test("NUL takes output and is no file, and a file in use is called so", (t) => {
  const { duper, path, read } = workspace(t, { "a.duper": "[1,2]" });
  assert.equal(duper(["convert", "a.duper", "--to=json", "-o", "NUL"]).status, 0);
  const open = openSync(path("a.duper"), constants.O_RDONLY);
  const { stderr } = duper(["fmt", "a.duper"]);
  closeSync(open);
  assert.match(stderr, /another program is using it/);
  assert.deepEqual([readdirSync(path(".")), read("a.duper")], [["a.duper"], "[1,2]"]);
});

async function session(t, settings) {
  let server;
  // Registered first: Windows removes no folder that a process watches.
  t.after(() => server.stop());
  const { path } = workspace(t, PROJECT);
  const workspaceFolders = [{ name: "ws", uri: uriOf(path(".")) }];
  server = await startServer({ workspaceFolders, initializationOptions: settings?.(path) });
  /** The first diagnostics that hold anything. */
  const verdict = (name, text) => {
    const { uri } = server.begin(text, { uri: uriOf(path(name)) });
    return server.nextPublish((message) => message.uri === uri && message.version && message.diagnostics.length > 0);
  };
  return { server, path, verdict };
}

const TIMEOUT = { timeout: 60_000 };

test("the server finds the settings of a path in another letter case", TIMEOUT, async (t) => {
  const { server, path, verdict } = await session(t, () => ({ schemas: { "config/é b.duper": "schemas/port.json" } }));
  assert.deepEqual(codesIn(await verdict("CONFIG\\A.duper", BAD_PORT)), ["schema"]);
  assert.deepEqual(codesIn(await verdict("CONFIG\\é B.duper", BAD_PORT)), ["schema"]);
  const excluded = await server.open(BAD_PORT, { uri: uriOf(path("Fixtures\\a.duper")) });
  assert.deepEqual((await excluded.format()) ?? [], []);
  const other = await server.open(BAD_PORT, { uri: uriOf(path("other.duper")) });
  assert.equal((await other.format()).length, 1);
});

test(
  "absolute globs and paths work however they are spelt, and messages spell them as Windows does",
  TIMEOUT,
  async (t) => {
    const { path, verdict } = await session(t, (path) => {
      const globs = [path("one\\*.duper"), path("two\\*.duper").replaceAll("\\", "/").toUpperCase()];
      return { schemas: Object.fromEntries(globs.map((glob) => [glob, path("schemas\\port.json")])) };
    });
    for (const name of ["one\\a.duper", "two\\a.duper"])
      assert.deepEqual(codesIn(await verdict(name, BAD_PORT)), ["schema"]);
    const fromRoot = path("schemas\\port.json").slice("C:".length).replaceAll("\\", "/");
    assert.deepEqual(codesIn(await verdict("b.duper", `{"$schema": "${fromRoot}", port: "80"}`)), ["schema"]);
    const [{ message }] = await verdict("c.duper", '{"$schema": "gone.json"}');
    assert.ok(message.includes(path("gone.json")), message);
  },
);

test("completion follows a path with backslashes", TIMEOUT, async (t) => {
  const { server, path } = await session(t);
  const typed = String.raw`{"$schema": "..\\schemas\\`;
  const document = await server.open(`${typed}"}`, { uri: uriOf(path("config\\b.duper")) });
  const answer = await document.request("completion", { position: { line: 0, character: typed.length } });
  const [{ label, textEdit }] = answer.items ?? answer;
  assert.deepEqual([label, textEdit.range.start.character], ["port.json", typed.length]);
});
