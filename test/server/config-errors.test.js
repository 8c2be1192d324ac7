import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { startEditor } from "../support/editor.js";
import { applyTextEdits, textIn } from "../support/text.js";

const CONFIG = "duper.config.duper";
const GOOD = `{
  format: {indent: 2},
  types: {
    Port: {type: "integer", maximum: 99},
    Pair: {properties: {a: {type: "object"}, b: {}}, additionalProperties: false},
  },
  schemas: {
    "a.duper": "s.json",
    "*.duper": false,
  },
  overrides: [{files: ["a.duper"], diagnostics: {severity: {not-portable: "off"}}}],
}
`;
const TEXT = "{name: 1, port: Port(100), pair: Pair({a: {x: 1}}), size: 1e06}";
/** The schema's error, and the type's. */
const CHECKED = ["schema 1", "schema 100"];

const editor = await startEditor();
let shown = [];
editor.connection.onNotification("window/showMessage", ({ message }) => shown.push(message));

function project(t, config) {
  const folder = workspace(t, { [CONFIG]: config, "s.json": '{"properties": {"name": {"type": "string"}}}' });
  const open = (name, text) => editor.open(text, { uri: pathToFileURL(folder.path(name)).href });
  shown = [];
  async function check() {
    const { uri, diagnostics, close } = await open("a.duper", TEXT);
    const active = await editor.connection.sendRequest("duper/activeSchema", { textDocument: { uri } });
    // Closing clears the diagnostics, which must not be taken for those of the next opening.
    await Promise.all([editor.nextPublish((message) => message.uri === uri && !message.version), close()]);
    return { found: diagnostics.map(({ code, range }) => `${code} ${textIn(TEXT, range)}`), active };
  }
  return { ...folder, open, check };
}

const broken = (from, to) => GOOD.replace(from, to);
const LAST_GOOD = /The last good settings stay in use\. Formatting/;
const UNCHECKED = ["not-portable 1e06"];

// A configuration; the message after a good one; and with no good one, the message and the diagnostics.
for (const [name, config, afterGood, atStart, found = CHECKED] of [
  ["a bad setting", broken("2", '"2"'), /last good value stays in use for format\.indent\./, /Off: format\.indent\./],
  ["a lost comma", broken("2},", "2}"), /after this value\. Formatting/, /after this value\. Formatting/],
  ["a lost comma in a type", broken('"integer",', '"integer"'), /value\. Formatting/, /value\. Formatting/],
  [
    "a broken type",
    broken('"integer"', "integer"),
    /in use for types\.Port\./,
    /Off: types\.Port\./,
    ["schema 1", "schema-unavailable Port"],
  ],
  [
    "a half-typed schema",
    broken('"s.json"', ""),
    /in use for schemas\["a\.duper"\]\./,
    /Off: schemas\["a\.duper"\]\./,
    ["schema-unavailable {", "schema 100"],
  ],
  [
    "broken files",
    broken('["a.duper"]', '"a.duper"'),
    /in use for overrides\./,
    /Off: overrides\[0\]\./,
    [...CHECKED, ...UNCHECKED],
  ],
  ["a bad setting in an override", broken("files:", "format: 1, files:"), /Off: overrides\[0\]\.format\./, /Off: /],
  [
    "a lost last bracket",
    GOOD.trimEnd().slice(0, -1),
    LAST_GOOD,
    /off but schemas.*types\.Pair.*override for a\.duper/,
  ],
  ["a lost bracket in the middle", broken("  },\n  schemas", "  schemas"), LAST_GOOD, /off but schemas/],
  [
    "a lost bracket in a type",
    broken('"object"}', '"object"'),
    LAST_GOOD,
    /off but .*types\.Port, format/,
    [...CHECKED, "schema-unavailable Pair"],
  ],
  [
    "a lost bracket on one line",
    broken('"object"}', '"object"').replace(/\n */g, " "),
    LAST_GOOD,
    /off but types\.Port, format\.indent\./,
    ["schema 100", "schema-unavailable Pair", ...UNCHECKED],
  ],
  [
    "a late bracket",
    `${broken("  },\n  schemas", "  schemas")}}`,
    LAST_GOOD,
    /off but types\.Port, types\.Pair, format\.indent\./,
    ["schema 100", ...UNCHECKED],
  ],
  [
    "a lost quote in a glob",
    broken('"a.duper":', '"a.duper:'),
    LAST_GOOD,
    /off but types/,
    ["schema-unavailable {", "schema 100"],
  ],
  [
    "a file that is cut off",
    GOOD.slice(0, GOOD.indexOf("99") + 1),
    LAST_GOOD,
    /off but format\.indent\./,
    ["schema-unavailable Port", ...UNCHECKED],
  ],
  ["an empty file", "", LAST_GOOD, /All settings are off\./, UNCHECKED],
  ["an unreadable file", Buffer.from([0xff, 0xfe]), LAST_GOOD, /not UTF-8\. All settings are off\./, UNCHECKED],
  ["an unknown version", broken("{", "{version: 3,"), LAST_GOOD, /All settings are off\./, UNCHECKED],
]) {
  test(`${name} after a good configuration turns no check off`, async (t) => {
    const { check, write } = project(t, GOOD);
    assert.deepEqual((await check()).found, CHECKED);
    write(CONFIG, config);
    const { found, active } = await check();
    assert.deepEqual(found, CHECKED);
    assert.match(active.uri, /s\.json$/);
    assert.equal(shown.length, 1, String(shown));
    assert.match(shown[0], afterGood);
    assert.match(shown[0], /^Configuration error: [^/]+\/.*duper\.config\.duper:\d+:\d+\.$/);
  });

  test(`${name} at the start leaves the sound parts in use`, async (t) => {
    const result = await project(t, config).check();
    assert.deepEqual(result.found, found);
    assert.match(shown[0], atStart);
    assert.equal(result.active.isOff, found.includes("schema 1") ? undefined : true);
    assert.match(result.active.configError, /^duper\.config\.duper has an error/);
  });
}

test("whichever mark is lost, no false error appears, and no check goes in silence", async (t) => {
  for (const layout of [GOOD, GOOD.replace(/\n */g, " ")]) {
    for (const { index } of layout.matchAll(/[{}[\]",:]/g)) {
      const config = layout.slice(0, index) + layout.slice(index + 1);
      const { found, active } = await project(t, config).check();
      const errors = found.filter((one) => one.startsWith("schema "));
      assert.deepEqual(
        errors.filter((one) => !CHECKED.includes(one)),
        [],
        config,
      );
      if (String(found) !== String(CHECKED)) assert.match(shown[0], /Off: |settings are off/, config);
      assert.notEqual(active, null, config);
    }
  }
});

test("sound changes apply beside an error, and are the last good ones after it", async (t) => {
  const { check, write } = project(t, GOOD);
  await check();
  const changed = broken("2", '"2"').replace("99", "999").replace('"off"', '"hint"');
  for (const config of [changed, changed.replace("999", "nine"), "{", changed.replace("999", "nine")]) {
    write(CONFIG, config);
    assert.deepEqual((await check()).found, ["schema 1", ...UNCHECKED], config);
  }
  write(CONFIG, "{format: 1}");
  assert.deepEqual(await check(), { found: UNCHECKED, active: null });
});

test("saving the configuration formats it as edited, and does not report its old error", async (t) => {
  const { open, write, check } = project(t, '{format: {indent: "2"}}');
  const document = await open(CONFIG, '{format: {indent: "2"}}');
  const refusals = await startEditor({}, { initializationOptions: { showsRefusals: true } });
  const told = [];
  refusals.connection.onNotification("duper/refusal", ({ message }) => told.push(message));
  const twin = await refusals.open("{markdown: 1}", { uri: document.uri });
  await twin.format();
  const corrected = "{\nformat: {indent: 3}}";
  await twin.change({ text: corrected });
  assert.equal(applyTextEdits(corrected, await twin.format()), "{\n   format: {indent: 3},\n}\n");
  assert.deepEqual(told, ["Not formatted. Expected true or false. Correct duper.config.duper:1:12."]);

  for (const text of ["{markdown: 1}", corrected]) {
    await document.change({ text });
    await document.format();
    write(CONFIG, text);
    await check();
  }
  assert.deepEqual(
    shown.map((message) => /Expected \w+ \w+/.exec(message)[0]),
    ["Expected a number", "Expected true or"],
  );
});
