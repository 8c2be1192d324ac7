import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";

test("fmt writes no trailing commas to a JSON file, whatever its ending's case", (t) => {
  const text = '{\n"a": [\n1]}';
  const json = '{\n  "a": [\n    1\n  ]\n}\n';
  const { duper, read } = workspace(t, { "a.json": text, "b.JSONC": text, "c.duper": text });
  assert.equal(duper(["fmt", "-f", "a.json"]).stdout, json);
  assert.equal(duper(["fmt", "c.duper", "-o", "d.json"]).status, 0);
  assert.equal(duper(["fmt", "a.json", "b.JSONC", "c.duper"]).status, 0);
  assert.deepEqual([read("a.json"), read("b.JSONC"), read("d.json")], [json, json, json]);
  assert.equal(read("c.duper"), '{\n  "a": [\n    1,\n  ],\n}\n');
  assert.equal(duper(["fmt", "--check", "a.json"]).status, 0);
});

test("fmt -o refuses an ending that the text does not fit", (t) => {
  const files = { "a.duper": "{a: 1}", "b.duper": "[\n1] // c", "c.duperl": "1\n2\n", "z.json": "kept" };
  const { duper, read } = workspace(t, files);
  for (const [input, output, status] of [
    ["a.duper", "z.json", 2],
    ["b.duper", "z.json", 2],
    ["b.duper", "z.jsonc", 0],
    ["b.duper", "z.duperl", 2],
    ["c.duperl", "z.duper", 2],
    ["c.duperl", "z.json", 2],
    ["c.duperl", "z.ndjson", 0],
    ["c.duperl", "z.txt", 0],
  ]) {
    assert.equal(duper(["fmt", input, "-o", output]).status, status, `${input} to ${output}`);
  }
  assert.equal(read("z.json"), "kept");
});

for (const [name, text, fixed = text] of [
  ["a.json", '["\\uD83D\\uDE00", 1e06]'],
  ["a.json", "{'a': 'x', \"b\": True \"c\": None}", '{"a": "x", "b": true, "c": null}'],
  ["a.json", '["C:\\Users\\me", "\\u{1F600}", "\0", "it\\\'s"]', '["C:\\\\Users\\\\me", "😀", "\\u0000", "it\'s"]'],
  ["a.json", '{"a": 1;}'],
  ["a.json", "{a = 1}"],
  ["a.json", "[Rgb(1, 2), True]"],
  ["a.json", "[1] # note"],
  ["a.jsonc", "[1] # note", "[1] // note"],
  ["a.json", "// note\n[True]", "// note\n[true]"],
  ["a.JSONL", "{'a': 1}\n{a: True}\n[\"\\uD83D\\uDE00\"]\n", '{"a": 1}\n{a: True}\n["\\uD83D\\uDE00"]\n'],
]) {
  test(`check --fix on ${JSON.stringify(text)} in ${name}`, (t) => {
    const { duper, read } = workspace(t, { [name]: text });
    duper(["check", "--fix", name]);
    assert.equal(read(name), fixed);
  });
}

test("a JSON file stays JSON when it is written through a link with a Duper ending", (t) => {
  const { duper, read, path } = workspace(t, { "a.json": '{\n"a": "\\ud83d\\ude00"}' });
  symlinkSync("a.json", path("link.duper"));
  for (const args of [
    ["fmt", "."],
    ["check", "--fix", "."],
    ["set", "link.duper", ".b", "Id((0xFF,))"],
  ])
    assert.equal(duper(args).status, 0, args.join(" "));
  assert.deepEqual(JSON.parse(read("a.json")), { a: "😀", b: [255] });
});

test("JSON Lines keeps its LFs under end_of_line = cr", (t) => {
  const { duper, read } = workspace(t, { ".editorconfig": "[*]\nend_of_line = cr\n", "a.jsonl": "[1,2]\n3\n" });
  assert.equal(duper(["fmt", "a.jsonl"]).status, 0);
  assert.equal(read("a.jsonl"), "[1, 2]\n3\n");
});

test("valid JSON under any ending but Duper's stays JSON", (t) => {
  const json = '{"a":\n[1e06, "\\uD83D\\uDE00"]}';
  const names = ["map.geojson", "n.ipynb", "composer.lock", ".babelrc", "plain"];
  const files = { ...Object.fromEntries(names.map((name) => [name, json])), ".eslintrc": "{}", "own.conf": "{a:\n1}" };
  const { duper, read } = workspace(t, files);
  for (const command of [["fmt"], ["check", "--fix"]]) duper([...command, ...Object.keys(files)]);
  for (const name of names) assert.equal(read(name), '{\n  "a": [1e06, "\\uD83D\\uDE00"]\n}\n', name);
  assert.equal(read("own.conf"), "{\n  a: 1,\n}\n");
  duper(["set", ".eslintrc", ".root", "A({b: (0x10, '12:30')})"]);
  assert.equal(read(".eslintrc"), '{"root": {"b": [16, "12:30"]}}\n');

  const piped = (...args) => duper(["fmt", ...args], "[1,\n2]").stdout;
  assert.equal(piped("--stdin-filepath", "new.geojson"), "[\n  1,\n  2\n]\n");
  assert.equal(piped(), "[\n  1,\n  2,\n]\n");
  piped("-o", "map.geojson");
  assert.equal(duper(["fmt", "-o", "map.geojson"], "{a: 1}").status, 2);
  assert.equal(read("map.geojson"), "[\n  1,\n  2\n]\n");
});

test("--fix gives the true reason for holding fixes back", (t) => {
  const { duper } = workspace(t, { "a.json": "{a: 1 b: 2}", "b.duper": "[True, 1", "c.duper": "['Ann', '0930']" });
  const reason = (name) => duper(["check", "--fix", name]).stderr.match(/held back\. (.*)/)[1];
  assert.match(reason("a.json"), /would still not be JSON/);
  assert.match(reason("b.duper"), /other errors/);
  assert.match(reason("c.duper"), /take a guess/);
});
