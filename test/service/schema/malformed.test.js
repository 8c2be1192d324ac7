// A keyword with a value of the wrong kind.
import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../../support/cli.js";
import { startValidator } from "../../support/schemas.js";
import { startServer } from "../../support/server.js";

const validate = await startValidator();

// A subschema, a value that must pass it, and the start of the warning.
for (const [schema, value, warning] of [
  ['{maximum: "10"}', "11", 'maximum must be a number, not "10".'],
  ["{minLength: 1.5}", '""', "minLength must be a whole number from 0 up, not 1.5."],
  ["{maxItems: -1}", "[]", "maxItems must be a whole number from 0 up, not -1."],
  ["{multipleOf: 0}", "1", "multipleOf must be a number above 0, not 0."],
  ["{required: true}", "{}", "required must be a list of keys, not true."],
  ["{required: [1]}", "{}", "required holds 1 in place of a string."],
  ['{enum: "a"}', "1", 'enum must be a list, not "a".'],
  ['{uniqueItems: "true"}', "[1, 1]", 'uniqueItems must be true or false, not "true".'],
  ["{pattern: 5}", '"a"', "pattern must be a string, not 5."],
  ['{type: "Object"}', "1", 'type "Object" is none of array, boolean'],
  ['{type: ["string", 1]}', "1", 'type ["string", 1] is none of array'],
  ['{"x-duper-type": "Tuple"}', "1", 'x-duper-type "Tuple" is none of tuple'],
  ['{"x-duper-identifier": "id"}', "1", 'x-duper-identifier must be an identifier, such as "Uuid", not "id".'],
  ["{items: null}", "[1]", "items must be a schema, not null."],
  ['{items: ["a"], additionalItems: false}', "[1]", 'items holds "a" in place of a schema.'],
  ['{properties: {a: "string"}, additionalProperties: false}', "{a: 1}", 'properties holds "string" in place of'],
  ["{anyOf: []}", "1", "anyOf must be a list of one or more schemas, not []."],
  ["{allOf: {}}", "1", "allOf must be a list of schemas, not an object."],
  ['{dependencies: {a: "b"}}', "{a: 1}", 'dependencies holds "b" in place of a schema.'],
  ['{"$ref": 1}', "1", "$ref must be a string, not 1."],
  ['{not: {"$ref": "#/properties/b/type"}}', "1", "$ref #/properties/b/type leads to no schema."],
  ['{"$dynamicRef": "#gone"}', "1", "$dynamicRef #gone leads to no schema."],
  ['{"$id": 1}', "1", "$id must be a string, not 1."],
  ["{definitions: []}", "1", "definitions must be an object, not []."],
  ["{exclusiveMinimum: true}", "1", "exclusiveMinimum must be a number, not true."],
  ["{description: 1}", "1", "description must be a string, not 1."],
  // Without the keyword, each of these would fail a value that its author meant to pass.
  ['{not: {maximum: "10"}}', "11", "maximum"],
  ['{oneOf: [{maximum: "10"}, {minimum: 11}]}', "11", "maximum"],
  ['{oneOf: ["null", {type: "string"}]}', '"a"', "oneOf"],
  ['{if: {maximum: "10"}, then: false}', "11", "maximum"],
  ['{contains: {maximum: "10"}, maxContains: 1}', "[1, 11]", "maximum"],
  ['{contains: false, minContains: "0"}', "[]", "minContains"],
  ['{properties: ["a"], additionalProperties: false}', "{a: 1}", "properties"],
  ["{prefixItems: {}, items: false}", "[1]", "prefixItems"],
  ["{allOf: {properties: {a: {}}}, unevaluatedProperties: false}", "{a: 1}", "allOf"],
]) {
  test(`${schema} is a warning, and the rest is checked`, async () => {
    const found = await validate(`{properties: {a: ${schema}, b: {type: "null"}}}`, `{a: ${value}, b: 7}`);
    assert.deepEqual(
      found.map(({ code, on }) => `${code} ${on}`),
      ["schema-unavailable {", "schema 7"],
    );
    assert.ok(found[0].message.startsWith(`The schema's ${warning}`), found[0].message);
  });
}

test("the warning gives the keyword's place, in the file that has it", async (t) => {
  const { path } = workspace(t, {
    "s.json": '{"$ref": "part.json#/$defs/a~1b"}',
    "part.json": '{"$defs": {\n  "a/b": {"maximum": "10"}}}',
  });
  const server = await startServer();
  t.after(() => server.stop());
  const uri = (name) => pathToFileURL(path(name)).href;
  const [{ message, severity, relatedInformation }] = (
    await server.open('{"$schema": "s.json"}', { uri: uri("a.duper") })
  ).diagnostics;
  assert.match(message, /See #\/\$defs\/a~1b\/maximum in .*part\.json:2:11\.$/);
  const { uri: file, range } = relatedInformation[0].location;
  assert.deepEqual([severity, file, range.start], [2, uri("part.json"), { line: 1, character: 10 }]);
});

test("many are counted, and what checks nothing anyway gets no warning", async () => {
  const many = Array.from({ length: 13 }, (_, index) => `k${index}: {minimum: "1"}`);
  const found = await validate(`{properties: {${many}}}`, "{}");
  assert.deepEqual([found.length, found.at(-1).message], [11, "Of the schema's keywords, 3 more cannot be used."]);
  const idle = `{"$schema": "http://json-schema.org/draft-07/schema#", minContains: "1", "$dynamicRef": "#gone", examples: "a",
    definitions: {unused: {minimum: "1"}, a: {}}, items: {"$ref": "#/definitions/a", minimum: "1"}}`;
  assert.deepEqual(await validate(idle, "[]"), []);
});

test("a --schema that names an unknown type is refused, and one with any other such keyword is used", (t) => {
  const { duper } = workspace(t, { "name.json": '{"type": "Object"}', "kind.json": '{"type": 1, "maximum": "10"}' });
  const [name, kind] = ["name", "kind"].map((file) => duper(["check", `--schema=${file}.json`], "11"));
  assert.deepEqual([name.status, kind.status], [2, 0]);
  assert.match(name.stderr, /The schema's type "Object" is none of/);
});
