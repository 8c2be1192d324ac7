import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import plugin from "duper-tools/prettier";
import { format } from "prettier";
import { workspace } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { rounds, validDocument, validLines } from "../support/samples.js";

const PRETTIER = createRequire(import.meta.url).resolve("prettier/bin/prettier.cjs");
const PLUGIN = fileURLToPath(import.meta.resolve("duper-tools/prettier"));
const prettier = ({ path }, ...args) =>
  spawnSync(process.execPath, [PRETTIER, `--plugin=${PLUGIN}`, ...args], { cwd: path("."), encoding: "utf8" });

const UNTIDY = '{a:[1,2],\nb:"x  \n\n  y"}';
const fence = (info, text, margin = "") =>
  `\`\`\`${info}\n${text}\n\`\`\``.replace(/^.*/gm, (line) => (line ? margin + line : margin.trimEnd()));

test("Prettier writes every file of a project as duper fmt does", (t) => {
  const markdown = [
    fence("duper", UNTIDY),
    fence("duper ignore", UNTIDY),
    fence('duper title="a"', "[1,2]"),
    fence("duperl", "[1,2]\n(3,4)"),
    fence("duper", "[1,2"),
    fence("duper", "[\n// duper-ignore format\n[1,   2],\n[3,   4]]"),
    fence("duper", UNTIDY, "> "),
    `- item\n\n${fence("duper", UNTIDY, "  ")}\n`,
  ].join("\n\n");
  const files = {
    ".prettierrc": '{ "useTabs": true, "printWidth": 20 }\n',
    ".editorconfig": "root = true\n[tabs/*.duper]\nindent_style = tab\n[crlf/*.duper]\nend_of_line = crlf\n",
    "duper.config.duper":
      '{markdown: true, exclude: ["kept"], overrides: [{files: ["own/**"], format: {indent: 3, lineWidth: 10, trailingCommas: false}}]}',
    "marked.duper": `\uFEFF${UNTIDY}`,
    "a.md": markdown,
    "own/a.md": markdown,
    "kept/a.md": markdown,
  };
  for (const seed of rounds(40)) {
    const random = seeded(seed);
    const folder = random.pick([".", "tabs", "crlf", "own", "kept"]);
    files[`${folder}/${seed}.duper`] = validDocument(random, { eols: [random.pick(["\n", "\r\n"])] });
    files[`${folder}/${seed}.duperl`] = validLines(random);
  }
  const [ours, theirs] = [workspace(t, files), workspace(t, files)];
  ours.duper(["fmt", "."]);
  const { status, stderr } = prettier(theirs, "--write", ".");
  assert.equal(status, 0, stderr);
  assert.notEqual(ours.read("a.md"), markdown);
  for (const name of Object.keys(files).filter((name) => name !== ".prettierrc"))
    assert.equal(theirs.read(name), ours.read(name), name);
  assert.equal(prettier(theirs, "--check", ".").status, 0);
});

test("a broken file or configuration is named, and nothing is written", (t) => {
  const project = workspace(t, { "a.duper": "[\n  1 2]", "b/duper.config.duper": "{format: 1}", "b/b.duper": "[1,2]" });
  const { status, stderr } = prettier(project, "--write", "a.duper", "b/b.duper");
  assert.match(stderr, /a\.duper: SyntaxError: .*\(2:\d\)/);
  assert.match(stderr, /Correct .*duper\.config\.duper first/);
  assert.deepEqual([status, project.read("a.duper"), project.read("b/b.duper")], [2, "[\n  1 2]", "[1,2]"]);
});

test("a text with no file gets Prettier's line ending, but never inside a string", async () => {
  const options = { parser: "duper", plugins: [plugin], endOfLine: "crlf" };
  assert.equal(await format('["a\nb"]', options), '[\r\n  "a\nb",\r\n]\r\n');
});

const asDuper = (text, options) => format(text, { parser: "duper", plugins: [plugin], ...options });

test("pragmas count where they do in Prettier's JSONC, and in a first line comment", async () => {
  const headers = (name) => [
    "",
    `/** @${name} */\n`,
    `\n/* @${name} why */\n`,
    `/**\n * Title\n * @${name}\n */\n`,
    `/* first */\n/* @${name} */\n`,
    `/* see @${name} */\n`,
    `/* @${name}ted */\n`,
  ];
  for (const [options, names] of [
    [{ requirePragma: true }, ["format", "prettier"]],
    [{ checkIgnorePragma: true }, ["noformat", "noprettier"]],
    [{}, ["noformat"]],
  ]) {
    for (const name of names) {
      for (const text of headers(name).map((header) => `${header}[1,2]`))
        assert.equal(await asDuper(text, options), await format(text, { parser: "jsonc", ...options }), text);
      const expected = options.checkIgnorePragma ? "[1,2]" : "[1, 2]\n";
      assert.equal(await asDuper(`// @${name}\n[1,2]`, options), `// @${name}\n${expected}`);
    }
  }
});

test("--insert-pragma adds one pragma, in the file's line ending, and none to a file that is to be left alone", (t) => {
  const files = {
    "a.duper": ["// c\n[1,2]", "/** @format */\n\n// c\n[1, 2]\n"],
    "crlf.duper": ['\uFEFF["a\nb"]\r\n', '\uFEFF/** @format */\r\n\r\n[\r\n  "a\nb",\r\n]\r\n'],
    "a.duperl": ["[1,2]\n3", "/** @format */\n\n[1, 2]\n3\n"],
    "has.duper": ["/* @prettier */\n[1,2]", "/* @prettier */\n[1, 2]\n"],
    "no.duper": ["/* @noformat */\n[1,2]", "/* @noformat */\n[1, 2]\n"],
    "kept.duper": ["[1,2]", "[1,2]"],
    "a.md": [fence("duper", "[1,2]"), `<!-- @format -->\n\n${fence("duper", "[1, 2]")}\n`],
  };
  const project = workspace(t, { "duper.config.duper": '{exclude: ["kept.duper"]}' });
  const names = Object.keys(files);
  for (const name of names) project.write(name, files[name][0]);
  assert.equal(prettier(project, "--insert-pragma", "--write", ...names).status, 0);
  for (const name of names) assert.equal(project.read(name), files[name][1], name);
  assert.equal(prettier(project, "--insert-pragma", "--check", ...names).status, 0);
  assert.equal(project.duper(["fmt", "--check", "--force-exclude", ...names]).status, 0);
});

test("prettier-ignore keeps what it keeps in Prettier's JSONC", async () => {
  for (const text of [
    "// prettier-ignore\n[1,   2]",
    "[1,   2] // prettier-ignore",
    '{\n// prettier-ignore\n"a"  :[1,   2],\n"b":[1,   2]}',
    '{\n/* prettier-ignore */\n// why\n"a":[1,   2],\n"b":[1,   2]}',
    '{\n//prettier-ignore\n\n"a":[1,\n        2],\n"b":[1,   2]}',
    '{\n"a":[1,   2], // prettier-ignore\n"b":[1,   2]}',
    '{\n"a":/* prettier-ignore */[1,   2],\n"b":[1,   2]}',
    '{\n"a":[1,   2],\n"b":[1,   2]\n// prettier-ignore\n}',
    '{\n// prettier-ignore-not\n"a":[1,   2]}',
    "[0,/* prettier-ignore */ [3,   4]]",
  ]) {
    assert.equal(await asDuper(text), await format(text, { parser: "jsonc" }), text);
  }
  const log = "// prettier-ignore\nA((1,   2))\n[1,   2]\n[3,   4] // prettier-ignore\n";
  assert.equal(await asDuper(log, { parser: "duperl" }), log.replace("[1,   2]", "[1, 2]"));
});

test("a fence goes by the Markdown file's pragmas and comments, and by its own prettier-ignore", async () => {
  const [untidy, tidy] = [fence("duper", "[1,2]"), fence("duper", "[1, 2]")];
  for (const [text, options, expected = text] of [
    [`${untidy}\n`, { requirePragma: true }],
    [`<!-- @format -->\n\n${untidy}\n`, { requirePragma: true }, `<!-- @format -->\n\n${tidy}\n`],
    [`<!-- @noformat -->\n\n${untidy}\n`, { checkIgnorePragma: true }],
    [`<!-- prettier-ignore -->\n${untidy}\n\n${untidy}\n`, {}, `<!-- prettier-ignore -->\n${untidy}\n\n${tidy}\n`],
    [`<!-- prettier-ignore-start -->\n${untidy}\n<!-- prettier-ignore-end -->\n`, {}],
    [`${fence("duper", "// prettier-ignore\n[1,2]")}\n`, {}],
    [`${untidy}\n`, { embeddedLanguageFormatting: "off" }],
    [`${untidy}\n`, { rangeStart: 3 }],
    [`${untidy}\n`, { parser: "mdx" }, `${tidy}\n`],
  ]) {
    assert.equal(await asDuper(text, { parser: "markdown", ...options }), expected, text);
  }
});

test("a range changes nothing, as in Prettier's YAML, and no line ending either", async (t) => {
  const text = '[1,2,\r\n"a\nb"]\r\n';
  const project = workspace(t, { "a.duper": text });
  for (const flag of ["--range-start=2", "--range-end=4"])
    assert.equal(prettier(project, flag, "--insert-pragma", "a.duper").stdout, text);
  assert.equal(await asDuper("[1,\r\n2]", { rangeEnd: 3, endOfLine: "auto" }), "[1,\r\n2]");
  assert.equal(await asDuper('["a\nb"]', { rangeEnd: 3, endOfLine: "crlf" }), '["a\nb"]');
});
