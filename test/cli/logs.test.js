// Logs as other programs write them, through `query` and `convert` alike.
import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { workspace } from "../support/cli.js";

const COMMANDS = [
  ["query", "json"],
  ["convert", "--to=json"],
];
const TWO = '{"n":1}\n{"n":2}\n';
const TIME = "2026-03-01T09:30:00.123456789Z";

for (const command of COMMANDS) {
  const [name] = command;
  const runner = (t, files) => {
    const { duper } = workspace(t, files);
    return (args, input) => duper([...command, ...args], input);
  };

  test(`${name} joins the lines that Kubernetes has split, even inside a character`, (t) => {
    const record = Buffer.from(`{"text":"${"é".repeat(50_000)} "}`);
    const line = (mark, bytes) =>
      Buffer.concat([Buffer.from(`${TIME} ${mark} `), Buffer.from(bytes), Buffer.from("\n")]);
    const log = Buffer.concat([
      line("stdout P", record.subarray(0, 16_384)),
      line("stderr F", '{"n":1}'),
      line("stdout P", record.subarray(16_384, -2)),
      line("stdout F", record.subarray(-2)),
      line("stdout F", "bad"),
      line("stdout P", '{"cut":'),
    ]);
    const { stdout, stderr } = runner(t)(["--skip-prefix", "--lines"], log);
    assert.equal(stdout, `{"n":1}\n${record}\n`);
    assert.match(stderr, /^<stdin>:5:1: .*\{"cut":/s);
  });

  test(`${name} skips each of journalctl's prefixes`, (t) => {
    const prefixes = [
      "Mar 01 09:30:00.123456 host app[1]:",
      "Sun 2026-03-01 09:30:00 CET host app@2.service[1]:",
      "Sun 2026-03-01 09:30:00 -03 app[1]:",
      "Mar 01 09:30:00 app[1]:",
      "2026-03-01T09:30:00+0100 kernel:",
    ];
    const { stdout, stderr } = runner(t)(
      ["--skip-prefix"],
      prefixes.map((prefix) => `${prefix} {"a": "b: c"}\n`).join(""),
    );
    assert.equal(stderr + stdout, '{"a":"b: c"}\n'.repeat(prefixes.length));
  });

  test(`${name} reports an indented value in a log once, and reads the lines after it`, (t) => {
    const { stdout, stderr, status } = runner(t, { "a.jsonl": `[\n  {\n    "a": 1\n  },\n  3\n]\n${TWO}` })([
      "a.jsonl",
    ]);
    assert.deepEqual([status, stdout, stderr.match(/error/g).length], [1, TWO, 1]);
    assert.match(stderr, /^a\.jsonl:1:1: .*indented over several lines/);
  });

  test(`${name} drops no line that is valid JSON, unless the file is Duper's`, (t) => {
    const text = '{"a":1,"b":1.50,"a":{"c":1,"c":9007199254740993}}\n["\x7F"]\r\n["\\ud83d","\\ud83d\\ude00",-1e999]\n';
    const run = runner(t, { "a.jsonl": text, "a.duperl": text });
    const wanted = '{"a":{"c":9007199254740993},"b":1.50}\n["\x7F"]\n["\uFFFD","😀",-1.7976931348623157e+308]\n';
    for (const { stdout, stderr, status } of [run([], text), run(["a.jsonl"])]) {
      assert.deepEqual([stdout, status], [wanted, 0]);
      assert.equal(stderr.match(/warning/g)?.length, name === "convert" ? 3 : undefined);
    }
    const strict = run(["a.duperl"]);
    assert.deepEqual([strict.stdout, strict.status], ["", 1]);
    assert.match(run([], `${TWO}{a: 1, a: 2}\n`).stderr, /3:8: error\[duplicate-key\]/);
  });

  test(`${name} skips prefixes when asked, and otherwise names them once`, (t) => {
    const run = runner(t);
    for (const [prefix, named] of [
      [`${TIME} `, "a timestamp"],
      ["2026-03-01T09:30:00+01:00 stderr F ", "a timestamp"],
      ["Mar  1 09:30:00 host app[12]: ", "a timestamp"],
      ["web-1  | ", "the name of a service"],
      [`\x1b[36mshop_web_1 |\x1b[0m ${TIME} `, "the name of a service"],
      [`[pod/web-5d9/app] ${TIME} `, "the name of a pod"],
      ["\x1b[1;32m", "a colour code"],
    ]) {
      const input = TWO.replace(/^(?=.)/gm, prefix);
      const skipped = run(["--skip-prefix"], input);
      assert.deepEqual([skipped.stdout, skipped.stderr, skipped.status], [TWO, "", 0], prefix);
      const { stderr, status } = run([], input);
      const message = `This line starts with ${named}. To read the value after it, add --skip-prefix.`;
      assert.deepEqual([stderr.match(/^\S.*/gm), status], [[`<stdin>:1:1: error[syntax]: ${message}`], 1]);
    }
    assert.match(run(["--skip-prefix"], Buffer.from('a | 1\na | "\xE9"\n', "latin1")).stderr, /2:6: error\[encoding\]/);
    const lookalikes = `"a | b"\n["\u2028web | ${TIME} "]\n`;
    assert.equal(run(["--skip-prefix"], lookalikes).stdout, lookalikes);
  });

  test(`${name} reads gzip, and gives what it can of a file that is cut short`, (t) => {
    const text = Array.from({ length: 40_000 }, (_, n) => `{"n":${n}}\n`).join("");
    const packed = gzipSync(text);
    const run = runner(t, { "a.jsonl.gz": packed, "a.duperl.gz": gzipSync('{"a":1,"a":2}') });
    assert.ok(run(["a.jsonl.gz"]).stdout === text);
    assert.equal(run([], Buffer.concat([gzipSync(TWO), gzipSync(TWO)])).stdout, TWO + TWO);
    assert.match(run(["a.duperl.gz"]).stderr, /duplicate-key/);
    for (const broken of [packed.subarray(0, -4), Buffer.concat([packed.subarray(0, -8), Buffer.alloc(8)])]) {
      const { stdout, stderr, status } = run([], broken);
      assert.ok(stdout.length > text.length / 2 && text.startsWith(stdout));
      assert.deepEqual([/gzip data is damaged or cut short/.test(stderr), status], [true, 2]);
    }
  });

  test(`${name} goes on past a banner or a cut line at the top`, (t) => {
    const run = runner(t);
    for (const top of ["Starting\n  v1.0,\n", 'el":"info"}\n', '{"a": [1,\n', '{"a": "x\n', "{\n", '\xa9"}\n']) {
      const { stdout, stderr, status } = run([], Buffer.from(top + TWO, "latin1"));
      assert.deepEqual([stdout, /^<stdin>:1:/.test(stderr), status], [TWO, true, 1], top);
    }
    const quiet = run(["-E"], 'Starting\n{"n":1}\n');
    assert.deepEqual([quiet.stdout, quiet.stderr, quiet.status], ['{"n":1}\n', "", 0]);
  });

  test(`${name} says so if it could read no value, even under -E`, (t) => {
    const run = runner(t, { "a.jsonl": "one\ntwo\n", "empty.jsonl": "" });
    const { stderr, status } = run(["-E", "a.jsonl"]);
    assert.deepEqual(
      [stderr, status],
      ["duper: No value could be read. To see why, leave out -E.\n", name === "query" ? 0 : 1],
    );
    assert.match(run(["-E"], `${TIME} 1\n${TIME} 2\n`).stderr, /--skip-prefix.*No value could be read/s);
    assert.equal(run(["-E", "empty.jsonl"]).status, 0);
  });
}

test("convert keeps a JSON line in every format, and takes no document for a log", (t) => {
  const { duper } = workspace(t);
  assert.equal(duper(["convert", "--to=duper"], '{"a":1,"a":"\x7F"}\n[2]\n').stdout, '{a: "\\u007F"}\n[2]\n');
  assert.equal(duper(["convert", "--to=json"], 'r"\n1\n2\n"').stdout, '"\\n1\\n2\\n"\n');
  for (const log of ["  [1]\n  [1]\n", '[1]\n{"cut'])
    assert.match(duper(["convert", "--to=json"], log).stdout, /^\[1\]\n/, log);
  assert.equal(duper(["convert", "--to=json", "--skip-prefix"], 'web | {"a":1,"a":2}').stdout, '{"a":2}\n');
  for (const broken of ['"a": [\n  1,\n  2\n]}', "[\n1,\noops,\n2\n]"])
    assert.equal(duper(["convert", "--to=json"], broken).stdout, "", broken);
});

test("count prints once, after all files or after take", (t) => {
  const { duper } = workspace(t, { "a.jsonl": TWO, "b.jsonl": TWO });
  assert.equal(duper(["query", "count", "a.jsonl", "b.jsonl"]).stdout, "4\n");
  assert.equal(duper(["query", "take 3 | count", "a.jsonl", "b.jsonl"]).stdout, "3\n");
});

test("check gives an indented value under a log's ending one error", (t) => {
  const { stdout } = workspace(t, { "a.jsonl": '[\n  {\n    "a": 1\n  }\n]\n' }).duper(["check", "a.jsonl"]);
  assert.match(stdout, /indented over several lines/);
  assert.equal(stdout.match(/error/g).length, 1);
});
