import assert from "node:assert/strict";
import { test } from "node:test";
import { startEditor } from "../../support/editor.js";
import { applyTextEdits, textIn } from "../../support/text.js";

const editor = await startEditor();

async function paste(sample, text, languageId) {
  const { uri, range, text: before } = await editor.at(sample, languageId);
  const { edit, problem } = await editor.connection.sendRequest("duper/paste", { textDocument: { uri }, range, text });
  return { after: edit && applyTextEdits(before, [edit]), problem };
}

for (const [sample, text, expected, languageId] of [
  ["{\n  a: 0,\n  ‸\n}", '"k": 1, "m": [1, 2],', "{\n  a: 0,\n  k: 1, m: [1, 2],\n}"],
  ["{a: 0, ‸}", '"k": 1, "m": [1, 2],\n', "{a: 0, k: 1, m: [1, 2]}"],
  ["{‸a: 0}", "k: Id(1), m: '12:30'", "{k: Id(1), m: '12:30', a: 0}"],
  ["{a: 0‸}", ', "k": 1', "{a: 0, k: 1}"],
  ["{a: 0‸, z: 9}", "k: 'x', m: .5", '{a: 0, k: "x", m: 0.5, z: 9}'],
  ["{‸a: 0‸, z: 9}", "k: 1,", "{k: 1, z: 9}"],
  ["{\n  a: 0 // c\n  ‸\n}", '"k": 1,\n"m": 2', "{\n  a: 0, // c\n  k: 1,\n  m: 2,\n}"],
  [
    "{\r\n\t‸\r\n}",
    '    // why\n    "k": {\n      "x": 1\n    },\n    "m": 2 // last\n',
    "{\r\n\t// why\r\n\tk: {\r\n\t  x: 1,\r\n\t},\r\n\tm: 2, // last\r\n}",
  ],
  ["{‸}", "k: 1, /* c */", "{k: 1, /* c */\n}"],
  ["{\n  ‸\n}", "k: http://a", '{\n  k: "http://a",\n}'],
  ["{‸}", "k: 1_000", "{k: 1_000}"],
  ["{‸}", "k: '2024-01-05'", "{k: '2024-01-05'}"],
  ["[‸]", "A(1), (1, 2),", "[A(1), (1, 2)]"],
  ["{‸}", "k: 1, // c", "{k: 1, // c\n}"],
  ["{\n  ‸\n}", 'k: "a\n  b",\nm: 1,', '{\n  k: r"a\n  b",\n  m: 1,\n}'],
  ["{\n  ‸\n}", "k: |\n  a\n    b\n\nm: 1", '{\n  k: r"a\n  b\n",\n\n  m: 1,\n}'],
  ["{\r\n  ‸\r\n}", "k: |\n  a\n  b\nm: 1", '{\r\n  k: "a\\nb\\n",\r\n  m: 1,\r\n}'],
  ["{\n  ‸\n}", '{"k": 1},', "{\n  k: 1,\n}"],
  ["[0, ‸]", "1, 'x', [2],", '[0, 1, "x", [2]]'],
  ["(‸0)", "1, 2", "(1, 2, 0)"],
  ["[\n  0,\n  ‸\n]", '{"a": 1},\n{"a": 2}, // c', "[\n  0,\n  {a: 1},\n  {a: 2}, // c\n]"],
  ["[\n  ‸\n  0,\n]", '{\n  "a": 1\n},', "[\n  {\n    a: 1,\n  },\n  0,\n]"],
  ["[0, ‸]", '"k": 1, "m": 2,', "[0, {k: 1, m: 2}]"],
  ["{a: ‸, z: 9}", '"k": 1, "m": 2,', "{a: {k: 1, m: 2}, z: 9}"],
  ["{a: ‸, z: 9}", "1, 2,", "{a: [1, 2], z: 9}"],
  ["{a: Id(‸)}", '"x",', '{a: Id("x")}'],
  ["‸", '"k": 1,\n"m": 2,', "{\n  k: 1,\n  m: 2,\n}\n"],
  ["1\n{a: 0, ‸}", '"k": 1, // c\n"m": 2,', "1\n{a: 0, k: 1, /* c */ m: 2}", "duperl"],
]) {
  test(`${JSON.stringify(text)} is pasted at ${JSON.stringify(sample)}`, async () => {
    assert.equal((await paste(sample, text, languageId)).after, expected);
    assert.deepEqual((await editor.open(expected, { languageId })).diagnostics, []);
  });
}

test("what is wrong with loose items is placed in the clipboard's text", async () => {
  for (const [text, on, message, isPasted] of [
    ["k: Id(1), k: 2,", "k", /already/, false],
    ["1, 2,", "1", /no keys/, false],
    ["k: undefined,", "undefined", /becomes null/, true],
  ]) {
    const { after, problem } = await paste("{‸}", text);
    assert.deepEqual([textIn(text, problem.range), after !== null], [on, isPasted], text);
    assert.match(problem.message, message);
  }
});
