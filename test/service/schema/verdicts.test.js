import assert from "node:assert/strict";
import { test } from "node:test";
import { startValidator } from "../../support/schemas.js";

const validate = await startValidator();
const codes = async (schema, text) => (await validate(schema, text)).map(({ code }) => code);

const OLD = '{type: "string", deprecated: true}';
const ID = "1234567890123456789";
const NEIGHBOUR = "1234567890123456788";
const format = (name) => `{"$schema": "https://json-schema.org/draft/2020-12/schema", format: "${name}"}`;
const typed = (type) => `{"x-duper-type": ${JSON.stringify(type)}}`;

// A schema, a text that fits it, and one that does not.
for (const [schema, good, bad] of [
  [`{anyOf: [{type: "number"}, ${OLD}]}`, '"x"', "null"],
  [`{not: ${OLD}}`, "1", '"x"'],
  [`{contains: ${OLD}}`, '["x"]', "[1]"],
  [`{if: ${OLD}, then: {minLength: 2}, else: false}`, '"xy"', '"x"'],
  ["{if: {properties: {a: {const: 1}}}, unevaluatedProperties: false}", "{a: 1}", "{a: 2}"],
  [
    "{properties: {a: {}}, dependentSchemas: {a: {properties: {b: {}}}}, unevaluatedProperties: false}",
    "{a: 1, b: 1}",
    "{b: 1}",
  ],
  [
    `{"$ref": "list", "$defs": {item: {"$dynamicAnchor": "item", type: "string"},
      list: {"$id": "list", items: {"$dynamicRef": "#item"}, "$defs": {any: {"$dynamicAnchor": "item"}}}}}`,
    '["a"]',
    "[1]",
  ],
  ['{"$ref": "http://json-schema.org/draft-06/schema#"}', "{minimum: 1}", '{minimum: "1"}'],
  // Draft 7 added both keywords.
  ['{"$ref": "http://json-schema.org/draft-06/schema#"}', "{if: 1, readOnly: 1}", "{contains: 1}"],
  ['{"$ref": "http://json-schema.org/draft-04/schema#"}', "{maximum: 1, exclusiveMaximum: true}", "{not: true}"],
  ['{"$ref": "https://json-schema.org/draft/2019-09/schema"}', "{items: [{}]}", "{items: {minContains: -1}}"],
  ['{"$ref": "https://json-schema.org/draft/2020-12/schema"}', "{prefixItems: [{}]}", "{not: {items: [{}]}}"],
  ['{contains: {type: "null"}, unevaluatedItems: false}', "[null]", "[null, 1]"],
  ['{"$defs": {a: {minimum: 1}}, "$ref": "#/$defs/a", minimum: 5}', "5", "4"],
  ['{properties: {"__proto__": {type: "null"}}}', '{"__proto__": null}', '{"__proto__": 1}'],
  [
    `{"$schema": "http://json-schema.org/draft-07/schema#", "$ref": "#/properties/p", type: "null",
      properties: {p: {type: "string"}}}`,
    '"a"',
    "null",
  ],
  ['{anyOf: [{"$ref": "#/x/default"}, {"$ref": "#/x/id"}], x: {default: {const: 1}, id: {const: 2}}}', "2", "3"],
  ['{"$defs": {unused: {"$ref": "gone.json"}}, type: "null"}', "null", "1"],
  ["{uniqueItems: true}", `[${ID}, ${NEIGHBOUR}]`, `[${ID}, ${ID}.0]`],
  [`{const: [${ID}]}`, `[0x${BigInt(ID).toString(16)}]`, `[${NEIGHBOUR}]`],
  [`{enum: [${ID}, 1e20]}`, "100000000000000000000", NEIGHBOUR],
  [`{minimum: ${ID}}`, ID, NEIGHBOUR],
  [`{exclusiveMaximum: ${ID}}`, NEIGHBOUR, ID],
  ["{multipleOf: 2}", NEIGHBOUR, ID],
  ["{multipleOf: 0.01}", "19.99", "19.999"],
  ['{type: "integer", minimum: 0}', "9".repeat(400), `${ID}.5`],
  [format("date"), "'2024-02-29'", '"2025-02-29"'],
  [format("date-time"), '"1998-12-31T15:59:60-08:00"', '"2025-04-31T00:00:00Z"'],
  [format("duration"), '"P1DT2H"', '"P1H"'],
  [format("duration"), "Duration('PT0.5S')", '"PT0.5S"'],
  [format("duration"), "'P1W2D'", '"P1W2D"'],
  [format("duration"), "Lag(' -PT1S ')", 'Lag("-PT1S")'],
  [format("duration"), "'pt1h5s'", "'2024-01-01'"],
  [format("uuid"), '"2eb8aa08-aa98-11ea-b4aa-73b441d16380"', '"2eb8aa08"'],
  [format("regex"), '"a+"', '"(a"'],
  [format("uri-reference"), '""', '"a b"'],
  [format("email"), '"a@example.com"', '"a"'],
  [format("email"), '"\\"a b\\"@[IPv6:::1]"', '"a..b@example.com"'],
  [format("email"), '"é+1@sub.example.com"', '"a@example"'],
  [format("hostname"), '"a-1.Example.com."', '"a-.example.com"'],
  [format("hostname"), `"${"a".repeat(63)}"`, `"${"a".repeat(64)}"`],
  [format("color-hex"), '"#1e90FF80"', '"#1e90F"'],
  ["{minLength: 2, maxLength: 2}", '"a😀"', '"😀"'],
  ["{uniqueItems: true}", '[[1], ["1"], {}, [], {a: 1}, {a: [1]}]', "[1, 2, 3, {a: 1, b: [2]}, {b: (2.0), a: 1}]"],
  [typed("tuple"), "Id((1, 2))", "[1, 2]"],
  [typed("string"), 'r"a"', "'P1D'"],
  [typed("float"), "1e3", "1000"],
  [typed("PlainDate"), "'2024-01-01T10:00'", "PlainDateTime('2024-01-01T10:00')"],
  [typed("Instant"), "When('2024-01-01T10:00Z')", "'2024-01-01T10:00'"],
  [typed(["bytes", "integer"]), 'b64"AQ=="', '"AQ=="'],
  ['{items: {"x-duper-identifier": ["A", "B"]}}', "[A(1), B(1)]", "[A(1), C(1)]"],
  [`{if: ${typed("tuple")}, then: {maxItems: 1}}`, "[1, 2]", "(1, 2)"],
  [`{oneOf: [${typed("tuple")}, ${typed("array")}]}`, "(1, 2)", "1"],
  ['{contains: {"x-duper-identifier": "A"}}', "[1, A(1)]", "[1]"],
  ['{"$defs": {id: {"x-duper-identifier": "Id"}}, not: {"$ref": "#/$defs/id"}}', "1", "Id(1)"],
]) {
  test(`${schema.replace(/\s+/g, " ")} tells ${good.slice(0, 40)} from ${bad}`, async () => {
    assert.deepEqual(
      (await codes(schema, good)).filter((code) => code !== "schema-deprecated"),
      [],
    );
    assert.deepEqual(await codes(schema, bad), ["schema"]);
  });
}

test("a pattern that JavaScript cannot compile is a warning, fails nothing, and leaves the rest checked", async () => {
  const bad = '{pattern: "(?P<x>a)"}';
  const schema = `{properties: {a: ${bad}, b: {not: ${bad}}, c: {oneOf: [${bad}, {}]}, d: {if: ${bad}, then: false},
    e: {patternProperties: {"([": {}}, additionalProperties: false}, f: {type: "null"}}}`;
  const found = await validate(schema, '{a: "x", b: "x", c: "x", d: "x", e: {x: 1}, f: 1}');
  assert.deepEqual(
    found.map(({ code, on }) => `${code} ${on}`),
    ["schema-unavailable {", "schema 1"],
  );
  assert.match(found[0].message, /\(\?P<x>a\).* no regular expression/);
});

test("a pattern that would take JavaScript for ever gets its verdict", async () => {
  for (const pattern of ["^([a-z]+-?)+$", "^(?=(a+)+$)", "(a|aa)+$", String.raw`^(a+)+\1$`]) {
    const schema = `{items: {pattern: r"${pattern}"}, patternProperties: {r"${pattern}": false}}`;
    const text = `"${"a".repeat(80)}!"`;
    assert.deepEqual([await codes(schema, `[${text}]`), await codes(schema, `{${text}: 1}`)], [["schema"], []]);
  }
});

test("an empty identifier or an unclosed object gets no violation besides its error", async () => {
  assert.deepEqual(await codes('{type: "object"}', "Id()"), ["invalid-identifier"]);
  assert.deepEqual(await codes('{required: ["b"]}', "{a: 1"), ["unclosed"]);
});

test("a pattern that is slow even so is given up, and named", async () => {
  const [found] = await validate(String.raw`{pattern: r"^(a*)*(a*)*(a*)*\1\2\3$"}`, `"${"a".repeat(200)}!"`);
  assert.equal(found.code, "schema-unavailable");
  assert.match(found.message, /its pattern \^\(a\*\).* takes too long/);
});

test("a match that pauses gives the same verdicts, also where one decides which is needed next", async () => {
  const [slow, slower] = ["^(a|a?)+$", "^(a|a?)+!$"];
  const chain = `{if: {pattern: "${slow}"}, then: {maxLength: 1}, else: {not: {pattern: "${slower}"}}}`;
  const texts = ["", "!", "?"].map((end) => `"${"a".repeat(30_000)}${end}"`);
  const found = await Promise.all(texts.map((text) => codes(`{items: ${chain}}`, `[${text}, ${text}]`)));
  assert.deepEqual(found, [["schema", "schema"], ["schema", "schema"], []]);
  const keys = `{patternProperties: {"${slow}": {type: "string"}}, unevaluatedProperties: {type: "integer"}}`;
  assert.deepEqual(await codes(keys, `{${texts[0]}: "x", ${texts[1]}: 1}`), []);
});

test("unevaluatedProperties sees what a $recursiveRef beside it has evaluated", async () => {
  const schema = `{"$schema": "https://json-schema.org/draft/2019-09/schema", "$recursiveAnchor": true,
    properties: {a: {}, inner: {"$recursiveRef": "#", unevaluatedProperties: false}}}`;
  assert.deepEqual([await codes(schema, "{inner: {a: 1}}"), await codes(schema, "{inner: {b: 1}}")], [[], ["schema"]]);
});
