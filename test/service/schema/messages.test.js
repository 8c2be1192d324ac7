import assert from "node:assert/strict";
import { test } from "node:test";
import { startValidator } from "../../support/schemas.js";

const validate = await startValidator();

const NAMED = '{required: ["name"]}';
const CLOSED = '{properties: {name: {}, level: {enum: ["info", "warn", "debug"]}}, additionalProperties: false}';
const FOUR = `{required: ["a", "b", "c", "d"], properties: {a: {type: "string"}, b: {default: 1.0},
  c: {"x-duper-identifier": "Id", "x-duper-type": "tuple"}, d: {type: "object", required: ["e"]}}}`;
const TIMEOUT = String.raw`{anyOf: [{type: "number"},
  {type: "string", pattern: "^\\d+s$", description: "In seconds. More on that.", examples: ["5s"]}]}`;
const PET = `{oneOf: [{properties: {kind: {const: "cat"}, lives: {type: "integer"}}, required: ["kind", "lives"]},
  {properties: {kind: {const: "dog"}, barks: {type: "boolean"}}, required: ["kind", "barks"]}]}`;
const STEP = '{oneOf: [{required: ["run"]}, {required: ["uses"]}]}';
const CLOSED_STEP = `{anyOf: [{properties: {run: {}}, required: ["run"], additionalProperties: false},
  {properties: {uses: {}}, required: ["uses"], additionalProperties: false}]}`;
const BY_KIND = `{required: ["kind"], properties: {kind: {enum: ["a", "b"]}},
  if: {properties: {kind: {const: "a"}}}, then: {required: ["x"]}, else: {required: ["y"]}}`;
const SHAPE = `{anyOf: [{"x-duper-identifier": "Circle", required: ["r"]},
  {"x-duper-identifier": "Square", required: ["side"]}]}`;
const typed = (type) => `{"x-duper-type": "${type}"}`;

// A schema, a text, the part that is marked, the message, and the text after the first fix.
for (const [schema, text, on, message, fixed] of [
  [NAMED, "{nmae: 1}", "nmae", /"nmae" is unknown. Did you mean "name"/, "{name: 1}"],
  ['{required: ["name"], additionalProperties: false}', '{"Name": 1}', '"Name"', /"name"/, '{"name": 1}'],
  ['{required: ["key1", "key2"]}', "{key1: 1}", "{", /^The key "key2" is missing.$/, "{key1: 1, key2: null}"],
  [CLOSED, '{levl: "info"}', "levl", /Did you mean "level"/, '{level: "info"}'],
  [CLOSED, "{name: 1, zzz: 1}", "zzz", /not allowed here. Choose from "level"/, "{name: 1}"],
  [CLOSED, "{\n  zzz: 1,\n  name: 1\n}", "zzz", /not allowed/, "{\n  name: 1\n}"],
  [CLOSED, '{level: "degub"}', '"degub"', /Did you mean "debug"\? Also allowed: "info" and "warn"/, '{level: "debug"}'],
  [FOUR, "{}", "{", /"a", "b", "c" and "d" are missing/, '{a: "", b: 1.0, c: Id(()), d: {e: null}}'],
  [NAMED, "{\r\n\ta: 1 // c\r\n}", "{", /missing/, "{\r\n\ta: 1, // c\r\n\tname: null\r\n}"],
  [NAMED, "{\n}", "{", /missing/, "{\n  name: null,\n}"],
  ['{dependencies: {a: ["b"]}}', "{a: 1}", "{", /"b" is missing, which "a" needs/, "{a: 1, b: null}"],
  [TIMEOUT, "true", "true", /^Expected a number or a string, not true.$/, '"true"'],
  [TIMEOUT, '"100h"', '"100h"', /does not fit. In seconds. For example: "5s". Expected text that matches \^/],
  [PET, '{kind: "cow"}', '"cow"', /^Expected "cat" or "dog", not "cow".$/, '{kind: "cat"}'],
  [PET, '{kind: "dog", barks: "yes"}', '"yes"', /^Expected a boolean/, '{kind: "dog", barks: true}'],
  [PET, '{knid: "dog", barks: true}', "knid", /"kind"/, '{kind: "dog", barks: true}'],
  [PET, "{}", "{", /"kind" and "lives", or "kind" and "barks"/, '{kind: "cat", lives: 0}'],
  [PET, "3", "3", /^Expected an object/],
  [STEP, "{run: 1, uses: 2}", "uses", /"run" and "uses" cannot be used together/, "{run: 1}"],
  [STEP, "{}", "{", /add "run" or "uses"/, "{run: null}"],
  [CLOSED_STEP, "{run: 1, uses: 2}", "uses", /"run" and "uses" cannot be used together/, "{run: 1}"],
  [CLOSED_STEP, "{usse: 1}", "usse", /"uses"/, "{uses: 1}"],
  ['{not: {required: ["old"]}}', "{old: 1, a: 2}", "old", /"old" is not allowed here/, "{a: 2}"],
  [
    '{not: {anyOf: [{required: ["a"], properties: {a: {const: 1}}}, {required: ["b"]}]}}',
    "{a: 2, b: 1}",
    "b",
    /"b" is not allowed here/,
    "{a: 2}",
  ],
  [BY_KIND, "{y: 1}", "{", /^The key "kind" is missing.$/, '{y: 1, kind: "a"}'],
  [BY_KIND, '{kind: "A", x: 1}', '"A"', /Did you mean "a"/, '{kind: "a", x: 1}'],
  [BY_KIND, '{kind: "b", x: 1}', "{", /"y" is missing/, '{kind: "b", x: 1, y: null}'],
  ["{uniqueItems: true}", "[1, 2, 1.0]", "1.0", /already has this item/, "[1, 2]"],
  ['{type: "string", enum: ["a"], minLength: 3}', "1", "1", /^Expected "a", not 1.$/, '"a"'],
  ['{type: "integer"}', 'Port("80")', '"80"', /^Expected an integer, not a string.$/, "Port(80)"],
  ['{type: "array", items: {type: "string"}}', '"a"', '"a"', /^Expected an array/, '["a"]'],
  ['{type: "array", items: {type: "string"}}', "1", "1", /^Expected an array/],
  ["{maximum: 65535}", "70000", "70000", /^Expected at most 65535, not 70000.$/],
  ['{format: "date"}', '"2025-02-30"', '"2025-02-30"', /^February 2025 has 28 days.$/],
  ['{minimum: 1, errorMessage: {minimum: "Too few"}}', "0", "0", /^Too few$/],
  ['{minimum: 1, errorMessage: {type: {a: "No"}}}', "0", "0", /^Expected at least 1/],
  ['{pattern: "a", errorMessage: "Needs an a"}', '"b"', '"b"', /^Needs an a$/],
  ['{"x-duper-identifier": "Id"}', "1", "1", /^Expected Id\(…\), not a value with no identifier.$/, "Id(1)"],
  [SHAPE, "Sqare({side: 1})", "Sqare", /Circle\(…\) or Square\(…\)/, "Square({side: 1})"],
  [SHAPE, "Square({})", "{", /"side" is missing/, "Square({side: null})"],
  ['{not: {"x-duper-identifier": "Secret"}}', "Secret(1)", "1", /^Secret\(…\) is not allowed/],
  ['{"x-duper-identifier": "Rgb", "x-duper-type": "tuple"}', "[1, 2]", "[", /tuple.*Rgb/, "Rgb((1, 2))"],
  [typed("array"), "(1, 2)", "(", /^Expected an array, not a tuple.$/, "[1, 2]"],
  [typed("float"), "0x10", "0x10", /^Expected a float, not an integer.$/, "16.0"],
  [typed("integer"), "2.0", "2.0", /^Expected an integer, not a float.$/, "2"],
  [typed("integer"), "2.5", "2.5", /^Expected an integer/],
  [typed("bytes"), '"a b"', '"a b"', /^Expected bytes/, 'b"a b"'],
  [typed("string"), 'b"ab"', 'b"ab"', /^Expected a string, not bytes.$/, '"ab"'],
  [typed("PlainDate"), '"2024-01-01"', '"2024-01-01"', /^Expected a PlainDate, not a string.$/, "'2024-01-01'"],
  ['{type: "string"}', "Duration(/* s */ 5)", "5", /^Expected a string/, 'Duration(/* s */ "5")'],
  ['{"x-duper-identifier": "PlainDate"}', "'P1D'", "'P1D'", /^Expected PlainDate/],
  ['{"x-duper-identifier": "Duration"}', "'P1D'", "'P1D'", /^Expected Duration/, "Duration('P1D')"],
  ['{propertyNames: {enum: ["name", "age"]}}', "{name: 1, nmae: 2}", "nmae", /"age"/, "{name: 1, age: 2}"],
  [typed("Duration"), "'2024-01-01'", "'2024-01-01'", /^Expected a Duration, not a PlainDate.$/],
  [`{anyOf: [${typed("bytes")}, {type: "null"}]}`, "true", "true", /^Expected bytes or null/],
]) {
  test(`${JSON.stringify(text)} gets one diagnostic: ${message.source}`, async () => {
    const [first, ...others] = await validate(schema, text);
    assert.deepEqual([first.code, first.on, first.fixes[0], others], ["schema", on, fixed, []]);
    assert.match(first.message, message);
  });
}

test("a repeated item and a second key link to the first", async () => {
  assert.equal((await validate("{uniqueItems: true}", "[0, 1, 1]"))[0].related, 4);
  assert.equal((await validate(STEP, "{uses: 1, run: 2}"))[0].related, 1);
});

test("a fix keeps a JSON file JSON", async () => {
  const fixes = async (schema, text) => (await validate(schema, text, "json"))[0].fixes;
  assert.deepEqual(await fixes(FOUR, "{\n}"), ['{\n  "a": "",\n  "b": 1.0,\n  "c": [],\n  "d": {"e": null}\n}']);
  assert.deepEqual(await fixes(CLOSED, '{\n"name": 1,\n"zzz": 1\n}'), ['{\n"name": 1\n}']);
  assert.deepEqual(await fixes(typed("tuple"), "[1]"), []);
});
