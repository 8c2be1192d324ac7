import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";

const CONFIG = "duper.config.duper";
const extending = (path, more = "") => `{version: 2, extends: "${path}"${more}}`;
const MONOREPO = {
  [CONFIG]: `{
    format: {indent: 4, lineWidth: 80},
    types: {Port: "port.json", Name: {type: "string"}},
    schemas: {"pkg/**/*.app.duper": {required: ["root"]}},
    exclude: ["gen/"],
    overrides: [{files: ["pkg/tabs/**"], format: {indent: "tab"}}],
  }`,
  "port.json": '{"maximum": 65535}',
  [`pkg/${CONFIG}`]: extending(
    `../${CONFIG}`,
    ', format: {lineWidth: 100}, types: {Name: {type: "integer"}}, schemas: {"own.app.duper": true}, exclude: ["!b/gen/"]',
  ),
  "pkg/a.duper": "[Port(70000),\nName(1)]",
  "pkg/x.app.duper": "{}",
  "pkg/own.app.duper": "{}",
  "pkg/gen/a.duper": "[",
  "pkg/b/gen/a.duper": "[",
  "name.duper": "Name(1)",
};

test("a configuration builds on the one that it extends, whose globs and paths start at its own folder", (t) => {
  const reports = JSON.parse(workspace(t, MONOREPO).duper(["check", "--format", "json", "."]).stdout);
  assert.deepEqual(
    reports.map(({ file, code }) => `${file} ${code}`),
    ["name.duper schema", "pkg/a.duper schema", "pkg/b/gen/a.duper unclosed", "pkg/x.app.duper schema"],
  );
});

test("duper config names the file that each setting comes from", (t) => {
  const settings = JSON.parse(
    workspace(t, MONOREPO).duper(["config", "--format", "json", "pkg/tabs/gen/a.app.duper"]).stdout,
  );
  const expected = {
    extends: { value: [CONFIG], source: `pkg/${CONFIG}` },
    excluded: { value: true, source: CONFIG },
    schema: { value: { required: ["root"] }, source: `${CONFIG} ("pkg/**/*.app.duper")` },
    "types.Port": { value: "port.json", source: CONFIG },
    "types.Name": { value: { type: "integer" }, source: `pkg/${CONFIG}` },
    "format.indent": { value: "tab", source: `${CONFIG} (overrides[0])` },
    "format.lineWidth": { value: 100, source: `pkg/${CONFIG}` },
  };
  for (const name in expected) assert.deepEqual(settings[name], expected[name], name);
});

test("a configuration that cannot extend has one error, and nothing is done", (t) => {
  for (const [files, message] of [
    [{ [CONFIG]: '{extends: "base.duper"}', "base.duper": "{}" }, /"extends" needs version: 2/],
    [{ [CONFIG]: extending("gone.duper") }, /no file gone\.duper to extend/],
    [{ [CONFIG]: extending(CONFIG) }, /in a cycle/],
    [
      { [CONFIG]: extending("a.duper"), "a.duper": extending("b.duper"), "b.duper": extending("./a.duper") },
      /in a cycle/,
    ],
    [{ [CONFIG]: extending("base.duper"), "base.duper": "\n{format: 1}" }, /base\.duper:2\. Expected an object/],
    [{ [CONFIG]: extending("https://localhost/a.duper") }, /Only a local file/],
    [{ [CONFIG]: extending("//localhost/a.duper") }, /Only a local file/],
  ]) {
    const { status, stderr } = workspace(t, { ...files, "data.duper": "1" }).duper(["check", "data.duper"]);
    assert.deepEqual([status, stderr.match(/error\[/g).length], [2, 1], stderr);
    assert.match(stderr, message);
  }
});

test("duper init writes a configuration that passes, and never over anything", (t) => {
  const { duper, read, write, path } = workspace(t, { "sub/a.duper": "1\n", "linked/a.duper": "1\n" });
  assert.equal(duper(["init"]).status, 0);
  for (const args of [
    ["check", "--error-on-warnings"],
    ["fmt", "--check"],
  ])
    assert.equal(duper([...args, "."]).status, 0);
  // Its examples are right too.
  write(CONFIG, read(CONFIG).replace(/\/\/ (?=Port:)/, ""));
  const edited = read(CONFIG);
  assert.equal(duper(["check"], "Port(0)").status, 1);
  assert.deepEqual([duper(["init"]).status, read(CONFIG)], [2, edited]);
  assert.match(duper(["init", "sub"]).stderr, /add version: 2 and extends/);
  symlinkSync("../new.txt", path(`linked/${CONFIG}`));
  assert.equal(duper(["init", "linked"]).status, 2);
  assert.throws(() => read("new.txt"));
});

test("an inferred schema fits the next file too", (t) => {
  const { duper } = workspace(t, {
    "a.json": '{"ratio": 1.5, "users": {"1001": {"n": 1}, "1002": {"n": 2}, "1003": {"n": 3}}}',
    "log.jsonl": '{"ratio": 2, "users": {}, "users": {}, "text": "\x7F"}\n',
    "next.json": '{"ratio": 2, "users": {"7": {"n": 4}}}',
    "bad.json": '{"ratio": 2, "users": {"7": {"n": "4"}}}',
  });
  for (const inputs of [["a.json"], ["a.json", "log.jsonl"]]) {
    assert.equal(duper(["schema", "infer", ...inputs, "-o", "s.json"]).status, 0);
    assert.deepEqual(
      ["next.json", "bad.json"].map((file) => duper(["check", "--schema", "s.json", file]).status),
      [0, 1],
    );
  }
});
