import assert from "node:assert/strict";
import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";

test("it changes one value, through a link, and keeps the file's mode", (t) => {
  const { duper, read, path } = workspace(t, { "a.duper": "{a: Port(1), b: [1, 2]} // c\n" });
  chmodSync(path("a.duper"), 0o640);
  symlinkSync("a.duper", path("link.duper"));
  for (const args of [
    [".a", "0xFF // dropped"],
    [".b[-1]", "-2.50"],
    [".b[0]", "--remove"],
    ['."x y".z', "--string", 'say "hi"'],
  ])
    assert.equal(duper(["set", "link.duper", ...args]).status, 0, args.join(" "));
  assert.equal(read("a.duper"), '{a: Port(0xFF), b: [-2.50], "x y": {z: "say \\"hi\\""}} // c\n');
  assert.deepEqual(
    [statSync(path("a.duper")).mode & 0o777, lstatSync(path("link.duper")).isSymbolicLink()],
    [0o640, true],
  );
  assert.equal(duper(["set", "-", "[0]", "2"], "[1]").stdout, "[2]");
});

test("a JSON file stays JSON", (t) => {
  const { duper, read } = workspace(t, { "a.json": "{\n}" });
  duper(["set", "a.json", ".a.b", "A({c: (0x10, '12:30'),})"]);
  assert.equal(read("a.json"), '{\n  "a": {"b": {"c": [16, "12:30"]}}\n}');
});

test("what it refuses is named, and no file changes", (t) => {
  const files = {
    "a.duper": "{a: Instant('2026-03-01T00:00Z')}",
    "broken.duper": "{a: 1",
    "latin.duper": '"\xE9"',
    "a.duperl": "1",
  };
  const { duper, read, write } = workspace(t);
  for (const [name, text] of Object.entries(files)) write(name, Buffer.from(text, "latin1"));
  for (const [args, exit, message] of [
    [["broken.duper", ".a", "2"], 1, /broken\.duper:1:1: error\[unclosed\]/],
    [["latin.duper", ".", "2"], 1, /error\[encoding\]/],
    [["a.duper", ".a", "localhost"], 2, /add --string/],
    [["a.duper", ".b", "1, c: 2"], 2, /value is not valid/],
    [["a.duper", ".a", "'12:30'"], 2, /does not fit at \.a/],
    [["a.duper", ".a.b", "1"], 2, /\.a is not an object/],
    [["a.duper", "a", "1"], 2, /Expected a path/],
    [["a.duper", ".a[]", "1"], 2, /only keys and indices/],
    [["a.duper", ".a"], 2, /either one value or --remove/],
    [["a.duper", ".a", "1", "--remove"], 2, /either one value or --remove/],
    [["a.duperl", ".", "2"], 2, /one value a line/],
    [["none.duper", ".a", "1"], 2, /Cannot read none\.duper/],
  ]) {
    const { status, stderr } = duper(["set", ...args]);
    assert.match(stderr, message);
    assert.equal(status, exit, args.join(" "));
  }
  for (const [name, text] of Object.entries(files)) assert.equal(read(name, "latin1"), text);
});

test("text that looks like an option removes nothing", (t) => {
  const { duper, read } = workspace(t, { "a.duper": "{a: 1}" });
  assert.equal(duper(["set", "a.duper", ".a", "--string", "--remove"]).status, 2);
  assert.equal(read("a.duper"), "{a: 1}");
  assert.equal(duper(["set", "a.duper", ".a", "--string", "--", "--remove"]).status, 0);
  assert.equal(read("a.duper"), '{a: "--remove"}');
});

test("a value of several lines gets the file's line ending, except in its strings", (t) => {
  const { duper } = workspace(t);
  const set = (text, path, value) => duper(["set", "-", path, value], text).stdout;
  assert.equal(set("[\r\n1]", "[0]", '[ // c\n"a\nb"\n]'), '[\r\n[ // c\r\n"a\nb"\r\n]]');
  assert.equal(set('{"a": 1}\n', ".b", "{\r\nc: 2}"), '{"a": 1, "b": {\n"c": 2}}\n');
});

test("text over a Temporal value stays one", (t) => {
  const { duper } = workspace(t);
  const set = (old, ...args) => {
    const { status, stdout } = duper(["set", "-", ".a", ...args], `{a: ${old}}`);
    return status === 0 ? stdout.slice(4, -1) : status;
  };
  const instant = "Instant('2026-03-01T00:00Z')";
  assert.equal(set(instant, "--string", "2026-04-01T00:00:00Z"), "Instant('2026-04-01T00:00:00Z')");
  assert.equal(set(instant, '"2026-04-01T00:00Z"'), "Instant('2026-04-01T00:00Z')");
  for (const text of ["2026-04-01", "soon", "2026-04-01T00:00Z'), b: ('12:00", ""])
    assert.equal(set(instant, "--string", text), 2, text);
  assert.equal(set("Birthday('2000-01-01')", "--string", "2001-02-03"), "Birthday('2001-02-03')");
  assert.equal(set("'PT1S'", "--string", "PT2S"), "'PT2S'");
  assert.equal(set("'PT1S'", "--string", "never"), '"never"');
  assert.equal(set("'PT1S'", '"PT2S"'), '"PT2S"');
  assert.equal(set('"PT1S"', "--string", "PT2S"), '"PT2S"');
});

test("a path to remove must fit, though its last key or index need not be there", (t) => {
  const text = '{jobs: [{token: "a"}], n: 1}';
  const { duper, read } = workspace(t, { "a.duper": text });
  for (const [path, status, message] of [
    [".jobs.token", 2, /Cannot remove \.jobs\.token: \.jobs is not an object/],
    [".jobs[0][0]", 2, /\.jobs\[0\] is not an array or tuple/],
    [".n.x.y", 2, /\.n is not an object/],
    [".jobs[3]", 0, /^$/],
    [".other.token", 0, /^$/],
  ]) {
    const result = duper(["set", "a.duper", path, "--remove"]);
    assert.deepEqual([result.status, read("a.duper")], [status, text], path);
    assert.match(result.stderr, message);
  }
});

test("a change that adds a schema error is made, with a warning of that error alone", (t) => {
  const { duper, read } = workspace(t, {
    "duper.config.duper": '{schemas: {"a.duper": {required: ["c"]}}, types: {Port: {maximum: 65535}}}',
    "a.duper": "{\n  a: Port(70000),\n  b: Port(1),\n  c: 1,\n}\n",
  });
  const warnings = (...args) => {
    const { status, stderr } = duper(["set", "a.duper", ...args]);
    assert.equal(status, 0);
    return stderr.match(/^a\.duper:.*/gm)?.map((line) => line.replace(/\]:.*/, "]")) ?? [];
  };
  assert.deepEqual(warnings(".b", "2"), []);
  assert.deepEqual(warnings(".b", "70000"), ["a.duper:3:11: warning[schema]"]);
  assert.deepEqual(warnings(".c", "--remove"), ["a.duper:1:1: warning[schema]"]);
  assert.equal(read("a.duper"), "{\n  a: Port(70000),\n  b: Port(70000),\n}\n");
});
