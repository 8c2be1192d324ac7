import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";
import { DUPER } from "../support/server.js";

const UNTIDY = "{a:1,\nb:2}";
const tidy = (indent = "  ") => `{\n${indent}a: 1,\n${indent}b: 2,\n}\n`;

test("rewrites in place, keeps mode and symlinks, and skips unchanged files", (t) => {
  const { duper, path, read } = workspace(t, { "real/a.duper": UNTIDY, "tidy.duper": tidy() });
  chmodSync(path("real/a.duper"), 0o750);
  symlinkSync("real/a.duper", path("link.duper"));
  const before = statSync(path("tidy.duper"));
  assert.equal(duper(["fmt", "link.duper", "tidy.duper"]).status, 0);
  assert.equal(read("real/a.duper"), tidy());
  assert.ok(lstatSync(path("link.duper")).isSymbolicLink());
  assert.equal(statSync(path("real/a.duper")).mode & 0o777, 0o750);
  const { ino, mtimeMs } = statSync(path("tidy.duper"));
  assert.deepEqual([ino, mtimeMs, readdirSync(path("real"))], [before.ino, before.mtimeMs, ["a.duper"]]);
});

test("--check only reports", (t) => {
  const { duper, read } = workspace(t, { "a.duper": UNTIDY, "b.duper": tidy() });
  const { status, stdout } = duper(["fmt", "--check", "."]);
  assert.deepEqual([status, stdout, read("a.duper")], [1, "a.duper\n", UNTIDY]);
  assert.equal(duper(["fmt", "--check", "b.duper"]).status, 0);
});

test("standard input goes to standard output", (t) => {
  const { duper } = workspace(t);
  assert.equal(duper(["fmt"], UNTIDY).stdout, tidy());
  assert.equal(duper(["fmt", "--lines"], "[1,2]\n{a:1}").stdout, "[1, 2]\n{a: 1}\n");
  assert.equal(duper(["fmt", "--line-width", "4", "--no-trailing-commas"], "[1,2]").stdout, "[\n  1,\n  2\n]\n");
});

test("a pipe that is named by its path is printed, and a dangling link is passed over", (t) => {
  const { duper, path } = workspace(t, { "a.duper": tidy() });
  assert.equal(
    execFileSync("sh", ["-c", `echo '[1,2]' | "$0" "$1" fmt /dev/stdin`, process.execPath, DUPER], {
      encoding: "utf8",
    }),
    "[1, 2]\n",
  );
  symlinkSync("someone@host.1", path(".#a.duper"));
  assert.equal(duper(["fmt", "."]).status, 0);
});

test("takes duperfmt's flags", (t) => {
  const { duper, read } = workspace(t, { "a.duper": UNTIDY });
  assert.equal(duper(["fmt", "-f", "a.duper", "-I", "\t"]).stdout, tidy("\t"));
  duper(["fmt", "-f", "a.duper", "-o", "b.duper", "-I", "4"]);
  assert.deepEqual([read("a.duper"), read("b.duper")], [UNTIDY, tidy("    ")]);
  duper(["fmt", "-i", "-f", "a.duper"]);
  assert.equal(read("a.duper"), tidy());
  for (const args of [
    ["-i"],
    ["-I", "x"],
    ["-o", "c", "."],
    ["-f", "a.duper", "b.duper"],
    ["--check", "-o", "c"],
    ["-o", "no/c"],
  ]) {
    assert.equal(duper(["fmt", ...args], "1").status, 2, args.join(" "));
  }
});

test("reads indentation from .editorconfig", (t) => {
  const config = "root = true\n[*.duper]\nindent_size = 3\n[tabs/**]\nindent_style = tab\n";
  const { duper, read } = workspace(t, { ".editorconfig": config, "a.duper": UNTIDY, "tabs/b.duper": UNTIDY });
  duper(["fmt", "."]);
  assert.deepEqual(
    [read("a.duper"), read("tabs/b.duper"), duper(["fmt"], UNTIDY).stdout],
    [tidy("   "), tidy("\t"), tidy("   ")],
  );
});

test("a broken or non-UTF-8 file is reported and left as it was, and the others are formatted", (t) => {
  const files = { "broken.duper": "{a:1 b:2}", "latin.duper": Buffer.from('[ "José" ]', "latin1"), "ok.duper": UNTIDY };
  const { duper, read } = workspace(t, files);
  const { status, stderr } = duper(["fmt", "."]);
  assert.deepEqual(
    [status, read("broken.duper"), read("latin.duper", "latin1"), read("ok.duper")],
    [1, "{a:1 b:2}", '[ "José" ]', tidy()],
  );
  assert.match(stderr, /missing-comma.*broken\.duper is left as it was.*encoding.*latin\.duper is left as it was/s);
  assert.deepEqual([duper(["fmt", "-f", "broken.duper", "-o", "ok.duper"]).status, read("ok.duper")], [1, tidy()]);
});
