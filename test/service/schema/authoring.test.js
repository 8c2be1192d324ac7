// Help for whoever writes a schema or a configuration, and the actions that write a first one.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { relative } from "node:path";
import { test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { accepted } from "../../support/completion.js";
import { RESOLVING, startEditor } from "../../support/editor.js";
import { applyTextEdits, marked } from "../../support/text.js";

const CONFIG = "duper.config.duper";
const CREATING = { workspace: { workspaceEdit: { documentChanges: true, resourceOperations: ["create"] } } };
const [plain, creating, resolving] = await Promise.all([
  startEditor(),
  startEditor({}, CREATING),
  startEditor(RESOLVING, CREATING),
]);

/** Opens the file that has the cursor. */
async function open(t, files, server = plain) {
  const [name, sample] = Object.entries(files).find(([, text]) => text.includes("‸"));
  const { text, position, range } = marked(sample);
  const folder = workspace(t, { ...files, [name]: text });
  const document = await server.open(text, { uri: pathToFileURL(folder.path(name)).href });
  t.after(() => document.close());
  const ask = (method, more) => document.request(method, { position, range, context: { diagnostics: [] }, ...more });
  return { ...folder, ...document, text, ask, nameOf: (uri) => relative(folder.path("."), fileURLToPath(uri)) };
}

/** The three places where a schema is written with no "$schema". */
const PLACES = [
  (schema) => ({ "a.schema.duper": schema }),
  (schema) => ({ [CONFIG]: '{types: {Port: "port.duper"}}', "port.duper": schema }),
  (schema) => ({ [CONFIG]: `{types: {Port: ${schema}}}` }),
];

test("keywords, Duper's own too, complete and have a hover", async (t) => {
  for (const place of [
    ...PLACES,
    (schema) => ({ "s.duper": `{"$schema": "http://json-schema.org/draft-07/schema#", not: ${schema}}` }),
  ]) {
    const labels = async (schema) => (await (await open(t, place(schema))).ask("completion")).map(({ label }) => label);
    const keys = await labels("{items: {‸}}");
    for (const key of ["maximum", "x-duper-type", "x-duper-identifier", "$ref", "$schema"])
      assert.ok(keys.includes(key), key);
    assert.ok((await labels('{"x-duper-type": "‸"}')).includes('"tuple"'));
    assert.match(
      JSON.stringify(await (await open(t, place('{"x-duper-‸type": "tuple"}'))).ask("hover")),
      /type in Duper/,
    );
  }
});

test("a schema is offered the drafts' addresses", async (t) => {
  for (const sample of ['{"$schema": "‸"}', '{"$schema": "http‸"}', '{"$schema": ‸}']) {
    const { ask, text } = await open(t, PLACES[0](sample));
    assert.equal(
      accepted(text, (await ask("completion"))[0]),
      '{"$schema": "https://json-schema.org/draft/2020-12/schema"}',
    );
  }
});

test("a mistake that would check nothing is a warning with a fix, in the editor and in duper check", async (t) => {
  const cases = [
    ["{‸maximun: 65535}", "{maximum: 65535}"],
    ['{items: {"x-duper-type": ‸"Tuple"}}', '{items: {"x-duper-type": "tuple"}}'],
    ['{‸"x-duper-identifer": "A"}', '{"x-duper-identifier": "A"}'],
    ['{maximum: ‸"9"}', "{maximum: 9}"],
    ['{required: ‸"a"}', '{required: ["a"]}'],
    ['{"$ref": ‸"sever.json#/a"}', '{"$ref": "server.json#/a"}'],
  ].flatMap(([wrong, right], index) =>
    (index < 2 ? PLACES : [PLACES[index % 3]]).map((place) => [place(wrong), place(right)]),
  );
  cases.push(
    [{ [CONFIG]: '{types: {A: ‸"sever.json"}}' }, { [CONFIG]: '{types: {A: "server.json"}}' }],
    [{ [CONFIG]: '{schemas: {"*.x": ‸"nothing.json"}}' }, { [CONFIG]: "{schemas: {}}" }],
  );
  for (const [wrong, right] of cases) {
    const { ask, diagnostics, duper, text, uri, nameOf } = await open(t, { ...wrong, "server.json": "{}" });
    const { stdout, status } = duper(["check", "--format", "json", nameOf(uri)]);
    assert.deepEqual([status, JSON.parse(stdout).map(({ code }) => code)], [0, ["invalid-schema"]], text);
    assert.deepEqual(
      diagnostics.map(({ message }) => message),
      [JSON.parse(stdout)[0].message],
    );
    const [fix] = await ask("codeAction");
    assert.equal(applyTextEdits(text, fix.edit.changes[uri]), right[nameOf(uri)]);
  }
});

test("names of properties, data and other tools' keywords get no warning", async (t) => {
  const schema = '‸{properties: {maximun: {}}, default: {tpye: 1}, "x-foo": {type: 1}, nullable: true, example: 1}';
  assert.deepEqual((await open(t, PLACES[0](schema))).diagnostics, []);
});

test("an open configuration shows why it cannot extend, and offers the version", async (t) => {
  const missing = await open(t, { [CONFIG]: '‸{version: 2, extends: "gone.duper"}' });
  assert.match(missing.diagnostics[0].message, /no file gone\.duper/);
  const { ask, text, uri } = await open(t, { [CONFIG]: '{\n  ‸extends: "b.duper",\n}', "b.duper": "{}" });
  const [fix] = await ask("codeAction");
  assert.equal(applyTextEdits(text, fix.edit.changes[uri]), '{\n  version: 2,\n  extends: "b.duper",\n}');
});

test("paths and references complete, and lead to their targets", async (t) => {
  const files = { "s/a.json": '{\n"$defs": {\n"b": {"$anchor": "c"}}}', "s/base.duper": "{}" };
  for (const [name, sample, target] of [
    [CONFIG, '{types: {A: "s/‸a.json#/$defs/b"}}', "s/a.json:2"],
    [CONFIG, '{schemas: {"*.x": "s/‸a.json"}}', "s/a.json:0"],
    [CONFIG, '{version: 2, extends: "s/‸base.duper"}', "s/base.duper:0"],
    ["a.schema.duper", '{items: {"$ref": "s/‸a.json#c"}}', "s/a.json:2"],
    [CONFIG, '{types: {A: {"$ref": "#/‸not",\nnot: {}}}}', `${CONFIG}:1`],
  ]) {
    const { ask, nameOf } = await open(t, { ...files, [name]: sample });
    assert.deepEqual(
      (await ask("definition")).map(({ uri, range }) => `${nameOf(uri)}:${range.start.line}`),
      [target],
    );
    if (sample.includes("s/‸"))
      assert.deepEqual(
        (await ask("completion")).map(({ label }) => label),
        ["a.json", "base.duper"],
      );
  }
});

/** Applies the action to the files on disk. */
async function act(t, files, title, server) {
  const project = await open(t, files, server);
  const action = (await project.ask("codeAction")).find((one) => one.title === title);
  if (!action) return undefined;
  const { edit } = action.edit ? action : await server.connection.sendRequest("codeAction/resolve", action);
  const changes = Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({ textDocument: { uri }, edits }));
  for (const { kind, uri, textDocument, edits } of edit.documentChanges ?? changes) {
    const name = project.nameOf(uri ?? textDocument.uri);
    if (kind === "create") assert.ok(!existsSync(project.path(name)), name);
    project.write(name, kind ? "" : applyTextEdits(project.read(name), edits));
  }
  assert.equal(project.duper(["check", "--error-on-warnings", "."]).status, 0);
  return { ...project, passes: (name, text) => project.duper(["check", "--stdin-filepath", name], text).status === 0 };
}

test("a type is declared from its uses in the whole project", async (t) => {
  const uses = { "a.duper": "[P‸ort(80)]\n", "b/c.duperl": 'Port("http")\n' };
  for (const [files, server] of [
    [uses, creating],
    [uses, resolving],
    [{ ...uses, [CONFIG]: "// mine\n{types:{Id:true}}" }, plain],
  ]) {
    const { passes, read } = await act(t, files, "Declare the type Port", server);
    assert.deepEqual([passes("n.duper", "Port(1)"), passes("n.duper", "Port(true)")], [true, false]);
    assert.match(read(CONFIG), /[ \n]Port: \{/);
    if (files[CONFIG]) assert.equal(read(CONFIG), '// mine\n{types:{Id:true, Port: {type: ["integer", "string"]}}}');
  }
  assert.equal(await act(t, uses, "Declare the type Port", plain), undefined);
  assert.equal(
    await act(t, { ...uses, [CONFIG]: "{types: {Port: true}}" }, "Declare the type Port", creating),
    undefined,
  );
});

test("a schema is inferred from a file, and named for that file alone", async (t) => {
  const TITLE = "Infer a schema from this file";
  for (const [name, others, server] of [
    ["app.duper", {}, creating],
    ["sub/[a] {b,c}*#1%41.duper", { [CONFIG]: "{}\n" }, resolving],
    ["app.duper", { "app.schema.duper": "{}\n" }, resolving],
  ]) {
    const { passes, duper } = await act(
      t,
      { ...others, [name]: "‸{port: 80, at: Instant('2026-01-01T00:00Z')}\n" },
      TITLE,
      server,
    );
    assert.deepEqual(
      [passes(name, '{port: "80"}'), passes(`deeper/${name}`, "1"), passes("sub/a b1.duper", "1")],
      [false, true, true],
    );
    assert.equal(duper(["fmt", "--check", "."]).status, 0);
  }
  assert.equal(await act(t, { "a.duper": "‸1" }, TITLE, plain), undefined);
  assert.equal(await act(t, { "a.duper": "‸1", [CONFIG]: '{schemas: {"a.duper": true}}' }, TITLE, creating), undefined);
});

test("a file that is not on disk is offered no schema beside it", async () => {
  const titlesAt = async (uri) => {
    const document = await creating.open("{port: 80}", { uri });
    const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };
    const actions = await document.request("codeAction", { range, context: { diagnostics: [] } });
    return actions.map(({ title }) => title).filter((title) => title.startsWith("Infer"));
  };
  assert.deepEqual(await titlesAt("file:///test/app.duper"), ["Infer a schema from this file"]);
  for (const uri of ["untitled:Untitled-1", "git:/test/app.duper?HEAD"]) assert.deepEqual(await titlesAt(uri), []);
});
