// `loader: "serde"`. The verdicts are those of serde_duper 0.4.4, on schemas as schemars derives them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { completions } from "../../support/completion.js";
import { startEditor } from "../../support/editor.js";
import { applyTextEdits } from "../../support/text.js";

const CONFIG = "duper.config.duper";
const editor = await startEditor();
const U32 = { type: "integer", format: "uint32", minimum: 0 };
const BYTES = { type: "array", items: { type: "integer", format: "uint8", minimum: 0, maximum: 255 } };
const text = (format) => ({ type: "string", format });
const HELPER = { ...text("date-time"), "x-duper-type": "Instant" };
const OPTIONAL_HELPER = { ...HELPER, type: ["string", "null"] };
const NUMBER_MAP = { type: "object", patternProperties: { "^\\d+$": U32 }, additionalProperties: false };

/** A schema, a value that loads, one that does not, and what is said of that. */
const CASES = [
  [U32, "4294967295", "4294967296", /at most 4294967295.*u32/],
  [U32, "1", "1.0", /not a float.*u32/],
  [{ type: "integer", format: "int32" }, "-2147483648", "-2147483649", /at least -2147483648.*i32/],
  [{ type: "string" }, '"a"', "'2026-03-01'", /double quotes/],
  [{ type: "null" }, "()", "[]", /unit is written \(\)/],
  [{ type: "array", items: U32 }, "[]", "()", /unit and no list/],
  [BYTES, 'b"pot"', '"cG90"', /list of u8/],
  [{ anyOf: [BYTES, U32] }, "[1]", 'b"\\xff"', /not bytes/],
  [{ anyOf: [BYTES, { type: "null" }] }, 'b"\\xff"', '"a"', /list of u8/],
  [HELPER, "Instant('2026-03-01T09:30:00Z')", "'2026-03-01T09:30:00Z'", /under its type's name/],
  [OPTIONAL_HELPER, "null", "'2026-03-01T09:30:00Z'", /under its type's name/],
  [text("ip"), '"::1"', '"1.2.3"', /IPv4/],
  [text("partial-time"), '"09:30:00"', '"09:30:00Z"', /no offset/],
  [text("partial-date-time"), '"2026-03-01T09:30:00"', '"2026-03-01t09:30:00"', /no offset/],
  [NUMBER_MAP, "{}", '{"1": 1}', /String keys/],
];

/** Where to open a file that has this schema. */
function project(t, schema, settings = { loader: "serde" }) {
  const folder = workspace(t, { [CONFIG]: JSON.stringify({ ...settings, schemas: { "a.duper": schema } }) });
  return { uri: pathToFileURL(folder.path("a.duper")).href };
}

async function messagesOf(source, options) {
  const document = await editor.open(source, options);
  await document.close();
  return document.diagnostics.map(({ message }) => message).join("\n");
}

test("what Rust loads passes, and what it refuses is told why", async (t) => {
  for (const [schema, loaded, refused, reason] of CASES) {
    assert.equal(await messagesOf(loaded, project(t, schema)), "", loaded);
    assert.match(await messagesOf(refused, project(t, schema)), reason);
  }
});

test("an override chooses the loader, also for a type that other files share", (t) => {
  const { duper } = workspace(t, {
    [CONFIG]: '{types: {N: {type: "integer"}}, overrides: [{files: ["rust/**"], loader: "serde"}]}',
    "a.duper": "N(1.0)",
    "rust/a.duper": "N(1.0)",
    "z.duper": "N(1.0)",
  });
  const files = JSON.parse(duper(["check", "--format=json", "."]).stdout).map(({ file }) => file);
  assert.deepEqual(files, ["rust/a.duper"]);
  assert.equal(JSON.parse(duper(["config", "--format=json", "rust"]).stdout).loader.value, "serde");
});

test("without the key, a schema sees JSON", async (t) => {
  for (const [schema, value] of [
    [U32, "4294967296"],
    [text("ip"), '"x"'],
    [text("date"), "'2026-03-01'"],
  ])
    assert.equal(await messagesOf(value, project(t, schema, {})), "");
});

test('"$schema" is a key like any other', (t) => {
  const files = { "s.json": '{"additionalProperties": false}', "a.duper": '{"$schema": "s.json"}' };
  assert.equal(workspace(t, files).duper(["check", "."]).status, 0);
  const { stdout } = workspace(t, { ...files, [CONFIG]: '{loader: "serde"}' }).duper(["check", "."]);
  assert.match(stdout, /a\.duper:1:2: error.*"\$schema"/);
});

test("a fix writes what loads", async (t) => {
  for (const [schema, refused, fixed] of [
    [U32, "1.0", "1"],
    [text("date"), "PlainDate('2026-03-01')", '"2026-03-01"'],
    [text("partial-time"), '"09:30"', '"09:30:00"'],
    [HELPER, '"2026-03-01T09:30:00Z"', "Instant('2026-03-01T09:30:00Z')"],
    [{ type: "array" }, "()", "[]"],
  ]) {
    const options = project(t, schema);
    const document = await editor.open(refused, options);
    const { diagnostics } = document;
    const [{ edit }] = await document.request("codeAction", { range: diagnostics[0].range, context: { diagnostics } });
    await document.close();
    assert.equal(applyTextEdits(refused, edit.changes[options.uri]), fixed);
    assert.equal(await messagesOf(fixed, project(t, schema)), "");
  }
});

test("completion writes a value as its field reads it", async (t) => {
  for (const [schema, form] of [
    [text("date-time"), /^\["\d{4}-.*Z"\]$/],
    [text("partial-time"), /^\["\d\d:\d\d:\d\d"\]$/],
    [text("ip"), /^\["127\.0\.0\.1"\]$/],
    [{ type: "string", minLength: 1, maxLength: 1 }, /^\["a"\]$/],
    [{ type: "integer", format: "int32", not: { const: 0 } }, /^\[1\]$/],
    [{ type: "array", items: { type: "boolean" }, minItems: 2, maxItems: 2 }, /^\[\[false, false\]\]$/],
    [HELPER, /^\[Instant\('.*Z'\)\]$/],
    [OPTIONAL_HELPER, /^\[(?:Instant\('.*Z'\)|null)\]$/],
  ]) {
    const offered = [...(await completions(editor, "[‸]", project(t, { items: schema }))).values()];
    assert.notEqual(offered.length, 0);
    for (const one of offered) assert.match(one, form);
  }
});

test("a byte-order mark is a warning", (t) => {
  const { duper } = workspace(t, { [CONFIG]: '{loader: "serde"}', "a.duper": "\uFEFF1" });
  assert.match(duper(["check", "a.duper"]).stdout, /warning\[byte-order-mark\]/);
  assert.deepEqual(JSON.parse(duper(["config", "--format=json"]).stdout)["diagnostics.severity.byte-order-mark"], {
    value: "warning",
    source: CONFIG,
  });
});
