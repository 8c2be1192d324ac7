import assert from "node:assert/strict";
import { test } from "node:test";
import MarkdownIt from "markdown-it";
import { workspace } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { rounds, validDocument } from "../support/samples.js";
import { fence, textIn } from "../support/text.js";

const MARKDOWN = ["--stdin-filepath", "a.md"];

test("check reports at the Markdown file's positions, and only in Duper fences", (t) => {
  const text = [
    `\uFEFF${fence("[True]")}`,
    '1. > ~~~Duper title="ignore me"\r\n   > {a: 1,\r\n   >\ta: 2}\r\n   > ~~~\r\n',
    fence("1\n[None]", "duperl"),
    fence("[", "duper ignore"),
    fence("[", "duper,ignore"),
    fence("[", "duperx"),
    `\`\`\`\`md\n${fence("[")}\`\`\`\`\n`,
    `<!--\n${fence("[")}-->\n`,
    "    ```duper\n    [\n    ```\n",
    fence("// duper-ignore not-portable\n1e06"),
    "- ```duper\n  [1e06]",
  ].join("\n");
  const { duper } = workspace(t, { "README.MD": text });
  const { stdout, status } = duper(["check", "--format=json", "README.MD"]);
  const found = JSON.parse(stdout).map(({ code, range }) => [code, textIn(text, range)]);
  const expected = [
    ["unknown-word", "True"],
    ["duplicate-key", "a"],
    ["unknown-word", "None"],
    ["not-portable", "1e06"],
  ];
  assert.deepEqual([found, status], [expected, 1]);
  assert.match(
    duper(["check", "README.MD"]).stdout,
    /README.MD:7:6: error\[duplicate-key\].*\n.*\n.*\n +6 \| +> \{a: 1,/,
  );
});

for (const [text, expected] of [
  ["*  a  \n\n```duper  \n{a:1}\n````\n* b", "*  a  \n\n```duper  \n{a: 1}\n````\n* b"],
  [
    "> - ```duper\r\n>   [1,\r\n>\r\n>   2]\r\n>   ```\n",
    "> - ```duper\r\n>   [\r\n>     1,\r\n>\r\n>     2,\r\n>   ]\r\n>   ```\n",
  ],
  [">```duper\n>[\n>1\n>]\n>```\n", ">```duper\n>[\n>   1,\n>]\n>```\n"],
  ["-\t```duper\n\t[1,\n\t2]\n\t```\n", "-\t```duper\n\t[\n\t  1,\n\t  2,\n\t]\n\t```\n"],
  [
    '- ```duper\r\n  ["a\r\n\r\n    \r\n   b"]\r\n  ```',
    '- ```duper\r\n  [\r\n    "a\r\n\r\n    \r\n   b",\r\n  ]\r\n  ```',
  ],
  ["```duperl\n[ 1 ]\n[ 2 ]", "```duperl\n[1]\n[2]"],
  ["```duper\r[ 1 ] // \0\r```\r", "```duper\r[1] // \0\r```\r"],
  [fence("[ 1 ]", "duper ignore"), fence("[ 1 ]", "duper ignore")],
]) {
  test(`fmt on ${JSON.stringify(text)}`, (t) => {
    const { duper, read } = workspace(t, { "a.md": text, ".editorconfig": "root = true\n[*]\nend_of_line = crlf\n" });
    assert.equal(duper(["fmt", "--check", "a.md"]).status, Number(text !== expected));
    assert.deepEqual([duper(["fmt", "a.md"]).status, read("a.md")], [0, expected]);
    assert.equal(duper(["fmt", "--check", "a.md"]).status, 0);
  });
}

test("fmt leaves a broken fence, says where it is, and formats the others", (t) => {
  const { duper, read } = workspace(t, { "a.md": fence("[ 1 ]") + fence("[ 1 2 ]") });
  const { status, stderr } = duper(["fmt", "a.md"]);
  assert.deepEqual([status, read("a.md")], [1, fence("[1]") + fence("[ 1 2 ]")]);
  assert.match(stderr, /a\.md:5:\d: error\[missing-comma\]/);
});

test("check --fix changes only fences, and reports what is left where it now is", (t) => {
  const text = (first) => `True\r\n\r\n> \`\`\`duper\r\n> {a${first}, b: "x\r\n> y", c: hello}\r\n> \`\`\`\r\n`;
  const { duper, read } = workspace(t, { "a.md": text(": True") });
  const [left, ...more] = JSON.parse(duper(["check", "--fix", "--format=json", "a.md"]).stdout);
  assert.deepEqual([read("a.md"), textIn(read("a.md"), left.range), more], [text(": true"), "hello", []]);
  assert.equal(duper(["check", "--fix", ...MARKDOWN], text(": True")).stdout, text(": true"));
});

test("a file that is not UTF-8 is never rewritten", (t) => {
  const bytes = Buffer.from(`caf\xE9\n\n${fence("[ True ]")}`, "latin1");
  const { duper, read } = workspace(t, { "a.md": bytes });
  for (const command of [["fmt"], ["check", "--fix"]]) assert.equal(duper([...command, "a.md"]).status, 1);
  assert.deepEqual(read("a.md", null), bytes);
});

test("folder walks take Markdown only with markdown: true, and only for check and fmt", (t) => {
  const { duper, write } = workspace(t, {
    "a.duper": "1\n",
    "docs/a.md": fence('{"$schema": "s.json", a: 1}'),
    "docs/s.json": '{"required": ["b"]}',
  });
  assert.equal(duper(["check", "."]).status, 0);
  write("duper.config.duper", "{markdown: true}\n");
  assert.match(duper(["check", "."]).stdout, /a\.md:2:1: error\[schema\]/);
  assert.equal(duper(["query", "", "."]).status, 0);
});

test("in any lists and quotes, a fence is formatted as a file with its text would be", (t) => {
  const random = seeded(7);
  const CONTAINERS = [
    ["> ", "> "],
    [" > ", " > "],
    ["- ", "  "],
    ["10. ", "    "],
    ["-   ", "    "],
  ];
  const files = {};
  const indices = rounds(150);
  const contents = (text) => new MarkdownIt().parse(text, {}).find(({ type }) => type === "fence").content;
  for (const index of indices) {
    let lines = ["~~~duper", ...validDocument(random).split("\n"), "~~~"];
    for (let depth = random.below(4); depth > 0; depth--) {
      const [first, later] = random.pick(CONTAINERS);
      lines = lines.map((line, number) => (number === 0 ? first : later) + line);
    }
    if (random.chance(0.3)) lines = lines.map((line, number) => (number === 0 ? "-\t" : "\t") + line);
    files[`${index}.md`] = ["Before  ", "", ...lines, "", "After"].join(random.pick(["\n", "\r\n"]));
    files[`${index}.duper`] = contents(files[`${index}.md`]);
  }
  for (const indent of ["2", "tab"]) {
    const { duper, read } = workspace(t, files);
    assert.equal(duper(["fmt", "-I", indent, ...Object.keys(files)]).stderr, "");
    const outside = (text) => text.replace(/(?<=~~~duper\r?\n)[\s\S]*\n(?=.*~~~)/, "");
    for (const index of indices) {
      const [before, after] = [files[`${index}.md`], read(`${index}.md`)];
      assert.equal(contents(after), read(`${index}.duper`), before);
      assert.equal(outside(after), outside(before));
      assert.equal(/(?<!\r)\n/.test(after), !before.includes("\r"));
    }
  }
});

test("check --fix leaves the prose that a fence takes in when it is never closed", (t) => {
  const { duper } = workspace(t);
  const fixed = (text) => duper(["check", "--fix", ...MARKDOWN], text).stdout;
  for (const text of ["```duper\n[1]\n\n# Heading\n", "> ```duper\r\n> [1]\r\n>\r\n> # Heading"])
    assert.equal(fixed(text), text);
  assert.equal(fixed("```duper\n[1]\n\n# note\n```"), "```duper\n[1]\n\n// note\n```");
  assert.equal(fixed("```duper\n[True]\n\n"), "```duper\n[true]\n\n");
});

test("front matter is not Markdown", (t) => {
  const { duper } = workspace(t);
  const body = (text) => `\n${fence(text)}`;
  for (const matter of [
    "---\ntitle: |\n  ~~~~~\n---\n",
    "\uFEFF--- \r\nsample: |\r\n  ```duper\r\n  [1,2]\r\n  ```\r\n...\r\n",
    "---\r<!--\n~~~~\r---\r",
    "+++\nsample = '''\n---\n```duper\n[1,2]\n```\n'''\n+++\n",
    "---\n---\n",
    // Neither of these is front matter.
    "---\n",
    "+++\n",
  ]) {
    assert.equal(duper(["fmt", ...MARKDOWN], matter + body("[3,4]")).stdout, matter + body("[3, 4]"));
    const [{ range }] = JSON.parse(duper(["check", "--format=json", ...MARKDOWN], matter + body("True")).stdout);
    assert.equal(textIn(matter + body("True"), range), "True");
  }
  assert.equal(duper(["check", ...MARKDOWN], `Title\n---\n${fence("True")}---\n`).status, 1);
});

test(".mdx and .qmd files are Markdown, in walks and for hooks too", (t) => {
  const text = (value) => `---\ntitle: x\n---\n\n<Note>\n\n${fence(value)}\n</Note>\n`;
  const { duper, write, read } = workspace(t, { "a.mdx": text("[1,2]"), "b.QMD": text("[1,2]") });
  assert.equal(duper(["fmt", "--check", "a.mdx", "b.QMD"]).stdout, "a.mdx\nb.QMD\n");
  assert.equal(duper(["fmt", "--check", "--force-exclude", "a.mdx", "b.QMD"]).status, 0);
  write("duper.config.duper", "{markdown: true}");
  assert.equal(duper(["fmt", "."]).status, 0);
  assert.deepEqual([read("a.mdx"), read("b.QMD")], [text("[1, 2]"), text("[1, 2]")]);
});
