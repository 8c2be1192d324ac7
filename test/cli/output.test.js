import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";
import { DUPER } from "../support/server.js";

const onWindows = process.platform === "win32";

test("output that is cut short exits with 2", { skip: onWindows && "Windows has no ulimit" }, (t) => {
  const { path, read, duper } = workspace(t, {
    "a.duper": `[${"1, ".repeat(3000)}]`,
    "hints.duper": `[${"{Ab: 1, c: 2}, ".repeat(100)}]`,
  });
  for (const args of [
    ["convert", "--to", "json"],
    ["fmt"],
    ["check", "--fix", "-"],
    ["check", "hints.duper"],
    ["check", "--format=github", "hints.duper"],
    ["query", ""],
    ["query", "--help"],
  ]) {
    // A limit on a file's size cuts a write short, as a full disk does.
    const script = (limit) => `ulimit -f ${limit}; exec "$@" <a.duper >out`;
    const run = (limit) =>
      spawnSync("sh", ["-c", script(limit), "sh", process.execPath, DUPER, ...args], {
        cwd: path("."),
        encoding: "utf8",
      });
    const { status, stderr } = run(1);
    assert.match(stderr, /^duper: Cannot write the output: .*\n$/, args.join(" "));
    assert.equal(status, 2);
    assert.deepEqual([run(1000).status, read("out")], [0, duper(args, read("a.duper")).stdout]);
  }
});

test("-o /dev/stdout appends where the shell does", { skip: onWindows && "Windows has no /dev/stdout" }, (t) => {
  const { path, read } = workspace(t, { "a.duper": "1", log: "old\n" });
  const script = '{ "$@" convert a.duper --to json -o /dev/stdout && "$@" fmt a.duper -o /dev/fd/1; } >>log';
  const { status } = spawnSync("sh", ["-c", script, "sh", process.execPath, DUPER], { cwd: path(".") });
  assert.deepEqual([status, read("log")], [0, "old\n1\n1\n"]);
});

test("a rename that is refused for a moment is tried again, and a lasting refusal loses nothing", (t) => {
  const refusing = (times) => `
    const fs = require("node:fs"), { renameSync } = fs;
    let left = ${times};
    fs.renameSync = (...paths) => {
      if (left-- > 0) throw Object.assign(new Error("refused"), { code: ["EPERM", "EBUSY", "EACCES"][left % 3] });
      renameSync(...paths);
    };`;
  for (const [times, ...expected] of [
    [3, 0, "[1]\n"],
    [1000, 2, "[ 1 ]"],
  ]) {
    const { duper, read, path } = workspace(t, { "a.duper": "[ 1 ]", "refuse.cjs": refusing(times) });
    const { status } = duper(["fmt", "a.duper"], "", {
      env: { ...process.env, NODE_OPTIONS: "--require ./refuse.cjs" },
    });
    assert.deepEqual([status, read("a.duper")], expected);
    assert.deepEqual(readdirSync(path(".")), ["a.duper", "refuse.cjs"]);
  }
});

test("no text or file name in a report becomes a command to a CI runner", (t) => {
  const text = '{\n"##[error]a": 1, "##[error]a": 2,\nb: ##[error]c\n::error::d\n"##vso[task.complete]" x##[group]e: [';
  const files = { "##[error].duper": text, "##[group].duper": "[ 1 ]", "twice.duper": '{"##[a]": 1, "##[a]": 2}' };
  if (!onWindows) Object.assign(files, { "::error::.duper": text, " ::group::.duper": "[ 1 ]" });
  const { duper } = workspace(t, files);
  for (const args of [
    ["check", ".", "##[error]gone"],
    ["check", "--format=json", "."],
    ["check", "--format=github", "twice.duper"],
    ["check", "--schema", "##[error]"],
    ["fmt", "--check", "."],
    ["convert", "##[error].duper", "-o", "::error::##[error].json"],
    ["query", "filter false == true ##[error]"],
    ["query", "filter .none == 1", "."],
    ["##[error]"],
  ]) {
    const { stdout, stderr } = duper(args);
    assert.match(stdout + stderr, /##\\u005B/, args.join(" "));
    assert.doesNotMatch(stdout + stderr, /##(vso)?\[|^\s*::(?!error file=)/m, args.join(" "));
  }
  assert.equal(JSON.parse(duper(["check", "--format=json", "##[error].duper"]).stdout)[0].file, "##[error].duper");
});

const MANY = Object.fromEntries(
  Array.from({ length: 100 }, (_, index) => [`data/${100 + index}.duper`, `[ ${index} ]`]),
);

/** Runs `duper fmt` on many files, with `fault` as the body of the fortieth `fs.fsync`. */
function formatMany(t, fault) {
  const mock = `
    const fs = require("node:fs"), { fsync } = fs;
    let calls = 0;
    fs.fsync = (descriptor, done) => {
      if (++calls === 40) { ${fault} }
      fsync(descriptor, done);
    };`;
  const { duper, read, path } = workspace(t, { ...MANY, "mock.cjs": mock });
  const result = duper(["fmt", "data"], "", { env: { ...process.env, NODE_OPTIONS: "--require ./mock.cjs" } });
  assert.equal(readdirSync(path("data")).length, 100, "no temporary file is left");
  const untouched = Object.keys(MANY).filter((name, index) => read(name) !== `[${index}]\n`);
  for (const name of untouched) assert.equal(read(name), MANY[name]);
  return { ...result, untouched };
}

test("a file that cannot be flushed stays as it was, and the others are still written", (t) => {
  const { status, stderr, untouched } = formatMany(t, 'return done(Object.assign(new Error(), { code: "ENOSPC" }));');
  assert.deepEqual([status, untouched], [2, ["data/139.duper"]]);
  assert.match(stderr, /^duper: Cannot write data.139\.duper: the disk is full\.\n$/);
});

for (const name of ["SIGINT", "SIGTERM"]) {
  test(`${name} ends a run, and leaves every file whole`, {
    skip: onWindows && "SKIPPED: Windows has no signals",
  }, (t) => {
    const { signal, untouched } = formatMany(t, `process.kill(process.pid, "${name}");`);
    assert.equal(signal, name);
    assert.ok(untouched.length > 0 && untouched.length <= 60, `${untouched.length} files were not written`);
  });
}

test("a file that is saved by someone else while a command works on it keeps their text", (t) => {
  const mock = `
    const fs = require("node:fs"), { fsync } = fs;
    fs.fsync = (descriptor, done) => {
      fs.writeFileSync("a.duper", "{saved: 1}");
      fsync(descriptor, done);
    };`;
  for (const args of [
    ["fmt", "a.duper"],
    ["check", "--fix", "a.duper"],
    ["set", "a.duper", ".a", "2"],
  ]) {
    const { duper, read, path } = workspace(t, { "a.duper": "\uFEFF{ a: 1 }", "mock.cjs": mock });
    const { status, stderr } = duper(args, "", { env: { ...process.env, NODE_OPTIONS: "--require ./mock.cjs" } });
    assert.deepEqual([status, read("a.duper"), readdirSync(path(".")).length], [2, "{saved: 1}", 2], args[0]);
    assert.match(stderr, /Cannot write a\.duper: it has changed since it was read\./);
  }
});

test("a file and a link to it, both named and with different settings, are formatted in turn", {
  skip: onWindows && "SKIPPED: needs symlinks",
}, (t) => {
  for (const [link, file, indent] of [
    ["a", "b", 2],
    ["b", "a", 4],
  ]) {
    const config = `{overrides: [{files: ["${link}.duper"], format: {indent: 4}}]}\n`;
    const { duper, read, path } = workspace(t, { [`${file}.duper`]: "[\n1]", "duper.config.duper": config });
    symlinkSync(`${file}.duper`, path(`${link}.duper`));
    const { status } = duper(["fmt", "a.duper", "b.duper"]);
    assert.deepEqual([status, read("a.duper")], [0, `[\n${" ".repeat(indent)}1,\n]\n`]);
  }
});
