import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { workspace } from "../support/cli.js";
import { DUPER } from "../support/server.js";

const places = (stderr) => stderr.match(/^\S+:\d+:\d+: \w+\[[\w-]+\]/gm) ?? [];

function start(t, ...args) {
  const child = spawn(process.execPath, [DUPER, ...args]);
  t.after(() => child.kill());
  child.stdin.on("error", () => {});
  return { child, closed: once(child, "close"), nextOutput: async () => String((await once(child.stdout, "data"))[0]) };
}

test("files, folders and standard input are one stream of values", (t) => {
  const { duper } = workspace(t, { "a.duper": "// c\n{\n  n: 1,\n}\n", "logs/b.duperl": "{n: 2}\n\n{n: 3}" });
  const { stdout, stderr, status } = duper(["query", "skip 1 | take 3", "a.duper", "logs", "-"], "4\n5\n");
  assert.deepEqual([stdout, stderr, status], ["{n: 2}\n{n: 3}\n4\n", "", 0]);
});

for (const [name, input, values, diagnostics] of [
  ["a bad line", "{a: 1}\n{a: \n{a: 3}\n", "{a: 1};{a: 3}", ["2:5: error[missing-value]"]],
  [
    "a banner",
    "Starting\n  v1.0,\n{a: 1}\n{a: 2}\n",
    "{a: 1};{a: 2}",
    ["1:1: error[unknown-word]", "2:3: error[unknown-word]"],
  ],
  ["a first line cut short", "{a: [1,\n{a: 2}\n{a: 3}\n", "{a: 2};{a: 3}", ["1:5: error[unclosed]"]],
  ["a string left open", '{a: "x\n{a: 2}\n', "{a: 2}", ["1:5: error[unclosed]"]],
  ["an unindented document", "[\n{a: 1},\n{a: 2}\n]\n", "[{a: 1}, {a: 2}]", []],
  ["values inside a string", '{a: r"\n1\n2\n"}', '{a: "\\n1\\n2\\n"}', []],
  ["pretty documents in a row", "{}\n{\n  a: 1\n}\n[\n  2\n]\n", "{};{a: 1};[2]", []],
  ["a comment after a value", "1 /* a\nb */\n/* c\n*/\n", "1", []],
  ["a broken document", "[\n  oops,\n  {a: 1}\n]\n[\n  2\n]", "[2]", ["2:3: error[unknown-word]"]],
  ["a long broken document", `[a,\n${"  1,\n".repeat(25_000)}]\n2\n`, "2", ["1:2: error[unknown-word]"]],
  [
    "plain text between values",
    "[INFO] up\n  at x\n1\nno\n2\n",
    "1;2",
    ["1:2", "2:3", "4:1"].map((at) => `${at}: error[unknown-word]`),
  ],
  ["CRLF and CR", "1\r\n2\r3\r\nx\r4", "1;2;3;4", ["4:1: error[unknown-word]"]],
  ["CRLF inside a string", '[\r\n"a\r\nb"]', "", ["2:3: error[control-character]"]],
  ["a Latin-1 line", Buffer.from('1\n"caf\xe9"\n3\n', "latin1"), "1;3", ["2:5: error[encoding]"]],
  ["a Latin-1 document", Buffer.from('[\n  "caf\xe9",\n  3\n]', "latin1"), "", ["2:7: error[encoding]"]],
  ["UTF-16", Buffer.from('\uFEFF"Ċ😀"\r\n2\r\n', "utf16le"), '"Ċ😀";2', []],
  ["nothing", "", "", []],
]) {
  test(`input with ${name}`, (t) => {
    const { stdout, stderr, status } = workspace(t).duper(["query", ""], input);
    assert.equal(stdout.trimEnd().replaceAll("\n", ";"), values);
    assert.deepEqual(
      places(stderr),
      diagnostics.map((place) => `<stdin>:${place}`),
    );
    assert.equal(status, diagnostics.length > 0 ? 1 : 0);
  });
}

test("line numbers and characters survive the edges of chunks, in every encoding", (t) => {
  const lines = Array.from({ length: 9000 }, (_, index) => `{n: ${index + 1}, s: "${"é😀".repeat(index % 7)}"}`);
  lines[4000] = `{n: 0, s: "${"日".repeat(100_000)}"}`;
  const text = `${lines.join("\r\n")}\r\n{n: 1, n: 2}\r\n`;
  const wide = () => Buffer.from(`\uFEFF${text}`, "utf16le");
  for (const bytes of [text, `\uFEFF${text}`, wide(), wide().swap16()]) {
    const { stdout, stderr } = workspace(t, { "app.log": bytes }).duper(["query", "filter .n < 8000", "app.log"]);
    assert.ok(stdout === `${lines.slice(0, 7999).join("\n")}\n`);
    assert.deepEqual(places(stderr), ["app.log:9001:8: error[duplicate-key]"]);
  }
});

test("-E passes over bad lines, and --lines lets no value span two", (t) => {
  const { duper } = workspace(t);
  const { stdout, stderr, status } = duper(["query", "-E", "--lines", ""], "[\n1\n]\n");
  assert.deepEqual([stdout, stderr, status], ["1\n", "", 0]);
});

test("a wrong query gets a caret, and a missing file does not stop the rest", (t) => {
  const { duper } = workspace(t, { "a.duper": "1" });
  const wrong = duper(["query", "filter .a = = 1", "a.duper"]);
  assert.match(wrong.stderr, /Expected a value.*\n {2}1 \| filter \.a = = 1\n {4}\| {13}\^\n/);
  assert.deepEqual([wrong.stdout, wrong.status], ["", 2]);
  assert.match(duper(["query", "a.duper"]).stderr, /query comes before the files/);
  const missing = duper(["query", "", "none.duper", "a.duper"]);
  assert.deepEqual([missing.stdout, missing.status], ["1\n", 2]);
  assert.match(missing.stderr, /Cannot read none\.duper/);
});

test("each result is printed as it is found, and take ends the run with the input still open", async (t) => {
  const { child, closed, nextOutput } = start(t, "query", "take 3");
  for (const [input, output] of [
    ["1\n", "1\n"],
    ["{\n  a: 2\n}\n{a:", "{a: 2}\n"],
    [" 3}\n4\n", "{a: 3}\n"],
  ]) {
    child.stdin.write(input);
    assert.equal(await nextOutput(), output);
  }
  assert.deepEqual(await closed, [0, null]);
});

for (const args of [
  ["query", ""],
  ["convert", "--to", "json"],
]) {
  test(`a closed pipe ends duper ${args[0]} quietly`, async (t) => {
    const { child, closed, nextOutput } = start(t, ...args);
    child.stderr.on("data", (text) => assert.fail(String(text)));
    const feeding = setInterval(() => child.stdin.write("[1]\n"), 5);
    t.after(() => clearInterval(feeding));
    await nextOutput();
    child.stdout.destroy();
    assert.deepEqual(await closed, [0, null]);
  });
}

test("a log larger than the heap passes through", () => {
  const input = `{text: "${"x".repeat(1000)}"}\n`.repeat(60_000);
  const args = ["--max-old-space-size=24", DUPER, "query", ""];
  const { stdout, status } = spawnSync(process.execPath, args, { input, maxBuffer: 2 ** 28 });
  assert.deepEqual([status, stdout.length], [0, input.length]);
});

test("count puts together the values that == calls equal, and no others", (t) => {
  const groups = [
    ["1", "1.0", "Id(0x1)"],
    ["Duration('PT60M')", "'PT1H'"],
    ["'P1W'", "'PT168H'"],
    ["'P1Y'", "'P12M'"],
    ["'2026-03-01T09:30Z'", "'2026-03-01T10:30:00.0+01:00'"],
    ["{a: 1, b: [2]}", "{b: [2.0], a: 1}"],
    ...['"1"', "[1]", "(1)", "'P30D'", "'P1M'", "9007199254740993", "9007199254740992"].map((value) => [value]),
  ];
  const { duper } = workspace(t, {
    "a.duperl": groups
      .flat()
      .map((value) => `{v: ${value}}\n`)
      .join(""),
  });
  const lines = groups.map((group) => `{value: ${group[0]}, count: ${group.length}}\n`);
  assert.equal(duper(["query", "count .v", "a.duperl"]).stdout, lines.join(""));
});

test("each walks an object's values and a tuple's, and filter does not", (t) => {
  const query = (text) => workspace(t).duper(["query", text], "{services: {a: {n: 1}, b: {n: 2}}, t: (3, 4)}").stdout;
  assert.equal(query("each .services[].n"), "1\n2\n");
  assert.equal(query("each .t[]"), "3\n4\n");
  assert.equal(query("filter exists(.services[]) || exists(.t[])"), "");
});
