import assert from "node:assert/strict";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { Document } from "../../../service/analysis/document.ts";
import { finish } from "../../../service/budget/steps.ts";
import { SchemaStore } from "../../../service/schema/store.ts";
import { workspace } from "../../support/cli.js";
import { parser } from "../../support/documents.js";
import { startEditor } from "../../support/editor.js";
import { seeded } from "../../support/random.js";
import { randomSchema, randomValue } from "../../support/random-schemas.js";
import { edited, randomEdit, rounds } from "../../support/samples.js";
import { positionAt } from "../../support/text.js";

const server = await startEditor();
const folder = workspace({ after });

function randomText(random, depth, widest) {
  const spell = (value) => {
    const inside = () =>
      Object.entries(value).map(([key, one]) => (Array.isArray(value) ? "" : `${key}: `) + spell(one));
    const isScalar = typeof value !== "object" || value === null;
    const text = isScalar ? JSON.stringify(value) : Array.isArray(value) ? `[${inside()}]` : `{${inside()}}`;
    return random.chance(0.15) ? `Typed(${text})` : text;
  };
  return spell(randomValue(random, depth, widest));
}

/** Most leave the text well formed, where the most is reused. */
function randomChange(random, text) {
  const scalars = [...text.matchAll(/"[^"\n]*"|-?\d[\d.]*|true|false|null|\[\]|\{\}/g)];
  if (scalars.length === 0 || random.chance(0.2)) return randomEdit(random, text);
  const { index: start, 0: old } = random.pick(scalars);
  const value = randomText(random, 1);
  return {
    start,
    end: start + old.length,
    text: random.chance(0.8) ? value : `${old}, ${random.pick(["", "b: "])}${value}`,
  };
}

/** The diagnostics, their fixes, and what completion and hover say at a place. */
async function everything(document, position) {
  const range = { start: { line: 0, character: 0 }, end: { line: 1000, character: 0 } };
  const answers = await Promise.all([
    document.request("codeAction", { range, context: { diagnostics: [], only: ["quickfix"] } }),
    document.request("completion", { position }).then((items) => items.map(({ label }) => label)),
    document.request("hover", { position }),
  ]);
  return JSON.parse(JSON.stringify([document.diagnostics, answers]).replaceAll(document.uri, ""));
}

for (const ending of ["duper", "duperl"]) {
  test(`after any edits, a .${ending} file with a schema and a type has the results of a fresh one`, async () => {
    let errorCount = 0;
    for (const seed of rounds(20)) {
      const random = seeded(seed);
      const uri = (name) => pathToFileURL(folder.path(`${ending}${seed}/${name}.${ending}`)).href;
      const write = (name, text) => folder.write(`${ending}${seed}/${name}`, text);
      const [own, type] = [2020, 7].map((draft) => ({
        deprecated: random.chance(0.1),
        ...randomSchema(random, draft),
      }));
      write("own.json", JSON.stringify(own));
      write("type.json", JSON.stringify(type));
      write("list.json", '{"items": {"$ref": "own.json"}, "uniqueItems": true}');
      const schema = ending === "duper" ? "list.json" : "own.json";
      write("duper.config.duper", `{schemas: {"*.${ending}": "${schema}"}, types: {Typed: "type.json"}}`);
      const values = Array.from({ length: random.pick([2, 20]) }, () => randomText(random, 3, random.pick([3, 20])));
      let text = ending === "duper" ? `[${values.join(",\n")}]` : values.join("\n");
      const document = await server.open(text, { uri: uri("edited") });
      for (let step = 0; step < 8; step++) {
        const change = randomChange(random, text);
        const range = { start: positionAt(text, change.start), end: positionAt(text, change.end) };
        const before = text;
        text = edited(text, change);
        // An edit in a line ending, or in half a character, has no range.
        await document.change(/[\r\uD800-\uDFFF]/u.test(before + text) ? { text } : { range, text: change.text });
        const fresh = await server.open(text, { uri: uri(`fresh${step}`) });
        const position = positionAt(text, random.below(text.length));
        // What is said of a Temporal value that is being typed waits for a pause.
        if (!text.includes("'"))
          assert.deepEqual(
            await everything(document, position),
            await everything(fresh, position),
            `seed ${seed}: ${text}`,
          );
        errorCount += fresh.diagnostics.filter(({ code }) => code === "schema").length;
        await fresh.close();
      }
      await document.close();
    }
    assert.ok(errorCount > 200, `only ${errorCount} schema errors were compared`);
    assert.deepEqual(server.logs, []);
  });
}

test("a slow match has the same verdict whether or not the other matches have been kept", async () => {
  await server.configure({ schemas: { "slow.duper": { items: { pattern: "(?=.*x)" } } } });
  const others = Array(90).fill(`"${"x".repeat(1000)}"`);
  const document = await server.open(`["${"a".repeat(900)}", ${others}]`, { uri: "file:///test/slow.duper" });
  const codes = () => document.diagnostics.map(({ code }) => code);
  assert.deepEqual(codes(), ["schema"]);
  await document.change({ range: { start: { line: 0, character: 2 }, end: { line: 0, character: 3 } }, text: "b" });
  assert.deepEqual(codes(), ["schema"]);
});

const SLOW = { type: "string", pattern: "^(a|a?)+$" };
const slowTexts = Array.from({ length: 100 }, (_, index) => `"${"a".repeat(2000 + index)}"`);

for (const [name, text, lines, own, types] of [
  ["a list", `[${slowTexts}]`, false, { items: SLOW }, {}],
  [
    "a choice",
    `{list: [${slowTexts}]}`,
    false,
    { oneOf: [{ properties: { list: { items: SLOW } } }, { type: "null" }] },
    {},
  ],
  ["keys", `{${slowTexts.map((key) => `${key}: 1`)}}`, false, { propertyNames: SLOW }, {}],
  ["a type's uses", `[${slowTexts.map((one) => `{a: Slow(${one})}`)}]`, false, undefined, { Slow: SLOW }],
  ["Duper Lines", slowTexts.join("\n"), true, SLOW, {}],
]) {
  test(`an edit evaluates only what it changes, in ${name}`, async () => {
    const reference = (inline) => ({ uri: "test:/schema", inline });
    const schemas = new SchemaStore({ parser, run: finish }).setFor(
      own && reference(own),
      Object.entries(types).map(([type, schema]) => [type, reference(schema)]),
    );
    await Promise.all(schemas.all.map(({ loaded }) => loaded));
    const document = new Document(parser, text, lines);
    /** The evaluator pauses after a fixed number of steps, so the pauses measure its work. */
    const validate = () => {
      const steps = schemas.validate(finish(document.analyse()));
      for (let pauses = 0; ; pauses++) {
        const { done, value } = steps.next();
        if (done) return { pauses, errors: value.length };
      }
    };
    const whole = validate();
    const start = text.indexOf("aaa", text.length / 2) + 1;
    document.edit({ start, end: start, text: "!" });
    const again = validate();
    document.dispose();
    assert.deepEqual([whole.errors, again.errors], [0, 1]);
    assert.ok(again.pauses < whole.pauses / 5, `${again.pauses} pauses after the edit, and ${whole.pauses} before`);
  });
}
