import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { DEFAULT_FORMAT, formatEdits } from "../../../service/format/format.ts";
import { applyEdits } from "../../../service/text/edits.ts";
import { analyse, spelledValue } from "../../support/documents.js";
import { seeded } from "../../support/random.js";
import { rounds, validDocument, validLines } from "../../support/samples.js";
import { startServer } from "../../support/server.js";
import { applyTextEdits, textIn } from "../../support/text.js";

const server = await startServer();
after(() => server.stop());

const served = async (text, options, opening) =>
  applyTextEdits(text, await (await server.open(text, opening)).format(options));
const format = (text, { lines, ...options } = {}) =>
  applyEdits(text, formatEdits(analyse(text, { lines }).tree, { ...DEFAULT_FORMAT, ...options }));

for (const line of readFileSync(new URL("../../cases/format.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")) {
  const { name, text, formatted } = JSON.parse(line);
  test(`formats: ${name}`, async () => assert.equal(await served(text), formatted));
}

for (const [text, formatted, options] of [
  ["[ /* a */1/* b */ ,/* c */2 , /* d */ ]", "[/* a */ 1 /* b */, /* c */ 2 /* d */]\n"],
  ["[\n1, /* two */ 2 /* end */]", "[\n  1,\n  /* two */ 2, /* end */\n]\n"],
  ["{ // head\na: 1 // one\n, b: 2}", "{ // head\n  a: 1, // one\n  b: 2,\n}\n"],
  ["{a: // why\n1}", "{\n  a: // why\n    1,\n}\n"],
  ["// a\n\n\n// b\n1 // c\n\n\n// d", "// a\n\n// b\n1 // c\n\n// d\n"],
  ["[A/b( 1 )]", "[A/b(1)]\n"],
  ["Id  (1)", "Id(1)\n"],
  ["\uFEFF [1 ]", "\uFEFF[1]\n"],
  ['["a\nb",\r\n1]', '[\r\n  "a\nb",\r\n  1,\r\n]\r\n'],
  ["[1,\r2]", "[\r  1,\r  2,\r]\r"],
  ['{"a": [1,\n2,],\n}', '{\n  "a": [\n    1,\n    2\n  ]\n}\n', { trailingCommas: false }],
  ["{a: [1, 2], bb: [1, 2]}", "{\n  a: [1, 2],\n  bb: [\n    1,\n    2,\n  ],\n}\n", { lineWidth: 12 }],
  ["Id([1,2])", "Id([1, 2])\n", { lineWidth: 10 }],
  ["Id([1,2])", "Id([\n  1,\n  2,\n])\n", { lineWidth: 9 }],
  ["{a:1}\n\n\n [1,2] // c\n3", "{a: 1}\n\n[1, 2] // c\n3\n", { lines: true, lineWidth: 3 }],
]) {
  test(`formats ${JSON.stringify(text)}`, () => assert.equal(format(text, options), formatted));
}

test("indents as the editor says", async () => {
  assert.equal(await served("[\n1]", { tabSize: 4 }), "[\n    1,\n]\n");
  assert.equal(await served("[\n1]", { insertSpaces: false }), "[\n\t1,\n]\n");
});

test("leaves a file with a structural error alone", async () => {
  for (const text of [
    "{a:1 b:2}",
    "[1,",
    '["a ]',
    "1  2",
    "Rgb(1,2)",
    "[1 a: , 2]",
    "[x://y(1 )]",
    "{a = 1}",
    "  // nothing",
    "[1 ] # note",
    "",
  ]) {
    assert.deepEqual(await (await server.open(text)).format(), [], text);
  }
});

test("edits are small, and are merged past a thousand", async () => {
  const small = "{\n  a:1,\n    b: 2\n}\n";
  const edits = await (await server.open(small)).format();
  assert.deepEqual(
    edits.map(({ range, newText }) => [textIn(small, range), newText]),
    [
      ["", " "],
      ["  ", ""],
      ["", ","],
    ],
  );

  const text = `[\r\n${'{a:"😀"},\r\n'.repeat(5000)}]`;
  const merged = await (await server.open(text)).format();
  assert.equal(merged.length, 1000);
  assert.equal(applyTextEdits(text, merged), `[\r\n${'  {a: "😀"},\r\n'.repeat(5000)}]\r\n`);
});

test("with comments in every gap, none is lost, the value stays, and a second run changes nothing", () => {
  const commentsOf = ({ text, comments }) => comments.map(({ start, end }) => text.slice(start, end));
  for (const seed of rounds(1500)) {
    const random = seeded(seed);
    const lines = random.chance(0.1);
    const shape = {
      comments: random.pick([0, 0.1, 0.6]),
      breaks: random.pick([0, 0.03, 0.3]),
      eols: random.pick([["\n"], ["\r\n"], ["\n", "\r", "\r\n"]]),
    };
    const text = lines ? validLines(random) : validDocument(random, shape);
    const options = {
      ...DEFAULT_FORMAT,
      indent: random.pick(["  ", "\t"]),
      trailingCommas: random.chance(0.7),
      lineWidth: random.pick([undefined, 20, 60]),
    };
    const before = analyse(text, { lines }).tree;
    const edits = formatEdits(before, options);
    const formatted = analyse(applyEdits(text, edits), { lines }).tree;
    const context = `seed ${seed}: ${JSON.stringify(text)}\n${JSON.stringify(formatted.text)}`;
    assert.ok(formatted.wellFormed, context);
    assert.deepEqual(spelledValue(formatted), spelledValue(before), context);
    assert.deepEqual(commentsOf(formatted), commentsOf(before), context);
    assert.deepEqual(formatEdits(formatted, options), [], context);
    for (const offset of edits.flatMap(({ start, end }) => [start, end])) {
      assert.doesNotMatch(
        text.slice(Math.max(0, offset - 1), offset + 1),
        /^(?:\r\n|[\uD800-\uDBFF][\uDC00-\uDFFF])$/,
        context,
      );
    }
  }
});
