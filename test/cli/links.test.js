import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { rmSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { startServer } from "../support/server.js";

const UNIX = { skip: process.platform === "win32" && "SKIPPED: needs symlinks and pipes", timeout: 120_000 };
const SECRET = "hunter2 = 1\n";
const CONFIG = "duper.config.duper";

/** A project in `repo`, beside a secret, an unformatted file and a pipe. */
function cloned(t, files = {}, { isRepository = true } = {}) {
  const space = workspace(t, { secret: SECRET, "outside.duper": "[1,2]", "repo/ok.duper": "[1]\n" });
  if (isRepository) space.write("repo/.git/config", SECRET);
  for (const [name, text] of Object.entries(files)) space.write(`repo/${name}`, text);
  assert.equal(spawnSync("mkfifo", [space.path("pipe")]).status, 0);
  return {
    ...space,
    link: (name, target) => symlinkSync(target, space.path(`repo/${name}`)),
    run: (...args) => space.duper(args, "", { cwd: space.path("repo"), timeout: 60_000 }),
  };
}

const passedOver = (stderr) => [...stderr.matchAll(/^duper: Passed over (.*)\.$/gm)].map(([, what]) => what);

test("every walk passes over a link to what is not the project's own, and says so", UNIX, (t) => {
  const { link, run, read, path } = cloned(t, {
    [CONFIG]: '{exclude: ["vendor"], markdown: true}\n',
    ".gitignore": ".env\nbuild/\n",
    ".env": SECRET,
    "build/x.duper": SECRET,
    "vendor/x.duper": SECRET,
    [`vendor/${CONFIG}`]: "{}",
  });
  assert.equal(spawnSync("mkfifo", [path("repo/pipe.duper")]).status, 0);
  symlinkSync("..", path("repo/up"));
  const OUTSIDE = "it links to a file outside the project";
  const links = [
    ["../secret", OUTSIDE],
    ["../outside.duper", OUTSIDE],
    ["../pipe", OUTSIDE],
    ["up/secret", OUTSIDE],
    [".git/config", OUTSIDE],
    ["pipe.duper", "it links to something that is not a regular file"],
    [".env", "it links to an ignored file"],
    ["build/x.duper", "it links to an ignored file"],
    ["vendor/x.duper", "it links to an excluded file"],
  ];
  for (const [index, [target]] of links.entries()) link(`${index}.duper`, target);
  const expected = links.map(([, reason], index) => `${index}.duper: ${reason}`);
  for (const args of [["check"], ["check", "--fix"], ["fmt"], ["query", ""], ["schema", "infer"]]) {
    const { status, stdout, stderr } = run(...args, ".");
    assert.deepEqual(passedOver(stderr), [...expected, "pipe.duper: it is not a regular file"]);
    assert.doesNotMatch(stdout + stderr, /hunter2/);
    assert.equal(status, 0);
  }
  assert.equal(read("outside.duper"), "[1,2]");
  assert.equal(run("fmt", "1.duper").status, 0);
  assert.equal(read("outside.duper"), "[1, 2]\n");
});

test("a linked file is taken once, with the name and settings of its real place", UNIX, (t) => {
  const { link, run, read } = cloned(t, {
    [CONFIG]: '{overrides: [{files: ["real/**"], format: {indent: 4}}]}\n',
    "real/a.duper": "[\n1]",
    "real/log": "1\n[2,3]\n",
    "links/README": "",
  });
  link("links/a.duper", "../real/a.duper");
  link("links/b.duperl", "../real/log");
  assert.equal(run("fmt", "--check", ".").stdout, "real/a.duper\nlinks/b.duperl\n");
  assert.equal(run("fmt", "links").status, 0);
  assert.deepEqual([read("repo/real/a.duper"), read("repo/real/log")], ["[\n    1,\n]\n", "1\n[2, 3]\n"]);
});

test("with no repository, the working folder is the project", UNIX, (t) => {
  const { link, run } = cloned(t, { "sub/README": "" }, { isRepository: false });
  link("sub/in.duper", "../ok.duper");
  link("sub/out.duper", "../../secret");
  const { stderr } = run("check", "sub");
  assert.deepEqual(passedOver(stderr), ["sub/out.duper: it links to a file outside the project"]);
  assert.match(stderr, /Checked 1 file: no problems/);
});

test("a linked configuration, schema or ignore file neither hangs a run nor is printed", UNIX, (t) => {
  const { link, run, path } = cloned(t, {
    "a.duper": '{"$schema": "s.json"}',
    ".git/info/exclude": ".env",
    ".env": SECRET,
  });
  for (const target of ["../secret", "../pipe", ".git/config", ".env"]) {
    for (const [name, said] of [
      [CONFIG, /This file cannot be read: it /],
      ["s.json", /s\.json.* it (?:links|is not a regular)/],
      [".editorconfig", target === ".env" ? /Checked 2/ : /Passed over \.editorconfig: it /],
      [".gitignore", /Checked 2/],
    ]) {
      link(name, target);
      const { stdout, stderr } = run("check", ".");
      assert.match(stdout + stderr, said);
      assert.doesNotMatch(stdout + stderr, /hunter2/);
      rmSync(path(`repo/${name}`));
    }
  }
});

test("a file that is given as a schema, and is none, is not quoted", UNIX, (t) => {
  const { run, write } = cloned(t, { "a.duper": '{"$schema": "../token"}' });
  write("token", "hunter2");
  const { stdout } = run("check", ".");
  assert.match(stdout, /line 1 has a mistake/);
  assert.doesNotMatch(stdout, /hunter2/);
});

test("a configuration or schema may be linked inside the project, or anywhere if it is named", UNIX, (t) => {
  const { link, run, write } = cloned(t, { "shared/base.duper": "{format: {indent: 3}}" });
  write("own.duper", "{format: {indent: 5}}");
  write("own.json", '{"type": "object"}');
  link(CONFIG, "shared/base.duper");
  link("own.duper", "../own.duper");
  link("own.json", "../own.json");
  const indent = (...args) => JSON.parse(run("config", "--format=json", ...args).stdout)["format.indent"].value;
  assert.deepEqual([indent(), indent("--config", "own.duper")], [3, 5]);
  assert.equal(JSON.parse(run("check", "--format=json", "--schema", "own.json", "ok.duper").stdout)[0].code, "schema");
});

test("the server follows links only inside the workspace", UNIX, async (t) => {
  const { link, path, write } = cloned(
    t,
    { "s.json": '{"required": ["b"]}', "sub/README": "" },
    { isRepository: false },
  );
  write("keys.duper", "{hunter2: 1}");
  link("keys.duper", "../keys.duper");
  link("pipe.duper", "../pipe");
  link(".editorconfig", "../pipe");
  link("sub/in.json", "../s.json");
  link("sub/out.json", "../../secret");
  const uriOf = (name) => pathToFileURL(path(name)).href;
  const server = await startServer({ workspaceFolders: [{ uri: uriOf("repo"), name: "repo" }] });
  t.after(() => server.stop());
  assert.deepEqual(await server.connection.sendRequest("workspace/symbol", { query: "hunter" }), []);
  const messageFor = async (name) =>
    (await server.open(`{"$schema": "${name}.json"}`, { uri: uriOf(`repo/sub/${name}.duper`) })).diagnostics[0].message;
  assert.match(await messageFor("in"), /\bb\b/);
  assert.match(await messageFor("out"), /links to a file outside the project/);
});
