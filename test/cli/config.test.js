import assert from "node:assert/strict";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { test } from "node:test";
import { workspace } from "../support/cli.js";

const CONFIG = "duper.config.duper";
const UNTIDY = "[1,\n2]";
const tidy = (indent, comma = ",") => `[\n${indent}1,\n${indent}2${comma}\n]\n`;
const found = ({ stdout }) => JSON.parse(stdout).map(({ file, severity, code }) => `${file} ${severity} ${code}`);

test("flags beat overrides, which beat the nearest configuration, which beats .editorconfig", (t) => {
  const { duper, read } = workspace(t, {
    ".editorconfig": "[*]\nindent_size = 8\n",
    [CONFIG]: `{format: {indent: 4, trailingCommas: false}, overrides: [
      {files: ["vendor/**"], format: {indent: 1}}, {files: ["*.tab.duper"], format: {indent: "tab"}}]}`,
    [`inner/${CONFIG}`]: "{}",
    "other.duper": "{format: {indent: 5}}",
    ...Object.fromEntries(["a", "vendor/x/a", "vendor/a.tab", "inner/a"].map((name) => [`${name}.duper`, UNTIDY])),
  });
  const printed = (...args) => duper(["fmt", "-f", ...args]).stdout;
  assert.equal(printed("a.duper", "-I", "3"), tidy("   ", ""));
  assert.equal(printed("a.duper", "--no-config"), tidy(" ".repeat(8)));
  assert.equal(printed("inner/a.duper", "--config", "other.duper"), tidy(" ".repeat(5)));
  assert.equal(duper(["fmt"], UNTIDY).stdout, tidy("    ", ""));
  assert.equal(duper(["fmt", "."]).status, 0);
  assert.deepEqual(
    ["a", "vendor/x/a", "vendor/a.tab", "inner/a"].map((name) => read(`${name}.duper`)),
    [tidy("    ", ""), tidy(" ", ""), tidy("\t", ""), tidy(" ".repeat(8))],
  );
  for (const args of [
    ["--config", "none.duper"],
    ["--config", ""],
    ["--config", "."],
    ["--config", CONFIG, "--no-config"],
  ])
    assert.equal(duper(["fmt", "a.duper", ...args]).status, 2, String(args));
});

test(".editorconfig gives the line width and ending, which never reaches into a string", (t) => {
  const { duper, write } = workspace(t, { ".editorconfig": "[*]\nmax_line_length = 9\nend_of_line = CRLF\n" });
  assert.equal(duper(["fmt"], "[1000,2000]").stdout, "[\r\n  1000,\r\n  2000,\r\n]\r\n");
  assert.equal(duper(["fmt"], '/* a\nb */\n"c\nd"').stdout, '/* a\r\nb */\r\n"c\nd"\r\n');
  write(CONFIG, "{format: {lineWidth: null}}");
  assert.equal(duper(["fmt"], "[1000,2000]").stdout, "[1000, 2000]\r\n");
});

test("severities and schemas come from the configuration, by paths from its folder", (t) => {
  const { duper, path } = workspace(t, {
    [`app/${CONFIG}`]: `{diagnostics: {severity: {not-portable: "error"}},
      schemas: {"config/*.duper": "schemas/s.json", "*.duper": {type: "array"}},
      overrides: [{files: ["old"], diagnostics: {severity: {not-portable: "off"}}}]}`,
    "app/schemas/s.json": '{"type": "string"}',
    "app/config/a.duper": "[]",
    "app/config/own.duper": '{"$schema": "any.json"}',
    "app/config/any.json": "{}",
    "app/b.duper": "[1e06]",
    "app/old/b.duper": "[1e06]",
    "config/a.duper": "1",
  });
  const check = (args, ...more) => found(duper(["check", "--format", "json", ...args], ...more));
  assert.deepEqual(check(["."]), ["app/b.duper error not-portable", "app/config/a.duper error schema"]);
  assert.deepEqual(check(["a.duper"], "", { cwd: path("app/config") }), ["a.duper error schema"]);
  assert.deepEqual(check(["app/b.duper", "--severity", "not-portable=hint"]), ["app/b.duper hint not-portable"]);
  assert.deepEqual(check(["config/a.duper", "--config", `app/${CONFIG}`]), []);
  assert.deepEqual(check(["--stdin-filepath", "app/config/new.duper"], "[]"), ["app/config/new.duper error schema"]);
  assert.deepEqual(check([], "1", { cwd: path("app") }), []);
  symlinkSync(path("app/config"), path("link"));
  assert.deepEqual(check(["link/a.duper"]), ["link/a.duper error schema"]);
});

test("--stdin-filepath gives standard input an ending, and touches no file", (t) => {
  const { duper, read, path } = workspace(t, { "a.duper": "kept", [CONFIG]: '{exclude: ["gen"]}' });
  const formatted = (name, text) => duper(["fmt", "--stdin-filepath", name], text).stdout;
  assert.deepEqual(
    [formatted("a.duper", UNTIDY), formatted("x/a.json", UNTIDY), formatted("a.duperl", "[1,2]\n3")],
    [tidy("  "), tidy("  ", ""), "[1, 2]\n3\n"],
  );
  assert.equal(formatted("gen/a.duper", "[1  2"), "[1  2");
  assert.equal(duper(["check", "--fix", "--stdin-filepath", "a.duper"], "[1e06]").stdout, "[1e6]");
  assert.match(duper(["check", "--format", "github", "--stdin-filepath", "x/y.duper"], "[").stdout, /x\/y\.duper,/);
  assert.deepEqual([read("a.duper"), existsSync(path("x"))], ["kept", false]);
  assert.equal(duper(["fmt", "--stdin-filepath", "b.duper", "a.duper"]).status, 2);
});

test("exclude keeps files out of walks, and with --force-exclude also those that are named", (t) => {
  const names = ["a", "a.gen", "fixtures/a", "fixtures/ours/a", "src/a", "src/build-1/a", "vendor/lib/a"];
  const { duper } = workspace(t, {
    [CONFIG]: '{exclude: ["fixtures/**", "!fixtures/ours/**", "*.gen.duper", "build-*", "vendor/"]}\n',
    [`vendor/lib/${CONFIG}`]: "{broken",
    ...Object.fromEntries(names.map((name) => [`${name}.duper`, UNTIDY])),
  });
  const listed = (...args) => duper(["fmt", "--check", ...args]).stdout;
  const kept = "a.duper\nfixtures/ours/a.duper\nsrc/a.duper\n";
  assert.equal(listed("."), kept);
  assert.equal(listed("--force-exclude", ...names.map((name) => `${name}.duper`)), kept);
  assert.equal(listed("src/build-1"), "");
  assert.equal(listed("a.gen.duper"), "a.gen.duper\n");
  assert.equal(duper(["query", "count", "src"]).stdout, "1\n");
});

test("--force-exclude takes a Markdown file only where a walk would", (t) => {
  const page = "```duper\n[1,2]\n```\n";
  const { duper } = workspace(t, { "a.md": page, "docs/a.md": page, [`docs/${CONFIG}`]: "{markdown: true}" });
  assert.equal(duper(["fmt", "--check", "--force-exclude", "a.md", "docs/a.md"]).stdout, "docs/a.md\n");
});

test("a configuration with an error stops every command at its place, before anything is written", (t) => {
  const { duper, read, write, path } = workspace(t, { "a.duper": "[1e06,2]", "z/a.duper": UNTIDY });
  for (const [text, place] of [
    ['{\n  format: {indent: "4"}}', "2:20"],
    ["{format: {}\n exclude: []}", "1:11"],
    ["{version: 3}", "1:11"],
    [Buffer.from("\uFEFF{}", "utf16le"), "1:1"],
  ]) {
    write(`z/${CONFIG}`, text);
    for (const command of [
      "fmt .",
      "check --fix .",
      "query count .",
      "convert z/a.duper -o z/b.json",
      "set z/a.duper [0] 3",
      "config z",
    ]) {
      const { status, stdout, stderr } = duper(command.split(" "));
      assert.deepEqual([status, stdout], [2, ""], command);
      assert.ok(stderr.startsWith(`z/${CONFIG}:${place}: error`), stderr);
    }
  }
  assert.deepEqual([read("a.duper"), existsSync(path("z/b.json"))], ["[1e06,2]", false]);
  assert.deepEqual(found(duper(["check", "--format", "json", "."])), [`z/${CONFIG} error invalid-setting`]);
  assert.equal(duper(["fmt", "--no-config", "z/a.duper"]).status, 0);
  symlinkSync("nowhere", path(CONFIG));
  assert.match(duper(["fmt", "a.duper"]).stderr, /cannot be read: no such file/);
  mkdirSync(path("nowhere"));
  assert.match(duper(["fmt", "a.duper"]).stderr, /cannot be read: it is not a regular file/);
});

test("an unknown key is one warning, and the other settings hold", (t) => {
  const { duper, read } = workspace(t, { [CONFIG]: "{format: {indent: 1, linewidth: 3}}\n", "a.duper": UNTIDY });
  for (const command of ["fmt .", "check .", "check a.duper"]) {
    const { status, stdout, stderr } = duper(command.split(" "));
    assert.deepEqual([status, (stdout + stderr).match(/nearest is "lineWidth"/g)?.length], [0, 1], command);
  }
  assert.equal(read("a.duper"), tidy(" "));
});

test("convert writes Duper that fmt leaves as it is", (t) => {
  const { duper, read } = workspace(t, {
    [CONFIG]: '{format: {indent: 4}, overrides: [{files: ["out/*.duper"], format: {indent: "tab"}}]}',
    "out/a.json": UNTIDY,
  });
  assert.equal(duper(["convert", "out/a.json", "--to", "duper"]).stdout, tidy("\t"));
  duper(["convert", "out/a.json", "-o", "a.duper"]);
  assert.equal(read("a.duper"), tidy("    "));
});

test("set keeps a formatted file formatted, and any other as it is laid out", (t) => {
  const { duper } = workspace(t, { [CONFIG]: "{format: {indent: 4, lineWidth: 10}}" });
  const set = (text) => duper(["set", "-", ".a", "[1,2]"], text).stdout;
  assert.equal(set("{a: 1}\n"), "{\n    a: [\n        1,\n        2,\n    ],\n}\n");
  assert.match(set("{a:  1}"), /^\{a: {2}\[1, ?2\]\}$/);
});

test("duper config gives each setting with its source", (t) => {
  const { duper } = workspace(t, {
    ".editorconfig": "[*]\nmax_line_length = 90\nindent_size = 8",
    [CONFIG]: `{format: {indent: 4}, schemas: {"v/*": "s.json"}, exclude: ["v"],
      overrides: [{files: ["v/**"], diagnostics: {severity: {not-portable: "off"}}}]}`,
    "v/own.duper": '{"$schema": "own.json"}',
  });
  const lines = duper(["config", "v/a.duper"]).stdout.replace(/ +/g, " ").split("\n");
  for (const line of [
    `config "${CONFIG}" nearest`,
    `excluded true ${CONFIG}`,
    `schema "s.json" ${CONFIG} ("v/*")`,
    `format.indent 4 ${CONFIG}`,
    "format.lineWidth 90 .editorconfig (max_line_length)",
    "format.trailingCommas true default",
    `diagnostics.severity.not-portable "off" ${CONFIG} (overrides[0])`,
  ])
    assert.ok(lines.includes(line), `${line} in\n${lines.join("\n")}`);
  const { schema } = JSON.parse(duper(["config", "--format", "json", "v/own.duper"]).stdout);
  assert.deepEqual(schema, { value: "v/own.json", source: 'v/own.duper ("$schema")' });
});

test("end_of_line reaches the lines that are kept as written, but not their strings and keys", (t) => {
  const { duper, write } = workspace(t, { ".editorconfig": "[*]\nend_of_line = crlf\n" });
  const text = (eol) =>
    ["{", "  // duper-ignore format", "  m:", "  [1,  /* a", "*/", '   {"k\nk": "s\ns"}, // c', "],", "}", ""].join(
      eol,
    );
  assert.equal(duper(["fmt"], text("\n")).stdout, text("\r\n"));
  write(".editorconfig", "[*]\nend_of_line = lf\n");
  assert.equal(duper(["fmt"], text("\r\n")).stdout, text("\n"));
});
