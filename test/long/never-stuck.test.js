// Schemas that ask for endless or exponential work. Each gets a verdict or a short answer.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { workspace } from "../support/cli.js";
import { completions } from "../support/completion.js";
import { startValidator } from "../support/schemas.js";
import { startServer } from "../support/server.js";

const validateText = await startValidator();
const validate = (schema, text) => validateText(JSON.stringify(schema), text);
const summary = async (schema, text) => (await validate(schema, text)).map(({ code, on }) => `${code} ${on}`);
const server = await startServer({
  capabilities: { textDocument: { completion: { completionItem: { snippetSupport: true } } } },
  clientInfo: { name: "helix" },
});
after(() => server.stop());

const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const object = (count, entry) => Object.fromEntries(range(count, entry));

/** `level` is given a reference to the next level. */
function nested(count, level, last) {
  const reference = (index) => ({ $ref: `#/$defs/d${index}` });
  return {
    ...reference(0),
    $defs: object(count + 1, (at) => [`d${at}`, at < count ? level(reference(at + 1), at) : last]),
  };
}
const underKey = ({ $ref, $defs }) => ({ properties: { a: { $ref } }, $defs });

async function labels(schema, sample) {
  await server.configure({ schemas: { "*.duper": schema } });
  return [...(await completions(server, sample)).keys()];
}

const EXPRESSION = {
  oneOf: [
    { type: "number" },
    ...range(10, (index) => ({
      type: "object",
      required: ["op", "args"],
      properties: { args: { type: "array", items: { $ref: "#" } }, op: { const: `op${index}` } },
    })),
  ],
};
const expression = (depth, leaf) => `${"{args: [".repeat(depth)}${leaf}${'], op: "op9"}'.repeat(depth)}`;

test("a grammar of expressions gets its verdict at any depth", async () => {
  for (const depth of [5, 500]) {
    assert.deepEqual(await summary(EXPRESSION, expression(depth, "1")), []);
    const [found, ...others] = await validate(EXPRESSION, expression(depth, '"x"'));
    assert.deepEqual([found.on, found.message, others], ['"x"', "Expected a number or an object, not a string.", []]);
  }
  assert.deepEqual(await labels(EXPRESSION, expression(30, "{‸}")), ["op", "args"]);
});

for (const [name, level] of Object.entries({
  anyOf: (next, at) => ({
    anyOf: [
      { ...next, title: "One" },
      { ...next, minProperties: at % 2 },
    ],
  }),
  allOf: (next) => ({ allOf: [next, next, { ...next, title: "Again" }] }),
  if: (next) => ({
    allOf: [
      { if: false, else: next },
      { if: { not: {} }, else: next },
    ],
  }),
  unevaluatedProperties: (next) => ({ allOf: [next, next], properties: { a: true }, unevaluatedProperties: false }),
})) {
  test(`forty levels of ${name} that each double the ways give one diagnostic, and completion`, async () => {
    const schema = nested(40, level, { required: ["z"], properties: { z: {} } });
    assert.deepEqual(
      (await validate(schema, "{a: 1}")).map(({ message }) => message),
      ['The key "z" is missing.'],
    );
    assert.deepEqual(await summary(schema, "{a: 1, z: 1}"), []);
    assert.deepEqual(await labels(schema, "{a: 1, ‸}"), ["z"]);
  });
}

test("completion passes forty choices that end in false, and goes on to what follows", async () => {
  const deadEnd = nested(40, (next, at) => ({ anyOf: [next, { ...next, minimum: at }] }), false);
  assert.deepEqual(await labels(underKey(deadEnd), "{a: ‸}"), []);
  assert.deepEqual(await labels(underKey(deadEnd), "{‸}"), []);
  const beside = { properties: { a: { anyOf: [{ $ref: deadEnd.$ref }, { const: 1 }] } }, $defs: deadEnd.$defs };
  assert.deepEqual(await labels(beside, "{a: ‸}"), ["1"]);
});

test("the fix for missing keys that each need the same keys is short", async () => {
  const keys = [..."abcdefghijklmnopqrstuvwxyz"];
  const properties = Object.fromEntries(keys.map((key) => [key, { $ref: "#" }]));
  const [{ fixes }] = await validate({ type: "object", required: keys, properties }, "{}");
  assert.deepEqual(fixes, [`{${keys.map((key) => `${key}: {}`).join(", ")}}`]);
});

test("a huge default is no placeholder", async () => {
  const schema = { required: ["a"], properties: { a: { type: "array", default: range(50_000, Number) } } };
  assert.deepEqual((await validate(schema, "{}"))[0].fixes, ["{a: []}"]);
});

test("a snippet that is never closed is read in one pass, and an endless one is not offered", async () => {
  const bodies = [`\${1|${"a".repeat(90_000)}`, `${" ".repeat(90_000)}1`, `\${1|${"a".repeat(200_000)}`];
  const defaultSnippets = bodies.map((bodyText, index) => ({ label: `s${index}`, bodyText }));
  await server.configure({ schemas: { "*.duper": { items: { type: "null", defaultSnippets } } } });
  const items = await (await server.open("[]")).request("completion", { position: { line: 0, character: 1 } });
  assert.deepEqual(
    items.map(({ label }) => label),
    ["s0", "s1", "null"],
  );
});

test("a description that overflows the Markdown parser costs no key", async () => {
  const properties = { a: { markdownDescription: "> ".repeat(1990) }, b: {} };
  assert.deepEqual(await labels({ properties }, "{‸}"), ["a", "b"]);
});

test("a list too long to guess from is still counted", async () => {
  const [{ message }] = await validate({ enum: range(20_000, (index) => `v${index}`) }, '"x"');
  assert.match(message, /^Expected "v0", .*"v11" or 19988 more, not "x".$/);
});

test("a schema that applies itself without end says so, and what was found before stands", async () => {
  const schema = { properties: { a: { type: "null" }, b: { allOf: [{ $ref: "#/properties/b" }] } } };
  const found = await validate(schema, "{a: 1, b: 1}");
  assert.deepEqual(
    found.map(({ code }) => code),
    ["schema-unavailable", "schema"],
  );
  assert.match(found[0].message, /refers to itself without end/);
});

test("a choice that is a branch of itself is explained", async () => {
  assert.deepEqual(await summary({ anyOf: [{ type: "string", anyOf: [{ $ref: "#" }] }] }, "1"), ["schema 1"]);
});

test("work past the allowance is given up, and said to be", (t) => {
  const { duper } = workspace(t, {
    "s.json": JSON.stringify({ allOf: range(5000, (index) => ({ minLength: index })) }),
  });
  const { stdout } = duper(["check", "--schema=s.json"], `"${"a".repeat(100_000)}"`);
  assert.match(stdout, /warning\[schema-unavailable\]: The schema cannot be applied: it takes too long/);
});

test("no number of deprecated values hides an error, and a huge list that fails a choice hears where", (t) => {
  const list = (type) => ({ type: "array", items: { type } });
  const { duper } = workspace(t, {
    "old.json": JSON.stringify({ properties: { list: { items: { deprecated: true } }, last: { type: "null" } } }),
    "choice.json": JSON.stringify({ properties: { list: { anyOf: [list("string"), list("boolean")] } } }),
  });
  const text = `{list: [${"1,".repeat(260_000)}], last: 1}`;
  const firstError = (schema) =>
    JSON.parse(duper(["check", "--format=json", `--schema=${schema}`], text).stdout).find(
      ({ code }) => code === "schema",
    );
  assert.equal(firstError("old.json").message, "Expected null, not an integer.");
  assert.equal(firstError("choice.json").message, "Expected a string or a boolean, not an integer.");
});

test("a list of values that is slow to try gives those found so far", async () => {
  const allOf = range(300, (index) => ({ pattern: `^(?!x${index})` }));
  const offered = await labels({ items: { enum: range(9000, (index) => `v${index}`), allOf } }, "[‸]");
  assert.deepEqual(offered.slice(0, 2), ['"v0"', '"v1"']);
});
