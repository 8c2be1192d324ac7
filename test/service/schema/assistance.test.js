// Completion, hover and the language status under a schema.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { accepted } from "../../support/completion.js";
import { startServer } from "../../support/server.js";
import { marked } from "../../support/text.js";

const completionItem = { snippetSupport: true, documentationFormat: ["markdown"] };
const rich = await startServer({
  capabilities: { textDocument: { completion: { completionItem }, hover: { contentFormat: ["markdown"] } } },
});
const plain = await startServer({ capabilities: {} });
after(() => Promise.all([rich.stop(), plain.stop()]));

const { path, write } = workspace({ after });
const uriOf = (name) => pathToFileURL(path(name)).href;
let folders = 0;

async function ask(method, files, sample, { server = rich, name = "a.duper", context } = {}) {
  const folder = ++folders;
  for (const [file, contents] of Object.entries(files)) write(`${folder}/${file}`, contents);
  const { text, position } = marked(sample);
  const { uri, close } = await server.open(text, { uri: uriOf(`${folder}/${name}`) });
  const result = await server.connection.sendRequest(method, { textDocument: { uri }, position, context });
  await close();
  return { text, result };
}

/** `schema` is Duper text. */
const under = (schema) => ({ "duper.config.duper": '{schemas: {"a.*": "s.duper"}}', "s.duper": schema });

async function items(files, sample, options) {
  const { text, result } = await ask("textDocument/completion", files, sample, options);
  return new Map(result.map((item) => [item.label, { ...item, result: accepted(text, item) }]));
}

const PET = `{oneOf: [
  {properties: {kind: {const: "cat"}, lives: {type: "integer", minimum: 1}}, required: ["kind", "lives"]},
  {properties: {kind: {const: "dog"}}, required: ["kind"]}]}`;
const BY_KIND = `{properties: {kind: {enum: ["a", "b"]}}, allOf: [
  {if: {properties: {kind: {const: "a"}}}, then: {properties: {a: {}, b: false}}},
  {if: {properties: {kind: {const: "b"}}}, then: {properties: {b: {}, a: false}}}]}`;

for (const [schema, sample, ...labels] of [
  ['{items: {type: "boolean"}}', "[‸]", "false", "true"],
  ['{items: {type: "object"}}', '[Sku("a"), Row({}), ‸]', "{}", "Row"],
  ['{items: {type: "integer", minimum: 5}}', "[‸]", "5"],
  ['{items: {type: "integer", minimum: 0.5}}', "[‸]", "1"],
  ['{items: {type: "integer", exclusiveMinimum: 0}}', "[‸]", "1"],
  ['{items: {type: "integer", maximum: -3}}', "[‸]", "-3"],
  ['{items: {type: "integer", minimum: 1234567890123456789}}', "[‸]", "1234567890123456789"],
  ['{items: {type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1}}', "[‸]", "0.5"],
  ['{items: {type: "string", pattern: "^[a-z]+$"}}', "[‸]", '""'],
  ['{items: {properties: {n: {type: "integer", maximum: 5}}}}', '[{n: 3}, {n: 9}, {n: "x"}, {n: ‸}]', "0", "3"],
  ['{items: {type: "string", enum: ["a", 1], default: null}}', "[‸]", '"a"'],
  ["{items: {allOf: [{enum: [1, 2, 3]}, {enum: [2, 3, 4]}], not: {const: 3}}}", "[‸]", "2"],
  ['{items: {enum: ["a", "b"]}, uniqueItems: true}', '["a", ‸]', '"b"'],
  ["{prefixItems: [{}], items: false}", "[1, ‸]"],
  ["{items: {properties: {a: {}}}}", "[‸]", "{}"],
  ['{items: {type: "integer"}}', "[Id(1), P‸(2)]", "Id"],
  ["{items: {oneOf: [{enum: [1, 2]}, {enum: [2, 3]}]}}", "[‸]", "1", "3"],
  ["{items: {allOf: [{properties: {a: {}}}], unevaluatedProperties: false}}", "[{a: 1, z: 1}, {‸}]", "a"],
  ["{maxItems: 1}", "[1, ‸]"],
  ["{items: {anyOf: [{const: 1, doNotSuggest: true}, {const: 2}, {const: 3, deprecated: true}]}}", "[‸]", "2"],
  ['{items: {type: "integer", examples: [80, 443], default: 8}}', "[‸]", "8", "80", "443", "0"],
  ["{items: {enum: [1234567890123456789, 1.0, 1e3]}}", "[‸]", "1234567890123456789", "1.0", "1e3"],
  [`{items: ${PET}}`, "[‸]", '{kind: "cat", lives: 1}', '{kind: "dog"}'],
  [PET, "{kind: ‸}", '"cat"', '"dog"'],
  [BY_KIND, "{kind: ‸}", '"a"', '"b"'],
  [BY_KIND, '{kind: "b", ‸}', "b"],
  [BY_KIND, "{‸}", "kind", "a", "b"],
  ['{items: {x-duper-identifier: ["A", "B"], type: "integer"}}', "[‸]", "A(0)", "B(0)"],
  ['{items: {x-duper-identifier: "A", enum: [1]}}', "[A(‸)]", "1"],
  ['{items: {x-duper-identifier: "Uuid"}}', '[Sku("a"), U‸("b")]', "Uuid"],
  ["{properties: {a: {doNotSuggest: true}, b: false, c: {not: {}}, d: {}}}", "{‸}", "d"],
  ['{properties: {a: {anyOf: [{deprecated: true}, {type: "null"}]}}}', "{‸}", "a"],
  ["{items: {properties: {a: {}}, additionalProperties: false}}", "[{a: 1, x: 2}, {‸}]", "a"],
  ['{items: {propertyNames: {pattern: "^a"}}}', "[{ab: 1, x: 2}, {‸}]", "ab"],
  ["{properties: {a: {}, b: {}}, maxProperties: 1}", "{a: 1, ‸}"],
  ['{properties: {a: {}, b: {}, c: {}}, not: {required: ["a", "b"]}}', "{a: 1, ‸}", "c"],
  ['{properties: {a: {}, b: {}, c: {}}, oneOf: [{required: ["a"]}, {required: ["b"]}]}', "{a: 1, ‸}", "c"],
  ['{properties: {a: {}, b: {}, c: {}}, dependentRequired: {a: ["c"]}}', "{a: 1, ‸}", "c", "b"],
  ['{anyOf: [{type: "string"}, {properties: {a: {}}, additionalProperties: false}]}', "{x: 1, y: 2, ‸}", "a"],
  ['{properties: {a: {}}, anyOf: [{"$ref": "#/$defs/b"}], "$defs": {b: {required: ["b"]}}}', "{‸}", "b", "a"],
]) {
  test(`${sample} under ${schema.replace(/\s+/g, " ")}`, async () => {
    assert.deepEqual([...(await items(under(schema), sample)).keys()], labels);
  });
}

test("a long choice offers each branch that the rest of the schema allows", async () => {
  const oneOf = Array.from({ length: 500 }, (_, index) => ({ const: index }));
  const offered = await items(under(JSON.stringify({ items: { oneOf, minimum: 100 } })), "[‸]");
  assert.deepEqual(
    [...offered.keys()],
    oneOf.slice(100).map((branch) => String(branch.const)),
  );
});

test("a suggestion that holds the time is not kept", async () => {
  const files = under('{items: {"x-duper-type": "Instant"}}');
  for (const [file, contents] of Object.entries(files)) write(`clock/${file}`, contents);
  const document = await rich.open("[]", { uri: uriOf("clock/a.duper") });
  const now = async () => (await document.request("completion", { position: { line: 0, character: 1 } }))[0].label;
  const first = await now();
  await setTimeout(1100);
  assert.ok((await now()) > first, first);
});

test("a string with a format is offered only the Temporal types that fit it", async () => {
  const labels = [...(await items(under('{items: {type: "string", format: "date"}}'), "[‸]")).keys()];
  assert.match(labels.join(), /^'\d{4}-\d\d-\d\d',PlainDate$/);
});

for (const [schema, value, snippet] of [
  ["{default: 1234567890123456789}", "1234567890123456789"],
  ['{type: ["null", "string"], default: null}', '""'],
  ['{x-duper-identifier: "Duration"}', "Duration('PT1H')"],
  ["{default: 1.0}", "1.0"],
  ['{enum: ["a,b", "c|$"], default: "c|$"}', '"c|$"', '#{1|"c\\|$","a\\,b"|}'],
  ['{type: "object"}', "{}", "{$1\\}"],
  [
    '{required: ["a", "b c"], default: {}, properties: {a: {type: "string"}, "b c": {required: ["d"], properties: {d: {type: "array"}}}}}',
    '{a: "", "b c": {d: []}}',
    '{a: "$1", "b c": {d: [$2]\\}\\}',
  ],
  ['{x-duper-identifier: "Uuid", type: "string"}', 'Uuid("")', 'Uuid("$1")'],
  ['{x-duper-identifier: "Port", default: 80}', "Port(80)"],
  ['{x-duper-type: "float"}', "0.0"],
  ['{x-duper-type: "float", default: 2}', "2.0"],
  ['{x-duper-type: "tuple", default: [1, 2]}', "(1, 2)"],
  ['{x-duper-type: ["array", "tuple"], default: [1, 2]}', "[1, 2]"],
  ['{x-duper-type: "bytes"}', 'b""'],
  ['{x-duper-type: "bytes", default: "AQI="}', 'b64"AQI="'],
  ['{x-duper-type: "Duration"}', "'PT1H'"],
  ['{x-duper-identifier: "Duration", default: "P1D"}', "Duration('P1D')"],
  ['{x-duper-type: "tuple", prefixItems: [{x-duper-type: "float"}, {type: "string"}]}', '(0.0, "")'],
  [
    '{defaultSnippets: [{body: {"$ref": "#{1:a}\\\\b $HOME", n: "^#{2:1}", f: 1.0}}]}',
    '{"$ref": "a\\\\b $HOME", n: 1, f: 1.0}',
    '{"\\$ref": "#{1:a}\\\\\\\\b \\$HOME", n: #{2:1}, f: 1.0}',
  ],
  ['{defaultSnippets: [{bodyText: "[#{1|1,2|}, \\"$2\\"]"}]}', '[1, ""]'],
].map((row) => row.map((text) => text.replaceAll("#{", "${")))) {
  test(`a key of ${schema} brings ${value}, with and without snippets`, async () => {
    for (const server of [rich, plain]) {
      const item = (await items(under(`{properties: {k: ${schema}}}`), "{‸}", { server })).get("k");
      assert.equal(item.result, `{k: ${value}}`);
      if (snippet && server === rich) assert.equal(item.textEdit.newText, `k: ${snippet}`);
    }
  });
}

test("Helix, which inserts nothing for a list of choices, gets the first", async (t) => {
  const capabilities = { textDocument: { completion: { completionItem } } };
  const server = await startServer({ capabilities, clientInfo: { name: "helix" } });
  t.after(() => server.stop());
  const item = (await items(under('{properties: {k: {enum: ["c|$,", "a"]}}}'), "{‸}", { server })).get("k");
  assert.equal(item.textEdit.newText, `k: \${1:"c|\\$,"}`);
});

const NESTED = under('{properties: {k: {required: ["a"], properties: {a: {x-duper-identifier: "A", default: 1}}}}}');

test("required keys get a line each where their neighbours have one", async () => {
  assert.equal((await items(NESTED, "{\n  ‸\n}")).get("k").result, "{\n  k: {\n\ta: A(1)\n}\n}");
});

test("a JSON file stays JSON", async () => {
  assert.equal((await items(NESTED, "{‸}", { name: "a.json" })).get("k").result, '{"k": {"a": 1}}');
});

const LEVEL = under(`{properties: {level: {
  description: "Plain *words*", markdownDescription: "The **level** ![x](https://a.example/x.png)",
  enum: ["debug", "info"], enumDescriptions: ["*All* of it", "Less"], markdownEnumDescriptions: ["", "_Less_"],
  default: "info"}}}`);

test("items explain a key and each of its values", async () => {
  assert.equal(
    (await items(LEVEL, "{‸}")).get("level").documentation.value,
    'The **level** x\n\n`"info"`: _Less_\n\n`"debug"`: \\*All\\* of it\n\nDefault: `"info"`',
  );
  const values = await items(LEVEL, "{level: ‸}", { server: plain });
  assert.deepEqual(
    [...values.values()].map((item) => item.documentation),
    ["Less", "*All* of it"],
  );
});

test("hover renders Markdown where it can, and explains a listed value", async () => {
  const hover = async (server) =>
    (await ask("textDocument/hover", LEVEL, '{level: "in‸fo"}', { server })).result.contents.value;
  assert.match(await hover(rich), /\n\nThe \*\*level\*\* x\n\n`"info"`: _Less_\n\nDefault: `"info"`\n\n/);
  assert.match(await hover(plain), /\n\nPlain \*words\*\n\n"info": Less\n\n/);
});

const FILES = { "b.json": "{}", "my.schema.duper": "{}", "notes.txt": "", "a.duper": "", "sub/c.json": "{}" };

test("$schema completes files and folders", async () => {
  assert.deepEqual([...(await items(FILES, '{"$schema": "‸"}')).keys()], ["my.schema.duper", "b.json", "sub/", "../"]);
  for (const [sample, label, result] of [
    ['{"$schema": ‸}', "b.json", '{"$schema": "b.json"}'],
    ['{"$schema": "./sub/‸"}', "c.json", '{"$schema": "./sub/c.json"}'],
    ['{"$schema": "s‸x/c.json"}', "sub/", '{"$schema": "subx/c.json"}'],
    ['{\n"$schema": "sub/c‸\na: 1}', "c.json", '{\n"$schema": "sub/c.json",\na: 1}'],
    ['A({"$schema": S("‸")})', "sub/", 'A({"$schema": S("sub/")})'],
    ['{a: {"$schema": "‸"}}', "b.json", undefined],
    ['{"$schema": "missing/‸"}', "b.json", undefined],
  ])
    assert.equal((await items(FILES, sample)).get(label)?.result, result);
});

test("a slash opens no list anywhere else", async () => {
  const context = { triggerKind: 2, triggerCharacter: "/" };
  assert.equal((await items(LEVEL, '{level: "/‸"}', { context })).size, 0);
});

test("an editor can ask for the active schema", async () => {
  const active = async (files, text) => (await ask("duper/activeSchema", files, `‸${text}`)).result;
  assert.equal(await active({}, "{}"), null);
  const { uri, title, location } = await active(under('{title: "App"}'), "{}");
  assert.deepEqual([uri, location.uri, title], [uriOf(`${folders}/s.duper`), uri, "App"]);
  assert.match((await active({}, '{"$schema": "gone.json"}')).failure, /no such file/);
  assert.equal((await active({ "duper.config.duper": "{types: {App: {}}}" }, "App({})")).type, "App");
});
