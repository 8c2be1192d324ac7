import assert from "node:assert/strict";
import { once } from "node:events";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { RESOLVING } from "../support/editor.js";
import { startServer } from "../support/server.js";
import { applyTextEdits, marked } from "../support/text.js";

const CONFIG = "duper.config.duper";
const UNTIDY = "[1e06,\n2]";
const tidy = (indent, comma = ",") => `[\n${indent}1e06,\n${indent}2${comma}\n]\n`;
const rated = (diagnostics) => diagnostics.map(({ code, severity }) => `${code} ${severity}`);
const fixAll = (document, range) =>
  document.request("codeAction", { range, context: { diagnostics: [], only: ["source.fixAll"] } });

/** A project, and a server that has its `folders` open. */
async function project(t, files, { folders = ["."], ...options } = {}) {
  const folder = workspace(t, files);
  const uri = (name) => pathToFileURL(folder.path(name)).href;
  const server = await startServer({ workspaceFolders: folders.map((name) => ({ name, uri: uri(name) })), ...options });
  t.after(() => server.stop());
  const open = (name, text = UNTIDY) => server.open(text, { uri: uri(name) });
  const formatted = async (document, editor) => applyTextEdits(UNTIDY, await document.format(editor));
  return { ...folder, uri, server, open, formatted };
}

test("the project beats the editor, which fills in the rest", async (t) => {
  const initializationOptions = {
    format: { trailingCommas: false },
    diagnostics: { severity: { "not-portable": "hint" } },
  };
  const { open, formatted } = await project(
    t,
    {
      [`both/${CONFIG}`]:
        '{format: {indent: 3, trailingCommas: true}, diagnostics: {severity: {not-portable: "error"}}}',
      "size/.editorconfig": "[*.duper]\nindent_size = 4",
      "spaces/.editorconfig": "[*]\nindent_style = space",
    },
    { initializationOptions },
  );
  const tabs = { insertSpaces: false, tabSize: 8 };
  const [both, size, spaces, none] = await Promise.all(
    ["both", "size", "spaces", "."].map((at) => open(`${at}/a.duper`)),
  );
  assert.deepEqual([rated(both.diagnostics), rated(size.diagnostics)], [["not-portable 1"], ["not-portable 4"]]);
  assert.deepEqual(await Promise.all([both, size, spaces, none].map((document) => formatted(document, tabs))), [
    tidy("   "),
    tidy("    ", ""),
    tidy("  ", ""),
    tidy("\t", ""),
  ]);
});

test("a configuration that comes, changes or goes applies with no event from the editor", async (t) => {
  const { open, write, path, server, formatted } = await project(t, {});
  const document = await open("sub/a.duper");
  const becomes = (severity, change) => {
    const next = server.nextPublish(({ diagnostics }) => diagnostics[0].severity === severity);
    change();
    return next;
  };
  await becomes(1, () => write(CONFIG, '{diagnostics: {severity: {not-portable: "error"}}}'));
  await becomes(4, () => write(CONFIG, '{diagnostics: {severity: {not-portable: "hint"}}}'));
  await becomes(2, () => write(`sub/${CONFIG}`, "{}"));
  await becomes(4, () => rmSync(path(`sub/${CONFIG}`)));
  write(".editorconfig", "[*]\nindent_size = 5");
  assert.equal(await formatted(document), tidy("     "));
});

test("an error is told once; syntax is still checked, and nothing is formatted until it is corrected", async (t) => {
  const { open, path, write, server, formatted } = await project(t, { [CONFIG]: "{format: {\n  indent: -1}}" });
  // A write in place empties the file first, and the server may see that as one more error.
  const save = (text) => {
    write("saving", text);
    renameSync(path("saving"), path(CONFIG));
  };
  const shown = [];
  server.connection.onNotification("window/showMessage", ({ message }) => shown.push(message));
  const [document, broken] = [await open("a.duper"), await open("b.duper", "[1 2]")];
  assert.deepEqual([rated(broken.diagnostics), await formatted(document)], [["missing-comma 1"], UNTIDY]);
  save("{format: {indent: 99}}");
  assert.equal(await formatted(document), UNTIDY);
  assert.equal(shown.length, 1, String(shown));
  assert.match(shown[0], /Expected a number of spaces.*duper\.config\.duper:2:11/);
  save("{format: {indent: 1}}");
  assert.equal(await formatted(document), tidy(" "));
  save("{");
  assert.deepEqual([await formatted(document), shown.length], [UNTIDY, 2]);
});

test("an excluded file is checked, but neither formatted nor fixed on save", async (t) => {
  const { open, formatted } = await project(
    t,
    { [CONFIG]: '{exclude: ["fixtures/**"]}' },
    { capabilities: { textDocument: RESOLVING } },
  );
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 2 } };
  const [excluded, other] = [await open("fixtures/a.duper"), await open("a.duper")];
  assert.deepEqual([rated(excluded.diagnostics), await formatted(excluded)], [["not-portable 2"], UNTIDY]);
  assert.deepEqual(await excluded.request("rangeFormatting", { range, options: {} }), []);
  assert.deepEqual([(await fixAll(excluded, range)).length, (await fixAll(other, range)).length], [0, 1]);
});

test("fixing a configuration leaves its types' names as they are, in the editor and on the command line", async (t) => {
  const text = "{types: {Port: {properties: {Host: {}}}}}";
  const fixed = '{types: {Port: {properties: {"Host": {}}}}}';
  const { open, server, duper, read, write } = await project(t, {}, { capabilities: { textDocument: RESOLVING } });
  const document = await open(CONFIG, text);
  const start = { line: 0, character: 0 };
  const [action] = await fixAll(document, { start, end: start });
  const { edit } = await server.connection.sendRequest("codeAction/resolve", action);
  assert.equal(applyTextEdits(text, edit.changes[document.uri]), fixed);

  write(CONFIG, text);
  write("other.duper", text);
  duper(["check", "--fix", "--no-config", "."]);
  assert.deepEqual([read(CONFIG), read("other.duper")], [fixed, fixed.replace("Port", '"Port"')]);
});

test("expanding a container indents as the project does", async (t) => {
  const { open } = await project(
    t,
    { [CONFIG]: "{format: {indent: 3}}" },
    { capabilities: { textDocument: RESOLVING } },
  );
  const { text, range } = marked("[‸1e06, 2]\n");
  const document = await open("a.duper", text);
  const actions = await document.request("codeAction", { range, context: { diagnostics: [] } });
  const { edit } = actions.find(({ title }) => title === "Expand the array");
  assert.equal(applyTextEdits(text, edit.changes[document.uri]), tidy("   "));
});

test("the configuration has completion, hover and checks, and no other schema", async (t) => {
  const { open } = await project(t, { [CONFIG]: '{schemas: {"*.duper": false}}' });
  const ask = async (method, sample) => {
    const { text, position } = marked(sample);
    return (await open(CONFIG, text)).request(method, { position });
  };
  const labels = async (sample) => (await ask("completion", sample)).map(({ label }) => label).sort();
  assert.deepEqual(await labels("{overrides: [{format: {‸}}]}"), ["indent", "lineWidth", "trailingCommas"]);
  const overrides = await ask("completion", "{overrides: [‸]}");
  assert.ok(
    overrides.some(({ textEdit }) => textEdit.newText.startsWith("{files:")),
    JSON.stringify(overrides),
  );
  assert.ok((await labels("{diagnostics: {severity: {not-portable: ‸}}}")).includes('"off"'));
  assert.match((await ask("hover", "{format: {ind‸ent: 2}}")).contents.value, /One level of indentation/);
  const { diagnostics } = await open(CONFIG, "{fromat: {}, markdown: 1}");
  assert.deepEqual(rated(diagnostics), ["unknown-setting 2", "invalid-setting 1"]);
});

test("a configuration cannot make a host trusted", async (t) => {
  let requests = 0;
  const host = createServer((_, response) => response.end(String(++requests > 0)));
  await once(host.listen(0, "127.0.0.1"), "listening");
  t.after(() => host.close());
  const { open, server, duper } = await project(t, {
    [CONFIG]: `{trustedSchemaHosts: ["*"], schemas: {"a.duper": "http://127.0.0.1:${host.address().port}/s.json"}}`,
    "a.duper": "1",
  });
  const refused = server.nextPublish(({ diagnostics }) => diagnostics.length > 0);
  await open("a.duper", "1");
  assert.match((await refused)[0].message, /trustedSchemaHosts/);
  assert.match(duper(["check", "a.duper"]).stdout, /--trust-host/);
  assert.equal(requests, 0);
});

test("each workspace folder has its own settings", async (t) => {
  const own = { one: { format: { trailingCommas: false } }, "one/inner": { schemas: { "/a.duper": false } } };
  const answer = ({ scopeUri = "" }) =>
    Object.entries(own).find(([name]) => scopeUri.endsWith(`/${name}`))?.[1] ?? { format: {} };
  const { open, formatted, server, uri } = await project(
    t,
    {},
    {
      folders: ["one", "one/inner", "two"],
      capabilities: { workspace: { configuration: true } },
      requests: { "workspace/configuration": ({ items }) => items.map(answer) },
    },
  );
  const [one, inner, two, three] = await Promise.all(
    ["one", "one/inner", "two", "three"].map((name) => open(`${name}/a.duper`)),
  );
  assert.deepEqual([await formatted(one), await formatted(two)], [tidy("  ", ""), tidy("  ")]);
  if (inner.diagnostics.length < 2) await server.nextPublish(({ diagnostics }) => diagnostics.length === 2);
  [own.two, own.three, own.one] = [own.one, own.one, undefined];
  await server.configure({ duper: { format: {} } });
  assert.deepEqual([await formatted(one), await formatted(two)], [tidy("  "), tidy("  ", "")]);
  const event = { added: [{ name: "three", uri: uri("three") }], removed: [] };
  await server.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
  assert.equal(await formatted(three), tidy("  ", ""));
});

test("a glob that starts at the workspace folder matches only inside it, by whichever path it is reached", async (t) => {
  for (const folder of ["real", "link"]) {
    const initializationOptions = { schemas: { "conf/*.duper": "no.json", "any.duper": false } };
    const { open, path } = await project(t, { "real/no.json": "false" }, { folders: [folder], initializationOptions });
    symlinkSync(path("real"), path("link"));
    const codes = async (name) => (await open(name, "1")).diagnostics.map(({ code }) => code);
    for (const name of ["real/conf/a.duper", "link/conf/a.duper", "real/x/any.duper", "link/any.duper"])
      assert.deepEqual(await codes(name), ["schema"], name);
    for (const name of ["conf/a.duper", "real2/conf/a.duper"]) assert.deepEqual(await codes(name), [], name);
  }
});

test("a glob for any depth reaches outside the workspace, unless another spells out the file's path", async (t) => {
  const { open, path, server } = await project(t, { "out/no.json": "false" }, { folders: ["in"] });
  const schemas = { "*.duperl": false, "**/logs/*": false, "b.duper": "no.json", out: false, [path("own/*")]: true };
  await server.configure({ duper: { schemas } });
  const codes = async (name) => (await open(name, "1")).diagnostics.map(({ code }) => code);
  for (const name of ["out/a.duperl", "out/logs/a.duper", "out/b.duper"])
    assert.deepEqual(await codes(name), ["schema"], name);
  for (const name of ["out/a.duper", "own/a.duperl"]) assert.deepEqual(await codes(name), [], name);
});
