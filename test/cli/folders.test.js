import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { rounds } from "../support/samples.js";

const BAD = "[1 2]";
const NEEDS_GIT = { skip: spawnSync("git", ["--version"]).error && !process.env.CI && "git is not installed" };

function git(cwd, ...args) {
  const settings = ["core.excludesFile=", "core.ignoreCase=false", "user.name=test", "user.email=test@localhost"];
  const run = spawnSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...args], { cwd, encoding: "utf8" });
  assert.equal(run.status, 0, run.stderr);
  return run.stdout;
}

/** The files that are read in a folder, which must be those that git lists. */
function walkedAsGit({ duper, path }, folder) {
  const { stdout } = duper(["check", "--format=json", "."], "", { cwd: path(folder) });
  const read = JSON.parse(stdout).map(({ file }) => file.replaceAll("\\", "/"));
  const listed = git(path(folder), "ls-files", "-z", "--others", "--exclude-standard").split("\0");
  assert.deepEqual(read.sort(), listed.filter((file) => file.endsWith(".duper")).sort());
  return read;
}

test("an ending counts in any letter case", (t) => {
  const { duper } = workspace(t, { "A.DUPER": BAD, "b.DuperL": "1\n2\n", "c.JSONL": "1\n2\n" });
  const { status, stderr } = duper(["check", ".", "c.JSONL"]);
  assert.deepEqual([status, stderr], [1, "Checked 3 files: 1 error.\n"]);
  assert.equal(duper(["fmt", "--check", "."]).status, 1);
});

test("every command says when it read no file", (t) => {
  const { duper } = workspace(t, { "a.json": BAD, "b.duper": BAD, ".gitignore": "b.*" });
  for (const args of [["check"], ["check", "--format=json"], ["fmt"], ["fmt", "--check"], ["query", ""]]) {
    const { status, stderr } = duper([...args, "."]);
    assert.match(stderr, /^duper: No file was read: .*\n$/);
    assert.equal(status, 0);
  }
});

test("a nested .gitignore brings a folder back, and info/exclude counts, in a worktree too", NEEDS_GIT, (t) => {
  const space = workspace(t, { "main/README": "" });
  git(space.path("main"), "init");
  git(space.path("main"), "commit", "--allow-empty", "--no-gpg-sign", "-m", "Start");
  git(space.path("main"), "worktree", "add", "../linked");
  space.write("main/.git/info/exclude", "mine.duper\nkept.duper\n");
  for (const root of ["main", "linked"]) {
    space.write(`${root}/.gitignore`, "build/\n*.gen.duper\n!kept.duper\n");
    space.write(`${root}/app/.gitignore`, "!build/\n");
    for (const name of ["build/a", "app/build/a", "app/build/a.gen", "app/mine", "kept"])
      space.write(`${root}/${name}.duper`, BAD);
    assert.deepEqual(walkedAsGit(space, root), ["app/build/a.duper", "kept.duper"]);
    assert.deepEqual(walkedAsGit(space, `${root}/app/build`), ["a.duper"]);
  }
});

test("random ignore files leave the files that git lists", NEEDS_GIT, (t) => {
  const NAMES = ["a", "build", "[x] y"];
  const PARTS = ["a", "build", "BUILD", "\\[x\\] y", "*", "**", "b*", "?", "[ab]*", "*.duper", "a.duper", "#a"];
  const below = (folders) => folders.flatMap((folder) => NAMES.map((name) => `${folder}${name}/`));
  const folders = ["", ...below([""]), ...below(below([""]))];
  for (const seed of rounds(3)) {
    const { pick, chance, below: upTo } = seeded(seed);
    const maybe = (text, odds) => (chance(odds) ? text : "");
    const pattern = () =>
      maybe("!", 0.4) +
      maybe("/", 0.2) +
      maybe(`${pick(PARTS)}/`, 0.3) +
      pick(PARTS) +
      maybe("/", 0.3) +
      maybe(" ", 0.1);
    const patterns = () => Array.from({ length: upTo(4) }, pattern).join(pick(["\n", "\r\n"]));
    const space = workspace(t);
    git(space.path("."), "init");
    space.write(".git/info/exclude", "a/a/\nbuild.duper\n");
    for (let tree = 0; tree < 12; tree++) {
      for (const folder of folders) {
        space.write(`${tree}/${folder}.gitignore`, patterns());
        for (const name of ["a", "build", "a/build"]) space.write(`${tree}/${folder}${name}.duper`, BAD);
      }
    }
    assert.ok(walkedAsGit(space, ".").length > 0);
  }
});

test("--format github gives paths from the repository's root, wherever it runs", (t) => {
  const { duper, path } = workspace(t, {
    "repo/.git/HEAD": "",
    "repo/app/conf/a.duper": BAD,
    "repo/module/.git": "gitdir: ../.git/modules/module\n",
    "repo/module/b.duper": BAD,
    "download/app/c.duper": BAD,
  });
  symlinkSync(path("repo/app"), path("link"), "junction");
  const env = { ...process.env, GITHUB_WORKSPACE: path("download") };
  for (const [folder, argument, expected] of [
    ["repo", "./app", "app/conf/a.duper"],
    ["repo/app", ".", "app/conf/a.duper"],
    ["repo/app/conf", path("repo/app/conf/a.duper"), "app/conf/a.duper"],
    ["repo/app", "../module", "module/b.duper"],
    [".", "link", "app/conf/a.duper"],
    ["download/app", "c.duper", "app/c.duper"],
  ]) {
    const { stdout } = duper(["check", "--format=github", argument], "", { cwd: path(folder), env });
    assert.equal(/^::error file=(.*?),/.exec(stdout)?.[1], expected);
  }
});

test("wildcards that reach the command stand for the files that a shell would give", (t) => {
  const names = ["a.duper", ".hidden.duper", "[id]/b.duper", "[id]/c/[d].duper", "node_modules/e.duper"];
  const { duper } = workspace(t, Object.fromEntries(names.map((name) => [name, "x"])));
  const checked = (pattern) => JSON.parse(duper(["check", "--format=json", pattern]).stdout).map(({ file }) => file);
  assert.deepEqual(checked("*.duper"), ["a.duper"]);
  assert.deepEqual(checked("[id]/*/[?].duper"), ["[id]/c/[d].duper"]);
  assert.deepEqual(checked("**/*.duper"), ["[id]/b.duper", "[id]/c/[d].duper", "a.duper"]);
  assert.equal(duper(["check", "*.nothing"]).status, 2);
});
