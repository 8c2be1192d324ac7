// The diagnostics of a project's closed files. These clients send no file events.
import assert from "node:assert/strict";
import { renameSync, rmSync } from "node:fs";
import { relative } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { eventually } from "../editors/support/eventually.cjs";
import { workspace } from "../support/cli.js";
import { startServer } from "../support/server.js";

const CONFIG = "duper.config.duper";
const FILES = {
  [CONFIG]: `{
    types: {Port: {maximum: 65535}, Lost: "lost.json"},
    schemas: {"app/*.duper": "app.schema.duper"},
    exclude: ["vendor"],
    markdown: true,
    diagnostics: {severity: {not-portable: "error"}},
  }`,
  "app.schema.duper": '{"$ref": "base.json", minimun: 1}',
  "base.json": '{"required": ["a"]}',
  "app/good.duper": "{a: Port(1)}",
  "app/bad.duper": "{b: 1e06}",
  "log.duperl": "Port(70000)\n// duper-ignore schema\nPort(70000)\n",
  "blank.duper": "",
  "latin.duper": Buffer.from('"\xE9"', "latin1"),
  "notes.md": "> ```duper\n> [1 2]\n> ```\n",
  "vendor/a.duper": "[",
  "ignored/a.duper": "[",
  ".gitignore": "ignored/\n",
  ".git/HEAD": "",
};

async function start(t, files, params) {
  const folder = workspace(t, files);
  const uriOf = (name) => pathToFileURL(folder.path(name)).href;
  const server = await startServer({ rootUri: uriOf("."), ...params });
  t.after(() => server.stop());
  const nameOf = (uri) => relative(folder.path("."), fileURLToPath(uri));
  const lineOf = (file, { code, range, message }) =>
    `${file}:${range.start.line}:${range.start.character} ${code} ${message}`;
  const shown = () =>
    [...new Map(server.published.map(({ uri, diagnostics }) => [uri, diagnostics]))]
      .flatMap(([uri, diagnostics]) => diagnostics.map((one) => lineOf(nameOf(uri), one)))
      .sort();
  const agreesWithCheck = () => {
    const expected = JSON.parse(folder.duper(["check", "--format", "json", "."]).stdout).map((one) =>
      lineOf(one.file, one),
    );
    return eventually(() => assert.deepEqual(shown(), expected.sort())).then(() => expected.length);
  };
  const expectFailing = (name, fails) =>
    eventually(() =>
      assert.equal(
        shown().some((line) => line.startsWith(`${name}:`)),
        fails,
        name,
      ),
    );
  return { ...folder, server, uriOf, shown, agreesWithCheck, expectFailing };
}

test("the editor shows what duper check does, after any change on disk", async (t) => {
  const { agreesWithCheck, write, path, read } = await start(t, FILES);
  assert.equal(await agreesWithCheck(), 8);
  for (const change of [
    () => write("app/bad.duper", "{a: 1}"),
    () => write("base.json", '{"required": ["z"]}'),
    () => write("lost.json", "{}"),
    () => write(CONFIG, read(CONFIG).replace("65535", "70000").replace('"vendor"', '"*.md"')),
    () => write(".gitignore", ""),
    () => write("new/deep/a.duper", "True"),
    () => renameSync(path("new"), path("moved")),
    () => write(`moved/${CONFIG}`, `{version: 2, extends: "../${CONFIG}", exclude: ["deep"]}`),
    () => rmSync(path("app"), { recursive: true }),
  ]) {
    change();
    await agreesWithCheck();
  }
});

test("an unsaved schema counts, and a file changes hands when it is opened and closed", async (t) => {
  const { server, uriOf, agreesWithCheck, expectFailing, shown } = await start(t, FILES);
  await agreesWithCheck();
  const schema = await server.open('{required: ["z"]}', { uri: uriOf("app.schema.duper") });
  await expectFailing("app/good.duper", true);
  await schema.close();
  await agreesWithCheck();

  const unsaved = (text) => server.connection.sendNotification("duper/unsavedText", { uri: uriOf("base.json"), text });
  await unsaved("false");
  await expectFailing("app/good.duper", true);
  await unsaved(null);
  await agreesWithCheck();

  for (const uri of [uriOf("app/bad.duper"), uriOf("app/bad.duper").replace("bad.", "b%61d.")]) {
    const document = await server.open("{a: 1}", { uri });
    assert.ok(!shown().some((line) => line.startsWith("app/bad")), uri);
    await document.close();
    await agreesWithCheck();
  }
});

test("only files under a configuration are checked, up to the limit", async (t) => {
  const files = { "loose.duper": "[", [`p/${CONFIG}`]: "{}", "p/x.duper": "[", "p/y.duper": "[" };
  const { server, shown, path } = await start(t, files, { initializationOptions: { project: { maxFiles: 2 } } });
  const told = new Promise((resolve) => server.connection.onNotification("window/showMessage", resolve));
  const expectNames = (names) =>
    eventually(() =>
      assert.deepEqual(
        shown().map((line) => line.split(":")[0]),
        names,
      ),
    );
  assert.match((await told).message, /first 2 .* duper\.project\.maxFiles/);
  await expectNames(["p/x.duper"]);
  for (const [maxFiles, names] of [
    [0, []],
    [10, ["p/x.duper", "p/y.duper"]],
  ]) {
    await server.configure({ project: { maxFiles } });
    await expectNames(names);
  }
  rmSync(path(`p/${CONFIG}`));
  await expectNames([]);
});

test("progress shows once a sweep has taken a second", async (t) => {
  const files = { [CONFIG]: "{}" };
  for (let index = 0; index < 1500; index++) files[`${index}.duper`] = `[${"{a: 1},".repeat(100)}]`;
  const requests = { "window/workDoneProgress/create": () => null };
  const { server } = await start(t, files, { capabilities: { window: { workDoneProgress: true } }, requests });
  const kinds = [];
  server.connection.onUnhandledProgress(({ value }) => kinds.push(value.kind));
  // Typing slows the sweep down, so that it takes its second on any machine.
  const document = await server.open("1");
  await eventually(async () => {
    if (kinds.length === 0) await document.change({ text: "2" });
    assert.deepEqual([kinds[0], kinds.at(-1)], ["begin", "end"]);
  });
});
