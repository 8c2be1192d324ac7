import assert from "node:assert/strict";
import { test } from "node:test";
import { workspace } from "../../support/cli.js";
import { startEditor } from "../../support/editor.js";
import { casesOf } from "../../support/foreign.js";
import { applyTextEdits } from "../../support/text.js";

const editor = await startEditor();
const conversions = async (document) =>
  (await document.actions({ only: ["quickfix"] })).filter(({ title }) => /^Convert .*to Duper/.test(title));

test("a file in another format gets one diagnostic that names it, and an action that converts it", async () => {
  for (const [name, text, duper] of [
    ["YAML", "# c\nname: web\nports:\n  - 80\n", '{\n  // c\n  name: "web",\n  ports: [\n    80,\n  ],\n}\n'],
    ["YAML", "\uFEFFa: x\r\nb: y\r\n", '\uFEFF{\r\n  a: "x",\r\n  b: "y",\r\n}\r\n'],
    ["YAML", "--- 1\n--- 2\n", "[\n  1,\n  2,\n]\n"],
    ["TOML", '[t]\na = "x"\n', '{\n  t: {\n    a: "x",\n  },\n}\n'],
    ["JSON5", "{a: 'x', b: ['y', .5]}", '{a: "x", b: ["y", 0.5]}\n'],
    ["JSON5", "export default {a: 1};\n", "{a: 1}\n"],
    ["Rust", "MyPoint{x:5,y:7}", "MyPoint({x: 5, y: 7})\n"],
    ["Rust", "Cream::Vanilla\n", 'Cream("Vanilla")\n'],
    ["Rust", "[P { a: Some(1) }, P { a: None }]", "[P({a: 1}), P({a: null})]\n"],
    [".io", "|\n\ta->|1|\n|", "{\n  a: 1,\n}\n"],
  ]) {
    const document = await editor.at(`${text}‸`);
    assert.deepEqual(
      document.diagnostics.map(({ code, message }) => [code, message.includes(name)]),
      [["foreign-format", true]],
      text,
    );
    const [action, ...others] = await document.actions({ only: ["quickfix"] });
    assert.deepEqual([document.apply(action.edit), others], [duper, []]);
  }
});

test("the documents that the crates print are told for what they are", async () => {
  for (const { text } of [...casesOf("rust"), ...casesOf("io")].filter(({ name }) => name.endsWith("document")))
    assert.deepEqual(
      (await editor.open(text)).diagnostics.map(({ code }) => code),
      ["foreign-format"],
      text,
    );
});

test("broken Duper is not taken for another format", async () => {
  const long = `[\n${'  {a: 1, b: "x"},\n'.repeat(500)}`;
  for (const text of [
    ...casesOf("diagnostics").map(({ text }) => text),
    "a: hello,\nb: world,\n",
    "id: Uuid('x')\nb: word\n",
    "{a: \"x\", b: \"y\", c: 'p', d: 'q'}",
    "{a: '2025-02-30', b: '2025-13-01', c: '25:00'}",
    "{a: Id {x: 1}, b: None}",
    "[Id {x: 1}, Id({x: None})]",
    "Config(a: 1, b: null, c: Ms(Inner(4)))",
    ...["Port(80)", "(1, 2)", 'b"x"', "1 // note"].map((value) => `name: web\nsub:\n  a: ${value}\n`),
    "[1]\n[2]\n",
    "// c\n- 1\n- 2\n",
    `[(${"/".repeat(200)}\n x y`,
    `['x', 'y', 'z', ${long}]]`,
  ]) {
    const { diagnostics } = await editor.open(text);
    assert.ok(!diagnostics.some(({ code }) => code === "foreign-format"), text.slice(0, 80));
  }
});

test("the action's title warns of a value that changes", async () => {
  const [{ title }] = await conversions(await editor.at("a: .nan\nb: 007\n‸"));
  assert.match(title, /^Convert from YAML to Duper \(Duper has no NaN.*More warnings: 1\.\)$/);
});

test("a selection is converted in its place", async () => {
  for (const [sample, duper] of [
    ["{\n  a: ‸P { x: Some(1) },‸\n}", "{\n  a: P({x: 1}),\n}"],
    ["{\n  a: 1,\n‸  b: x # c\n  d:\n    - 2\n‸}", '{\n  a: 1,\n  b: "x", // c\n  d: [\n    2,\n  ],\n}'],
    ["[\n  1,\n  ‸{a: 'x', b: 'y'}‸,\n  Id(2),\n]", '[\n  1,\n  {a: "x", b: "y"},\n  Id(2),\n]'],
  ]) {
    const document = await editor.at(sample);
    const [action] = await conversions(document);
    assert.equal(document.apply(action.edit), duper);
  }
  for (const sample of ["{\n‸  a: 1\n  b: 2,‸\n}", "[‸P({x: 1})‸, oops]", "[‸hello‸]"])
    assert.deepEqual(await conversions(await editor.at(sample)), [], sample);
});

test("duper/paste converts any format to what its place takes", async () => {
  const paste = async (sample, text, languageId) => {
    const { uri, range, text: before } = await editor.at(sample, languageId);
    const result = await editor.connection.sendRequest("duper/paste", { textDocument: { uri }, range, text });
    return result.edit ? applyTextEdits(before, [result.edit]) : result.problem.message;
  };
  assert.equal(await paste("‸", '{"a": 1}'), "{a: 1}\n");
  assert.equal(await paste("{a: ‸, b: 1}", "Tint(1, 2)"), "{a: Tint((1, 2)), b: 1}");
  assert.equal(await paste("[‸, 1]", "'x' // c"), '["x" // c\n, 1]');
  assert.equal(await paste("{\n  ‸\n}", "a = 1\nb = 2"), "{\n  a: 1,\n  b: 2,\n}");
  assert.equal(await paste("{\n  k:\n  ‸\n}", "a = 1"), "{\n  k:\n  {\n    a: 1,\n  }\n}");
  assert.equal(await paste("1\n‸", "a: x\n---\nb: y", "duperl"), '1\n{a: "x"}\n{b: "y"}\n');
  assert.match(await paste("‸", "a: x\na: y"), /already in this map/);
  assert.match(await paste("‸", "just some words"), /double quotes/);
});

test("duper/convert takes the other formats", async () => {
  const ask = (params) => editor.connection.sendRequest("duper/convert", params);
  assert.deepEqual(await ask({ text: "A(1)", from: "rust", variants: ["A"], to: "io" }), {
    text: "|\n\tA->|1|\n|",
    problem: null,
  });
  assert.deepEqual(await ask({ text: "1\n---\nx", from: "auto", fileName: "a.yml", to: "duper" }), {
    text: '1\n"x"\n',
    lines: true,
    problem: null,
  });
  await assert.rejects(ask({ text: "1", from: "xml", to: "duper" }), { code: -32602 });
});

test("the commands name the format too, and --fix leaves such a file alone", (t) => {
  const files = {
    "y.duper": "# c\n- 1\n- 2\n",
    "r.duper": "P { a: Some(1), b: None, c: X }\n",
    "t.duper": "# c\n[t]\na = 'x'\nb = 1\n",
  };
  const { duper, read } = workspace(t, files);
  for (const [name, text] of Object.entries(files)) {
    for (const args of [["check", "--fix"], ["fmt"], ["convert", "--to", "json"]]) {
      const { status, stdout, stderr } = duper([...args, name]);
      assert.deepEqual([status, (stdout + stderr).match(/error\[.*?\]/g)], [1, ["error[foreign-format]"]]);
    }
    assert.equal(read(name), text);
  }
});
