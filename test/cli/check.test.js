import assert from "node:assert/strict";
import { test } from "node:test";
import { workspace } from "../support/cli.js";

const reported = ({ stdout }) => JSON.parse(stdout).map(({ file, code }) => `${file.replaceAll("\\", "/")} ${code}`);

test("prints a code frame, with no colour in a pipe", (t) => {
  const { status, stdout, stderr } = workspace(t, { "a.duper": '{\n\t"日": 1, a: 1\n\tb: 2,\n}' }).duper([
    "check",
    "a.duper",
  ]);
  const frame = [
    "a.duper:2:13: error[missing-comma]: A comma is missing after this value.",
    '  2 |     "日": 1, a: 1',
    `    | ${" ".repeat(16)}^`,
  ];
  assert.deepEqual([status, stdout, stderr], [1, `${frame.join("\n")}\n\n`, "Checked 1 file: 1 error.\n"]);
});

test("warnings and hints do not fail", (t) => {
  const { status, stderr } = workspace(t).duper(["check"], "{Ab: 1e06}");
  assert.deepEqual([status, stderr], [0, "Checked 1 file: 1 warning, 1 hint.\n"]);
});

test("--format json", (t) => {
  const { duper } = workspace(t);
  const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 1 } };
  assert.deepEqual(JSON.parse(duper(["check", "--format", "json", "-"], "[\n1 2]").stdout), [
    {
      file: "<stdin>",
      code: "missing-comma",
      severity: "error",
      message: "A comma is missing after this value.",
      range,
    },
  ]);
  assert.equal(duper(["check", "--format=json"], "1").stdout, "[]\n");
});

test("--format github keeps names and text from becoming commands", (t) => {
  const { stdout } = workspace(t, { "a,b.duper": '{"%\\n::x": 1, "%\\n::x": 2}' }).duper([
    "check",
    "--format",
    "github",
    ".",
  ]);
  assert.match(
    stdout,
    /^::error file=a%2Cb\.duper,line=1,endLine=1,col=15,endColumn=22,title=duplicate-key::.*"%25\\n::x".*\n$/,
  );
});

test("a file's control characters never reach the terminal, and a long line is cut", (t) => {
  const { stdout } = workspace(t).duper(["check"], `[${"1, ".repeat(1000)}"\x1b[2J\u202e", ${"1, ".repeat(1000)}]`);
  assert.ok(!stdout.includes("\x1b") && !stdout.includes("\u202e") && stdout.length < 500, stdout);
});

test("folders honour every .gitignore, and named files are always read", (t) => {
  const bad = "[1 2]";
  const { duper } = workspace(t, {
    ".git/HEAD": "",
    ".gitignore": "out/\n*.gen.duper\n",
    "out/a.duper": bad,
    "node_modules/a.duper": bad,
    "src/.gitignore": "!keep.gen.duper\n/local.duper\n",
    "src/a.gen.duper": bad,
    "src/keep.gen.duper": bad,
    "src/local.duper": bad,
    "src/deep/local.duper": bad,
    "src/log.duperl": "1\n2\n[",
    "src/other.json": bad,
    "src/other.jsonl": "1\n2\n[",
  });
  const expected = [
    "src/deep/local.duper missing-comma",
    "src/keep.gen.duper missing-comma",
    "src/log.duperl unclosed",
  ];
  for (const path of [".", "src"]) assert.deepEqual(reported(duper(["check", "--format=json", path])), expected);
  assert.deepEqual(reported(duper(["check", "--format=json", "out", "src/other.json", "out/a.duper"])), [
    "out/a.duper missing-comma",
    "src/other.json missing-comma",
  ]);
  assert.deepEqual(reported(duper(["check", "--format=json", "src/other.jsonl"])), ["src/other.jsonl unclosed"]);
});

test("a blank file fails, but blank Duper Lines do not", (t) => {
  const { duper } = workspace(t);
  assert.deepEqual(reported(duper(["check", "--format=json"], "")), ["<stdin> empty-document"]);
  for (const input of ["", "1\n2\n"]) assert.equal(duper(["check", "--lines"], input).status, 0);
});

test("names the likely encoding", (t) => {
  const { duper } = workspace(t);
  for (const [bytes, name, line] of [
    [Buffer.from("\uFEFF[1]", "utf16le"), "UTF-16LE", 0],
    [Buffer.from("[1]", "utf16le").swap16(), "UTF-16BE", 0],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), "UTF-32LE", 0],
    [Buffer.concat([Buffer.from('["\uFFFD",\n"Jos'), Buffer.from([0xe9, 0x22, 0x5d])]), "Windows-1252", 1],
  ]) {
    const { status, stdout } = duper(["check", "--format=json"], bytes);
    const [{ code, message, range }, ...others] = JSON.parse(stdout);
    assert.deepEqual([status, code, range.start.line, others], [1, "encoding", line, []]);
    assert.ok(message.includes(name), message);
  }
});

test("wrong use and unreadable files exit with 2, and the other files are still checked", (t) => {
  const { duper } = workspace(t, { "a.duper": "[1 2]" });
  for (const args of [
    [],
    ["chek"],
    ["check", "--nope"],
    ["check", "--format", "xml"],
    ["check", "--format"],
    ["lsp", "a.duper"],
  ]) {
    const { status, stdout, stderr } = duper(args);
    assert.deepEqual([status, stdout, stderr.includes("--help")], [2, "", true], args.join(" "));
  }
  const run = duper(["check", "--format=json", "gone.duper", "a.duper"]);
  assert.deepEqual(
    [run.status, run.stderr, reported(run)],
    [2, "duper: Cannot read gone.duper: no such file or folder.\n", ["a.duper missing-comma"]],
  );
});

test("--help and --version", (t) => {
  const { duper } = workspace(t);
  assert.match(duper(["--version"]).stdout, /^duper \d+\.\d+\.\d+\n$/);
  assert.match(duper(["check", "--help"]).stdout, /^Usage: duper check/);
});

test("check --severity", (t) => {
  const check = (...choices) =>
    workspace(t).duper(["check", ...choices.map((one) => `--severity=${one}`)], "{Ab: 1e06}");
  const { status, stderr } = check("not-portable=error", "capitalized-key=info");
  assert.deepEqual([status, stderr], [1, "Checked 1 file: 1 error, 1 note.\n"]);
  for (const [choice, reason] of [
    ["not-portable", /CODE=LEVEL/],
    ["unclosed=off", /No warning or hint is called "unclosed"/],
    ["not-portable=loud", /no level "loud"/],
  ]) {
    const refused = check(choice);
    assert.equal(refused.status, 2);
    assert.match(refused.stderr, reason);
  }
});
