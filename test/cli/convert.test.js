import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";

const places = (stderr) => stderr.match(/^\S+:\d+:\d+: \w+\[[\w-]+\]/gm) ?? [];

test("it reads files and standard input, in UTF-8 or marked UTF-16", (t) => {
  const wide = () => Buffer.from('\uFEFF{\r\n"é": "😀"}', "utf16le");
  for (const bytes of ['{"é": "😀"}', '\uFEFF{"é": "😀"}', wide(), wide().swap16()]) {
    const { duper, read } = workspace(t, { "a.json": bytes });
    assert.equal(duper(["convert", "--to", "json"], bytes).stdout, '{\n  "é": "😀"\n}\n');
    assert.equal(duper(["convert", "a.json", "-o", "a.duper"]).status, 0);
    assert.match(read("a.duper"), /^\{\s*"é": "😀",?\s*\}\s+$/);
  }
});

test("bad input gives a located error, and leaves the output as it was", (t) => {
  for (const [bytes, place] of [
    ['{\n"a": 1,\n"a": 2}', "3:1: error[duplicate-key]"],
    ['[\n"\\ud800"]', "2:2: error[invalid-escape]"],
    ["{a: 1}\n{a: 2}\n[1\n{a: 3}\n", "3:1: error[unclosed]"],
    ["", "1:1: error[empty-document]"],
    ["[".repeat(2000) + "]".repeat(2000), "1:1025: error[limit]"],
    [Buffer.from('[\n1,\n"caf\xe9"]', "latin1"), "3:5: error[encoding]"],
    [Buffer.from("[1]", "utf16le"), "1:1: error[encoding]"],
    [Buffer.from('\uFEFF[\n"\uD800"]', "utf16le"), "2:2: error[encoding]"],
    [Buffer.from("\uFEFF[1] ", "utf16le").subarray(0, -1), "1:4: error[encoding]"],
  ]) {
    const { duper, read, path } = workspace(t, { "in.json": bytes, old: "old" });
    for (const [target, output] of [
      ["json", "old"],
      ["duper", "new"],
    ]) {
      const { status, stderr } = duper(["convert", "in.json", "--to", target, "-o", output]);
      assert.deepEqual([status, places(stderr)], [1, [`in.json:${place}`]]);
    }
    assert.deepEqual([read("old"), readdirSync(path("."))], ["old", ["in.json", "old"]]);
  }
});

test("a log converts line by line, and a bad line does not spoil the next", (t) => {
  const text = `${'{"a": 1}\n'.repeat(9000)}{a: 1 b: 2}\n\n// note\n(3)`;
  const { duper } = workspace(t, { "a.duperl": text, "a.duper": "1\n2\n" });
  for (const [target, first, last] of [
    ["json", '{"a":1}\n', "[3]\n"],
    ["duper", "{a: 1}\n", "// note\n(3)\n"],
  ]) {
    const { stdout, stderr, status } = duper(["convert", "a.duperl", "--to", target]);
    assert.ok(stdout === first.repeat(9000) + last, stdout.slice(-50));
    assert.match(places(stderr).join(), /^a\.duperl:9001:\d+: error\[missing-comma\]$/);
    assert.equal(status, 1);
  }
  assert.match(duper(["convert", "a.duper", "--to", "json"]).stderr, /multiple-roots.*add --lines/s);
  assert.equal(duper(["convert", "a.duper", "--to", "json", "--lines"]).stdout, "1\n2\n");
});

test("an integer too large for the official parser is kept, with a warning", (t) => {
  const { stdout, stderr, status } = workspace(t).duper(["convert", "--to", "duper"], "[1e06, 18446744073709551615]");
  assert.deepEqual(
    [stdout, places(stderr), status],
    ["[1e6, 18446744073709551615]\n", ["<stdin>:1:8: warning[not-portable]"], 0],
  );
});

test("wrong use is named, and the source is never replaced by its JSON", (t) => {
  const { duper, read } = workspace(t, { "a.duper": "A(1)" });
  for (const [args, message] of [
    [["a.duper"], /Choose --to/],
    [["a.duper", "--to", "xml"], /no format "xml"/],
    [["a.duper", "b.duper", "--to", "json"], /one file/],
    [["a.duper", "--to", "json", "-o", "./a.duper"], /the input itself/],
    [["none", "--to", "json"], /Cannot read none: no such file/],
    [["a.duper", "-o", "none/a.json"], /Cannot write none\/a\.json/],
  ]) {
    const { status, stderr } = duper(["convert", ...args]);
    assert.match(stderr, message);
    assert.equal(status, 2);
  }
  assert.equal(read("a.duper"), "A(1)");
});

test("-o writes what the ending promises, or refuses", (t) => {
  const { duper, read, write } = workspace(t, {
    "doc.duper": 'A({\n  a: (1.50, "x\ny"),\n})',
    "noted.duper": "[\n  1, // one\n]",
    "log.duperl": "{a: 1}\n{a: 2}\n",
    "noted.duperl": "1 // one\n",
    "unnamed.txt": "1\n2\n",
    "one.JSONL": '{"a": 1}\n',
    "none.duperl": "",
    "delete.duper": '["\\x7F"]',
  });
  const REFUSED = "old";
  for (const [input, output, expected, ...flags] of [
    ["doc.duper", "z.jsonl", '{"a":[1.50,"x\\ny"]}\n'],
    ["doc.duper", "Z.NDJSON", '{"a":[1.50,"x\\ny"]}\n'],
    ["doc.duper", "z.duperl", 'A({a: (1.50, "x\\ny")})\n'],
    ["noted.duper", "z.jsonl", "[1]\n"],
    ["noted.duper", "z.duperl", REFUSED],
    ["noted.duper", "z.json", "[\n  1 // one\n]\n", "--to=jsonc"],
    ["log.duperl", "z.jsonl", '{"a": 1}\n{"a": 2}\n', "--to=jsonc"],
    ["noted.duperl", "z.jsonl", REFUSED, "--to=jsonc"],
    ["log.duperl", "z.json", REFUSED, "--to=jsonc"],
    ["noted.duper", "z.duper", "[\n  1 // one\n]\n", "--to=jsonc"],
    ["doc.duper", "z.jsonc", REFUSED, "--to=duper"],
    ["log.duperl", "z.jsonl", REFUSED, "--to=duper"],
    ["log.duperl", "z.json", REFUSED],
    ["log.duperl", "Z.JSONC", REFUSED],
    ["log.duperl", "z.duper", REFUSED],
    ["log.duperl", "z.jsonl", '{"a":1}\n{"a":2}\n'],
    ["log.duperl", "z.txt", '{"a":1}\n{"a":2}\n', "--to=json"],
    ["unnamed.txt", "z.json", REFUSED],
    ["one.JSONL", "z.duper", "{a: 1}\n"],
    ["delete.duper", "z.duperl", '["\\u007F"]\n', "--to=json"],
    ["none.duperl", "z.json", REFUSED],
    ["none.duperl", "z.jsonl", ""],
  ]) {
    write(output, "old");
    const { status, stderr } = duper(["convert", input, "-o", output, ...flags]);
    const refused = expected === REFUSED;
    assert.deepEqual([read(output), status, stderr.includes(output)], [expected, refused ? 2 : 0, refused], input);
  }
});
