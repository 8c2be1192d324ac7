import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { completions, WITH_SNIPPETS } from "../../support/completion.js";
import { startServer } from "../../support/server.js";
import { marked, textIn } from "../../support/text.js";

const { textDocument } = WITH_SNIPPETS;
const server = await startServer({
  capabilities: { textDocument: { ...textDocument, hover: { contentFormat: ["markdown"] } } },
});
after(() => server.stop());

const CONFIG = {
  type: "object",
  properties: { port: { type: "integer", maximum: 65535 }, db: { required: ["url"] } },
  additionalProperties: false,
};

function project(context, files) {
  const folder = workspace(
    context,
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        content.constructor === Object ? JSON.stringify(content) : content,
      ]),
    ),
  );
  return { ...folder, uri: (name) => pathToFileURL(folder.path(name)).href };
}

const shown = (text, diagnostics) => diagnostics.map(({ code, range }) => `${code} ${textIn(text, range)}`);

async function check(text, options) {
  const document = await server.open(text, options);
  await document.close();
  return shown(text, document.diagnostics);
}

async function checkAgainst(schema, text, options) {
  await server.configure({ schemas: { "*.{duper,duperl}": schema } });
  return check(text, options);
}

test("violations sit on the key or value, and $schema is seen through identifiers and never unknown", async (t) => {
  const { uri } = project(t, { "my schema.json": { ...CONFIG, required: ["$schema"] } });
  const text = 'App({"$schema": JsonSchema("my schema.json"), port: Port(0x10000), colour: 1, db: {}})';
  assert.deepEqual(await check(text, { uri: uri("a.duper") }), ["schema 0x10000", "schema colour", "schema db"]);
});

test("the document is seen as JSON", async () => {
  const schema = { const: [[1, 2], "AQI=", "P1D", "a\\", 1000, { é: null }] };
  assert.deepEqual(
    await checkAgainst(schema, `[Id((1, 2)), b"\\x01\\x02", ' P1D ', r"a\\", 1_000, {"\\xC3\\xA9": null}]`),
    [],
  );
  assert.deepEqual(await checkAgainst(schema, "[1,\n2]"), ["schema ["]);
});

test("an error in a value is not reported twice, and the rest is still validated", async () => {
  const text = "{port: True, db: , x: 1}";
  assert.deepEqual(await checkAgainst(CONFIG, text), ["unknown-word True", "missing-value db:", "schema x"]);
});

test("a syntax error causes no violation", async () => {
  const schema = { required: ["name"], properties: { t: { uniqueItems: true } } };
  assert.deepEqual(await checkAgainst(schema, '{name "x"}'), ["missing-colon name"]);
  assert.deepEqual(await checkAgainst(schema, "{'name': 1}"), ["invalid-key 'name'"]);
  assert.deepEqual(await checkAgainst(schema, "{name: 1, t: [a, b]}"), ["unknown-word a", "unknown-word b"]);
});

test("each line of Duper Lines is validated", async () => {
  assert.deepEqual(await checkAgainst(CONFIG, '{port: 1}\n{port: "2"}\n{port: 3.5}', { languageId: "duperl" }), [
    'schema "2"',
    "schema 3.5",
  ]);
});

test("a deprecated key is a warning", async () => {
  assert.deepEqual(await checkAgainst({ properties: { old: { deprecated: true } } }, "{old: [1]}"), [
    "schema-deprecated old",
  ]);
});

for (const [name, schema, good, bad] of [
  ["draft 4", { $schema: "http://json-schema.org/draft-04/schema#", maximum: 3, exclusiveMaximum: true }, "2", "3"],
  ["draft 7 tuples with no $schema", { items: [{ type: "string" }], additionalItems: false }, '("a")', '("a", 1)'],
  [
    "draft 7 beside $ref",
    {
      $schema: "http://json-schema.org/draft-07/schema#",
      definitions: { a: { minimum: 1 } },
      $ref: "#/definitions/a",
      maximum: 2,
    },
    "3",
    "0",
  ],
  [
    "2019-09 beside $ref",
    {
      $schema: "https://json-schema.org/draft/2019-09/schema",
      $defs: { a: { $anchor: "a", required: ["a"] } },
      $ref: "#a",
      required: ["b"],
    },
    "{a: 1, b: 1}",
    "{a: 1}",
  ],
  [
    "2020-12",
    { prefixItems: [{ $ref: "#/$defs/a" }], unevaluatedItems: false, $defs: { a: { type: "null" } } },
    "[null]",
    "[null, 1]",
  ],
  [
    "overlapping patterns",
    {
      properties: { ab: { minimum: 1 } },
      patternProperties: { "^a": { type: "integer" }, b$: { maximum: 5 } },
      additionalProperties: false,
    },
    "{ab: 2, a: 9}",
    "{ab: 9}",
  ],
  ["a $ref to itself", { type: "array", items: { $ref: "#" } }, "[[[]]]", "[[[1]]]"],
  [
    "the draft's own schema, offline",
    { $ref: "http://json-schema.org/draft-07/schema#" },
    "{minimum: 1}",
    '{minimum: "1"}',
  ],
]) {
  test(`supports ${name}`, async () => {
    assert.deepEqual(await checkAgainst(schema, good), []);
    assert.match((await checkAgainst(schema, bad)).join(), /^schema [^,]*$/);
  });
}

test("a schema may be Duper, have a byte-order mark, and refer to files beside it whatever its $id", async (t) => {
  const { uri } = project(t, {
    "s/main.duper":
      '\uFEFFSchema({"$id": "https://example.com/main", properties: {a: {"$ref": "sub/b.json#/$defs/n"}}}) // c',
    "s/sub/b.json": Buffer.from('\uFEFF{"$defs": {"n": {"$ref": "../c.json"}}}', "utf16le"),
    "s/c.json": '\uFEFF{"type": "number"}',
  });
  assert.deepEqual(await check('{"$schema": "s\\\\main.duper", a: "x"}', { uri: uri("a.duper") }), ['schema "x"']);
});

test("files may refer to each other, to an $id inside another, and to a dynamic anchor across them", async (t) => {
  const { uri } = project(t, {
    "main.json": {
      $dynamicAnchor: "node",
      $ref: "sub/tree.json",
      properties: { name: { $ref: "urn:example:name" } },
      unevaluatedProperties: false,
    },
    "sub/tree.json": {
      $dynamicAnchor: "node",
      properties: { children: { items: { $dynamicRef: "#node" } }, up: { $ref: "../main.json" } },
      $defs: { name: { $id: "urn:example:name", type: "string" } },
    },
  });
  const text = '{"$schema": "main.json", children: [{name: 1, x: 2}], up: {name: 3}}';
  assert.deepEqual(await check(text, { uri: uri("a.duper") }), ["schema 1", "schema x", "schema 3"]);
});

test("a schema that cannot be used is one warning on the reference, which says why", async (t) => {
  const { uri } = project(t, {
    "bad.json": '{\n"a" 1}',
    "list.json": "[]",
    "ref.json": { $ref: "#/no" },
    "loop.json": { $ref: "#" },
    "deep.json": { allOf: [{ $ref: "#" }] },
    "c#/pattern.json": { pattern: "([" },
    "type.json": { type: "Object" },
    "dir/a": "",
  });
  const reasons = {
    "gone.json": "no such file",
    "bad.json": "line 2",
    "list.json": "no schema",
    "ref.json": "leads nowhere",
    "loop.json": "itself",
    "deep.json": "itself",
    "c#/pattern.json": "no regular expression",
    "ref.json#/nothing": "leads nowhere",
    "type.json": "is none of",
    dir: "regular",
    "": "no schema",
    "file://other/a.json": "no schema",
  };
  for (const [name, reason] of Object.entries(reasons)) {
    const text = `{"$schema": "${name}"}`;
    const { diagnostics } = await server.open(text, { uri: uri("a.duper") });
    assert.deepEqual([shown(text, diagnostics), diagnostics[0].severity], [[`schema-unavailable "${name}"`], 2]);
    assert.ok(diagnostics[0].message.includes(reason), diagnostics[0].message);
  }
});

test("an unsaved file may name an absolute path, and the old side of a diff finds the schema on disk", async (t) => {
  const { uri, path } = project(t, { "s.json": CONFIG });
  const naming = (location) => `{"$schema": ${JSON.stringify(location)}, x: 1}`;
  assert.deepEqual(await check(naming(path("s.json")), { uri: "untitled:Untitled-1" }), ["schema x"]);
  assert.deepEqual(await check(naming("s.json"), { uri: "untitled:Untitled-2" }), ['schema-unavailable "s.json"']);
  const old = `${uri("a.duper").replace("file://", "git:")}?${encodeURIComponent('{"ref":"~"}')}`;
  assert.deepEqual(await check(naming("s.json"), { uri: old }), ["schema x"]);
});

test("a virtual workspace's schemas are read through the editor", async () => {
  const files = { "memfs:/s.json": '{"$ref": "t.json"}', "memfs:/t.json": JSON.stringify(CONFIG) };
  const own = await startServer({
    requests: {
      "duper/readFile": ({ uri }) => [...Buffer.from(files[uri])],
      "duper/stampFile": ({ uri }) => (uri in files ? "1" : "missing"),
    },
  });
  const text = '{"$schema": "s.json", x: 1}';
  const { diagnostics } = await own.open(text, { uri: "memfs:/a.duper" });
  await own.stop();
  assert.deepEqual(shown(text, diagnostics), ["schema x"]);
});

test("a # in a path starts a fragment only after a file ending, and before a pointer or an anchor", (t) => {
  const strings = { type: "string" };
  const { duper } = project(t, {
    "v1#b/s.json": strings,
    "v1.2#b/s.json": strings,
    "a.json#b/s.json": strings,
    "all.json": { $defs: { s: strings } },
  });
  for (const schema of ["v1#b/s.json", "v1.2#b/s.json", "./v1#b/s.json", "a.json#b/s.json", "all.json#/$defs/s"])
    assert.equal(duper(["check", "--schema", schema], "1").status, 1, schema);
});

test("globs and paths in the setting start at the workspace folder", async (t) => {
  const { uri } = project(t, { "schemas/a.json": { type: "string" } });
  const own = await startServer({
    rootUri: uri("."),
    initializationOptions: { schemas: { "conf/*.duper": "schemas/a.json" } },
  });
  const count = async (name) => (await own.open("1", { uri: uri(name) })).diagnostics.map(({ code }) => code);
  assert.deepEqual(
    [await count("conf/a.duper"), await count("a.duper"), await count("x/conf/a.duper")],
    [["schema"], [], []],
  );
  await own.stop();
});

test("a change to a schema, or to a file it refers to, applies with no event from the editor", async (t) => {
  const { uri, write } = project(t, { "main.json": { properties: { a: { $ref: "part.duper" } } } });
  const document = await server.open('{"$schema": "main.json", a: 1}', { uri: uri("live.duper") });
  const after = async (change) => {
    const next = server.nextPublish((message) => message.uri === document.uri);
    await change();
    return (await next).map(({ code }) => code);
  };
  assert.deepEqual(await after(() => write("part.duper", '{type: "string"}')), ["schema"]);
  await server.open("false", { uri: uri("part.duper").replace("file://", "git:") });
  assert.deepEqual(await after(() => write("part.duper", '{type: "number"}')), []);
  assert.deepEqual(await after(() => server.open("{maximum: 0}", { uri: uri("part.duper") })), ["schema"]);
  assert.deepEqual(await after(() => write("main.json", "{}")), []);
});

const SHAPES = {
  properties: {
    $ref: { default: "$HOME\\}" },
    "my day": { type: "string", format: "date" },
    due: { format: "date", default: "2030-01-02" },
    old: { deprecated: true },
  },
  oneOf: [
    { properties: { kind: { const: "circle" }, radius: { type: "number" } }, required: ["kind", "radius"] },
    { properties: { kind: { const: "box" }, sides: { items: { enum: [1, { "a-b": [2] }] } } }, required: ["kind"] },
  ],
};

async function complete(sample) {
  await server.configure({ schemas: { "*.duper": SHAPES } });
  return completions(server, sample);
}

test("completes the keys of every branch that still fits, required ones first", async () => {
  assert.deepEqual([...(await complete("{‸}")).keys()], ["kind", "radius", "$ref", "my day", "due", "sides"]);
  assert.deepEqual([...(await complete('{kind: "box", due: 1, s‸}')).keys()], ["$ref", "my day", "sides"]);
});

test("a bad value does not cost a branch its keys", async () => {
  assert.deepEqual([...(await complete('{kind: "circle", radius: "x", ‸}')).keys()], ["$ref", "my day", "due"]);
});

test("completes values as Duper", async () => {
  const keys = await complete("{‸}");
  assert.deepEqual([keys.get("$ref"), keys.get("due")], ['{"$ref": "$HOME\\\\}"}', "{due: '2030-01-02'}"]);
  assert.match(keys.get("my day"), /^\{"my day": '\d{4}-\d\d-\d\d'\}$/);
  for (const sample of ["{kind: ‸}", '{kind: "b‸"}', "{kind: Id(‸)}"])
    assert.deepEqual([...(await complete(sample)).keys()], ['"circle"', '"box"']);
  assert.deepEqual(
    [...(await complete('{kind: "box", sides: (1, ‸)}')).values()],
    ['{kind: "box", sides: (1, 1)}', '{kind: "box", sides: (1, {a-b: [2]})}'],
  );
});

test("uniqueItems holds for a long list, and sees past key order but not past kinds", (t) => {
  const ids = Array.from({ length: 100_000 }, (_, id) => id).join(",");
  const unlike = `${ids}, {a: 1, b: 2}, [["a", 1], ["b", 2]], "1", {}, []`;
  const { duper } = project(t, {
    "schema.json": { uniqueItems: true },
    "unique.duper": `[${unlike}]`,
    "repeated.duper": `[${unlike}, {b: 2.0, a: 1}]`,
  });
  const found = JSON.parse(duper(["check", "--format=json", "--schema=schema.json", "."]).stdout);
  assert.deepEqual(
    found.map(({ file, code }) => [file, code]),
    [["repeated.duper", "schema"]],
  );
});

test("hover adds the title and description, as text", async () => {
  const port = { title: "Port", description: "See ![x](http://a.example/x.png) <b>" };
  await server.configure({
    schemas: { "*.duper": { properties: { list: { items: { $ref: "#/$defs/port" } } }, $defs: { port } } },
  });
  const { text, position } = marked("{list: [Id(8‸0)]}");
  const { contents } = await (await server.open(text)).request("hover", { position });
  assert.ok(contents.value.includes("Port\n\nSee ![x\\](http\\://a.example/x.png) \\<b>"), contents.value);
});

test("the $schema value is a link", async (t) => {
  const { uri } = project(t, { "s.json": {} });
  const text = '{"$schema": JsonSchema("s.json")}';
  const links = await (await server.open(text, { uri: uri("a.duper") })).request("documentLink");
  assert.deepEqual(
    links.map(({ range, target }) => [textIn(text, range), target]),
    [["s.json", uri("s.json")]],
  );
});
