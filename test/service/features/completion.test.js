import assert from "node:assert/strict";
import { after, test } from "node:test";
import { TEMPORAL_TYPES } from "../../../core/temporal/types.ts";
import { accepted, completions, WITH_SNIPPETS } from "../../support/completion.js";
import { analyse } from "../../support/documents.js";
import { seeded } from "../../support/random.js";
import { rounds, scaled, validDocument } from "../../support/samples.js";
import { startServer } from "../../support/server.js";
import { offsetsIn, positionAt } from "../../support/text.js";

const env = { TZ: "Asia/Tokyo" };
const servers = [await startServer({ env, capabilities: WITH_SNIPPETS }), await startServer({ env, capabilities: {} })];
after(() => Promise.all(servers.map((server) => server.stop())));

const labels = async (sample, options) => [...(await completions(servers[0], sample, options)).keys()];

test("a value may be a keyword, a Temporal type with a valid value, or an identifier of the file", async () => {
  const offered = await completions(servers[0], '{id: Sku("a$1"), b: ‸}');
  assert.deepEqual(new Set(offered.keys()), new Set(["true", "false", "null", ...TEMPORAL_TYPES, "Sku"]));
  for (const text of offered.values()) assert.deepEqual(analyse(text).diagnostics, [], text);
  const instant = Date.parse(offered.get("Instant").match(/'(.*)'/)[1]);
  assert.equal(
    offered.get("ZonedDateTime").match(/'(.*)'/)[1],
    `${new Date(instant + 9 * 3_600_000).toISOString().slice(0, 19)}+09:00[Asia/Tokyo]`,
  );
});

for (const [sample, label, result] of [
  ["{a: tr‸}", "true", "{a: true}"],
  ["{a:‸\n b: 1}", "null", "{a: null,\n b: 1}"],
  ["[1 ‸]", "null", "[1, null]"],
  ["[‸ /* c */ 1]", "null", "[null, /* c */ 1]"],
  ["{a: [1, ‸", "true", "{a: [1, true"],
  ["‸", "null", "null"],
  ["Id(‸)", "null", "Id(null)"],
  ["[Plain‸('2024-01-01')]", "PlainDate", "[PlainDate('2024-01-01')]"],
  ['[Sku("a$1\\\\}"), S‸]', "Sku", '[Sku("a$1\\\\}"), Sku("a$1\\\\}")]'],
  ["{\n  a: Duration('‸\n  b: 1\n}", "'PT1H'", "{\n  a: Duration('PT1H'),\n  b: 1\n}"],
  ["Duration('‸')", "'PT1H'", "Duration('PT1H')"],
  ['[{a: 1, b: "x"}, {a: 2, ‸}]', "b", '[{a: 1, b: "x"}, {a: 2, b: ""}]'],
  ["[{a: 1, b: [1]}, {a: 2‸}]", undefined],
  ["[{a: 1, b: [1]}, {\n  a: 2 // c\n  ‸\n}]", "b", "[{a: 1, b: [1]}, {\n  a: 2, // c\n  b: []\n}]"],
  ["[{a: 1, big: true}, {\n  bi‸\n  a: 2\n}]", "big", "[{a: 1, big: true}, {\n  big: false,\n  a: 2\n}]"],
  ["[{a: 1, big: true}, {bi‸ a: 2}]", "big", "[{a: 1, big: true}, {big: false, a: 2}]"],
  ["[{a: 1, big: true}, {b‸x: 2}]", "big", "[{a: 1, big: true}, {big: false, x: 2}]"],
  ['[{"$k": 1}, {"‸"}]', "$k", '[{"$k": 1}, {"$k": 0}]'],
  ['[{key: 1}, {\n  "k‸\n}]', "key", '[{key: 1}, {\n  "key": 0\n}]'],
  [
    "[R({at: {day: '2024-01-01'}}), R({at: {‸}})]",
    "day",
    "[R({at: {day: '2024-01-01'}}), R({at: {day: '2024-01-01'}})]",
  ],
  ["'2024-01-01T00:00+09:00[Asia/To‸]'", "Asia/Tokyo", "'2024-01-01T00:00+09:00[Asia/Tokyo]'"],
  ["'2024-01-01T00:00+05:30[‸'", "Asia/Kolkata", "'2024-01-01T00:00+05:30[Asia/Kolkata]'"],
  ["[\n'2024-01-01T00:00Z[U‸\n1]", "UTC", "[\n'2024-01-01T00:00Z[UTC]',\n1]"],
  ["'2024-01-01[u-ca=‸]'", "u-ca=hebrew", "'2024-01-01[u-ca=hebrew]'"],
  ["[t‸ 1 2]", "true", "[true, 1 2]"],
  ["[Duration('‸ 'PT1S')]", "'PT1H'", "[Duration('PT1H' 'PT1S')]"],
  ["[1, // ‸\n]", undefined],
  ['["te‸xt"]', undefined],
  ["[12‸]", undefined],
  ["{} ‸", undefined],
]) {
  test(`completes ${JSON.stringify(sample)}, with and without snippets`, async () => {
    for (const server of servers) {
      const offered = await completions(server, sample);
      if (label) assert.equal(offered.get(label), result);
      else assert.deepEqual([...offered.keys()], []);
    }
  });
}

test("offers only the keys that a record lacks, in Duper Lines too", async () => {
  assert.deepEqual(await labels("[{a: 1, b: 2}, {b: 1, ‸}, {c: 3}]"), ["a", "c"]);
  assert.deepEqual(await labels("{a: 1, b: 2}\n{b: 1, ‸}", { languageId: "duperl" }), ["a"]);
});

test("after a zone, only calendars are offered", async () => {
  const offered = await completions(servers[0], "'2024-01-01T00:00Z[UTC][‸]'");
  assert.ok(offered.size > 10);
  for (const [label, text] of offered) assert.deepEqual([label.slice(0, 5), analyse(text).diagnostics], ["u-ca=", []]);
});

test("accepting any item anywhere in a valid document leaves it well formed", async () => {
  for (const seed of rounds(60)) {
    const random = seeded(seed);
    const text = `[${validDocument(random, { depth: 2 })},${validDocument(random, { depth: 2 })}]`;
    const document = await random.pick(servers).open(text);
    for (let count = 0; count < 15; count++) {
      const position = positionAt(text, random.below(text.length));
      for (const item of await document.request("completion", { position })) {
        const result = accepted(text, item);
        assert.ok(analyse(result).tree.wellFormed, `${JSON.stringify(text)}\n${JSON.stringify(result)}`);
      }
    }
  }
});

const SPEED = { enum: ["fast", "slow"] };
const SPEEDS = { "*": { properties: { mode: SPEED }, additionalProperties: SPEED, items: SPEED } };
const withSchema = await startServer({ initializationOptions: { schemas: SPEEDS } });
after(() => withSchema.stop());

for (const [sample, result] of [
  ['{\n  mode: "‸, // was "slow"\n}', '{\n  mode: "fast", // was "slow"\n}'],
  ['["‸ "slow"]', '["fast", "slow"]'],
  ['["f‸, "slow"]', '["fast", "slow"]'],
  ['["‸"slow"]', '["fast","slow"]'],
  ['["f‸ull speed"]', '["fastull speed"]'],
  ['["‸" "slow"]', '["fast", "slow"]'],
  ['{\n  mode: "‸ // 5"\n}', undefined],
]) {
  test(`completing ${JSON.stringify(sample)} keeps what follows`, async () => {
    assert.equal((await completions(withSchema, sample)).get('"fast"'), result);
  });
}

test("no completion removes text beyond the token being typed", async () => {
  const TYPED = ['"', '"f', '"m', "'", "'2024-01-01T00:00Z[", "'2024-01-01T00:00Z[U", "t", "m", "Plain", 'r"', ""];
  const BEFORE = ["[", '["slow", ', "{", "{mode: ", "{\n  a: 1,\n  mode: ", "[Duration(", '[{k: 1}, {"j": 2, '];
  const AFTER = ['"slow"', "'PT1S'", '// was "slow"\n', "// it's\n", '/* "a" */', "12", "true", 'b: "x"', "[1]", "\n"];
  let offered = 0;
  for (const seed of rounds(600)) {
    const random = seeded(seed);
    const [before, typed] = [random.pick(BEFORE), random.pick(TYPED)];
    const rest = Array.from({ length: 1 + random.below(3) }, () => random.pick([" ", ", "]) + random.pick(AFTER));
    const text = before + typed + rest.join("") + random.pick(["]", "}", "\n}", ")]", ""]);
    const cursor = before.length + typed.length;
    const document = await withSchema.open(text);
    const items = await document.request("completion", { position: positionAt(text, cursor) });
    await document.close();
    offered += Math.sign(items.length);
    const offsets = offsetsIn(text);
    for (const { textEdit, additionalTextEdits = [] } of items) {
      const [start, end] = offsets(textEdit.range);
      assert.ok(start >= before.length && end <= cursor, JSON.stringify([text, text.slice(start, end)]));
      for (const { range } of additionalTextEdits) assert.deepEqual(range.start, range.end);
    }
  }
  assert.ok(offered > scaled(200), `only ${offered} samples had items`);
});
