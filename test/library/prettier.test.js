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
