import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";

const SAMPLES = {
  "a.ron": ["rust", '(a: "é")\n'],
  "a.io": ["io", "|\n\ta->|é|\n|"],
  "a.json5": ["json5", "{a: 'é'}\n"],
  "a.YML": ["yaml", "a: é\n"],
  "a.toml": ["toml", 'a = "é"\n'],
};

test("each format is read by its ending or --from, in UTF-8 and UTF-16", (t) => {
  const { duper, write } = workspace(t);
  const json = ({ status, stdout, stderr }) => [status, stdout, stderr];
  const expected = [0, '{\n  "a": "é"\n}\n', ""];
  for (const [name, [format, text]] of Object.entries(SAMPLES)) {
    write(name, `\uFEFF${text}`);
    assert.deepEqual(json(duper(["convert", name, "--to", "json"])), expected, name);
    const wide = Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
    assert.deepEqual(json(duper(["convert", "--from", format, "--to", "json"], wide)), expected, name);
  }
});

test("an error is located and writes no file, and a warning is located and does", (t) => {
  const { duper, path, read } = workspace(t, {
    "bad.yaml": "a: 1\na: 2\n",
    "old.yaml": Buffer.from("a: 1\nb: é\n", "latin1"),
    "nan.yaml": "a: .nan\n",
  });
  for (const [name, report] of [
    ["bad.yaml", /^bad\.yaml:2:1: error\[duplicate-key\]/],
    ["old.yaml", /^old\.yaml:2:4: error\[encoding\]/],
  ]) {
    const { status, stderr } = duper(["convert", name, "-o", "out.duper"]);
    assert.deepEqual([status, existsSync(path("out.duper"))], [1, false]);
    assert.match(stderr, report);
  }
  const { status, stderr } = duper(["convert", "nan.yaml", "-o", "out.duper"]);
  assert.match(stderr, /^nan\.yaml:1:4: warning\[lossy-conversion\]/);
  assert.deepEqual([status, read("out.duper")], [0, '{\n  a: F64("NaN"),\n}\n']);
});

test("-o keeps to what its ending promises", (t) => {
  const { duper, read } = workspace(t, { "two.yaml": "a: 1\n---\nb: 2\n", "one.duper": "{a: 1}\n" });
  assert.equal(duper(["convert", "two.yaml", "-o", "two.duperl"]).status, 0);
  assert.equal(read("two.duperl"), "{a: 1}\n{b: 2}\n");
  assert.equal(duper(["convert", "one.duper", "-o", "one.io"]).status, 0);
  assert.equal(read("one.io"), "|\n\ta->|1|\n|");
  for (const [args, message] of [
    [["one.duper", "--to", "toml", "-o", "x.yaml"], /x\.yaml is named as yaml/],
    [["two.yaml", "--to", "duper", "-o", "two.yaml"], /names the input itself/],
    [["one.duper", "--to", "rust", "-o", "x.json"], /named as json/],
    [["one.duper", "--to", "rust", "-o", "x.ron"], /named as RON/],
    [["one.duper", "--to", "json", "--from", "xml"], /no format "xml"/],
    [["two.yaml", "--to", "json", "--variants", "A"], /only with --from rust/],
  ]) {
    const { status, stderr } = duper(["convert", ...args]);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});

test("--variants names enum variants, and --from overrides an ending", (t) => {
  const { duper } = workspace(t, { "a.yaml": "Id(1)" });
  const args = ["convert", "--from", "rust", "--variants", "A, B", "--to", "duper"];
  assert.equal(duper(args, "[A(1), B { x: 2 }, C(3)]").stdout, "[{A: 1}, {B: {x: 2}}, C(3)]\n");
  assert.equal(duper(["convert", "a.yaml", "--from", "duper", "--to", "json"]).stdout, "1\n");
});

test("JSON means the same under any ending, and so does Duper that the ending's reader refuses", (t) => {
  const { duper, write } = workspace(t);
  const json = '{"a": null, "b": [1e3, 18446744073709551615, "\\/"]}';
  const typed = "A({at: Instant('2026-03-01T09:30:00Z'), key: b64\"AQ==\"}) // c";
  for (const [text, to, endings] of [
    [json, "json", ["js", "toml", "rs", "io", "yaml", "RON"]],
    ["[null]", "duper", ["toml", "rs"]],
    ["null", "rust", ["rs", "io"]],
    ['null\n{"a": 1}\n', "json", ["rs", "toml", "yml"]],
    [typed, "jsonc", ["js", "toml", "rs", "io"]],
    ["A(1)\nB((2, 3))\n", "json", ["mjs", "toml"]],
    ["[null, 1,] // c", "json", ["rs"]],
  ]) {
    const expected = duper(["convert", "--to", to, ...(text.endsWith("\n") ? ["--lines"] : [])], text);
    assert.equal(expected.status, 0, expected.stderr);
    for (const ending of endings) {
      write(`a.${ending}`, text);
      const { status, stdout } = duper(["convert", `a.${ending}`, "--to", to]);
      assert.deepEqual([status, stdout], [0, expected.stdout], `${text} as .${ending}`);
    }
  }
});

test("--from forces a reader, and the ending's reader keeps the Duper that it takes and reports what nobody does", (t) => {
  const { duper } = workspace(t, { "a.toml": "[1]", "a.rs": "Some(1)", "b.toml": "a = = 1", "c.toml": "" });
  const converted = (...args) => duper(["convert", "--to=duper", ...args]);
  assert.deepEqual(JSON.parse(duper(["convert", "--to=json", "--from=toml", "a.toml"]).stdout), { 1: {} });
  for (const [name, from] of [
    ["a.rs", "rust"],
    ["b.toml", "toml"],
    ["c.toml", "toml"],
  ]) {
    const [found, forced] = [converted(name), converted(name, "--from", from)];
    assert.deepEqual([found.status, found.stdout, found.stderr], [forced.status, forced.stdout, forced.stderr]);
  }
});

test("several documents become an array in a file of one value, with nothing for a last ---", (t) => {
  const { duper, read } = workspace(t, { "k.yaml": "---\na: 1\n---\n# Second\n\nb: |\n  x\n---\n" });
  for (const name of ["k.duper", "k.json", "k.yml"]) assert.equal(duper(["convert", "k.yaml", "-o", name]).status, 0);
  assert.equal(read("k.duper"), '[\n  {\n    a: 1,\n  },\n  // Second\n\n  {\n    b: r"x\n",\n  },\n]\n');
  assert.deepEqual(JSON.parse(read("k.json")), [{ a: 1 }, { b: "x\n" }]);
  assert.equal(read("k.yml"), "a: 1\n---\n# Second\n\nb: |\n  x\n");
});

test("where lines end in CRLF, no string spans them", (t) => {
  const { duper } = workspace(t, { ".editorconfig": "[*]\nend_of_line = crlf\n", "a.yaml": "a: |\r\n  x\r\n  y\r\n" });
  assert.equal(duper(["convert", "a.yaml", "--to=duper"]).stdout, '{\r\n  a: "x\\ny\\n",\r\n}\r\n');
});
