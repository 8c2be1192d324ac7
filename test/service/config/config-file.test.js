import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readConfig } from "../../../service/config/config-file.js";
import { createService } from "../../../service/index.js";

const wasm = (name) => readFileSync(new URL(`../../../dist/${name}.wasm`, import.meta.url));
const service = await createService({ runtime: wasm("web-tree-sitter"), grammar: wasm("tree-sitter-duper") });

function read(text) {
  const { config, analysis } = readConfig(service.analyse(text, false, "duper"));
  const found = analysis.diagnostics.map(({ code, start, end }) => `${code} ${text.slice(start, end)}`);
  return { config, found, messages: analysis.diagnostics.map(({ message }) => message) };
}

test("a file of version 1 opens whole", () => {
  const { config, found } = read(readFileSync(new URL("version-1.config.duper", import.meta.url), "utf8"));
  assert.deepEqual(found, []);
  assert.deepEqual(config, {
    version: 1,
    format: { indent: 4, lineWidth: 100, trailingCommas: false },
    diagnostics: { severity: { "not-portable": "error", "capitalized-key": "off", "missing-padding": "info" } },
    schemas: [
      ["config/*.duper", "schemas/server.json"],
      ["*.duperl", { required: ["level"] }],
      ["2024", true],
    ],
    exclude: ["fixtures/**", "!fixtures/ours.duper"],
    overrides: [
      {
        files: ["vendor/**"],
        format: { indent: "tab", lineWidth: null },
        diagnostics: { severity: { "not-portable": "hint" } },
      },
    ],
    markdown: true,
  });
});

test("stored types open whole", () => {
  const { config, found } = read(readFileSync(new URL("version-1-types.config.duper", import.meta.url), "utf8"));
  assert.deepEqual(found, []);
  assert.deepEqual(config.types, [
    ["Port", { type: "integer", maximum: 65535 }],
    ["Server", "schemas/server.json"],
    ["User-Id", "schemas/api.json#/$defs/id"],
    ["Any_Thing", true],
  ]);
});

test("the keys and codes of a later release are warnings, and the rest still counts", () => {
  const { config, found } = read(
    '{later: [1], format: {quotes: 1, indent: 3}, diagnostics: {severity: {new-code: "x"}}}',
  );
  assert.deepEqual(found, ["unknown-setting later", "unknown-setting quotes", "unknown-setting new-code"]);
  assert.deepEqual(config, { format: { indent: 3 }, diagnostics: { severity: {} } });
});

test("a later version is one error, whatever else it holds", () => {
  const { found, messages } = read("{format: [], other: 1, version: 3}");
  assert.deepEqual(found, ["invalid-setting 3"]);
  assert.match(messages[0], /later release/);
});

test("an unknown key names the nearest one, or says why it has no effect", () => {
  for (const [text, message] of [
    ["{fromat: {}}", /"format"/],
    ["{formatter: {}}", /"format"/],
    ["{indent: 4}", /belongs inside "format"/],
    ["{excludes: []}", /"exclude"/],
    ["{format: {line_width: 1}}", /"lineWidth"/],
    ["{format: {printWidth: 1}}", /"lineWidth"/],
    ["{format: {indentSize: 1}}", /"indent"/],
    ["{overrides: [{files: [], fromat: {}}]}", /"format"/],
    ['{diagnostics: {severity: {non-portable: "off"}}}', /"not-portable"/],
    ['{diagnostics: {severity: {duplicate-key: "off"}}}', /always an error/],
    ['{trustedSchemaHosts: ["*"]}', /may come from anyone/],
    ['{"__proto__": {markdown: true}}', /no setting/],
    ["{constructor: 1}", /no setting/],
  ]) {
    const { found, messages } = read(text);
    assert.deepEqual(
      found.map((one) => one.split(" ")[0]),
      ["unknown-setting"],
      text,
    );
    assert.match(messages[0], message, text);
  }
});

test("a wrong value is an error at its place, and a syntax error gets no second one", () => {
  for (const [text, expected] of [
    ["[]", "invalid-setting ["],
    ["{format: null}", "invalid-setting null"],
    ["{format: {indent: 17}}", "invalid-setting 17"],
    ["{format: {indent: 1.5}}", "invalid-setting 1.5"],
    ['{format: {indent: "4"}}', 'invalid-setting "4"'],
    ["{format: {lineWidth: 0}}", "invalid-setting 0"],
    ['{exclude: "a"}', 'invalid-setting "a"'],
    ['{exclude: ["a", ""]}', 'invalid-setting ""'],
    ['{schemas: {"a": 1}}', "invalid-setting 1"],
    ["{overrides: [{format: {}}]}", "invalid-setting {"],
    ['{diagnostics: {severity: {not-portable: "warn"}}}', 'invalid-setting "warn"'],
    ["{format: {indent: tab}}", "unknown-word tab"],
    ["{format: {indent: 0xZ}}", "invalid-number 0xZ"],
  ])
    assert.deepEqual(read(text).found, [expected], text);
});

test("a file of version 2 opens whole", () => {
  const { config, found } = read(readFileSync(new URL("version-2.config.duper", import.meta.url), "utf8"));
  assert.deepEqual(found, []);
  assert.deepEqual(config, {
    version: 2,
    extends: "../duper.config.duper",
    format: { indent: 4 },
    types: [["Port", { type: "integer" }]],
    exclude: ["!kept/**"],
  });
});
