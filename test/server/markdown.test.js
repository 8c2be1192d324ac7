import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { workspace } from "../support/cli.js";
import { startEditor } from "../support/editor.js";
import { positionAt, rangeAt, textIn } from "../support/text.js";

const editor = await startEditor({ publishDiagnostics: { relatedInformation: true } });
const languageId = "markdown";
const TEXT =
  "# [\n\n> - ```duper\n>   {a: 0xFF, a: 2}\n>   ```\n\n```duperl\n1\nTrue\n```\n\n```duper ignore\n[\n```\n";
const marks = (text, diagnostics) => diagnostics.map(({ code, range }) => `${code} ${textIn(text, range)}`);

test("fences get diagnostics, which follow edits inside and outside them", async () => {
  const document = await editor.open(TEXT, { languageId });
  assert.deepEqual(marks(TEXT, document.diagnostics), ["duplicate-key a", "unknown-word True"]);
  assert.deepEqual(document.diagnostics[0].relatedInformation[0].location.range.start, { line: 3, character: 5 });
  let text = TEXT;
  const replace = async (old, replacement) => {
    const range = rangeAt(text, text.indexOf(old), text.indexOf(old) + old.length);
    text = text.replace(old, replacement);
    return marks(text, await document.change({ range, text: replacement }));
  };
  assert.deepEqual(await replace("#", "Above\n\n#"), ["duplicate-key a", "unknown-word True"]);
  assert.deepEqual(await replace("a: 2", "b: None"), ["unknown-word None", "unknown-word True"]);
  assert.deepEqual(await replace("duperl", "text"), ["unknown-word None"]);
  const cleared = editor.nextPublish(({ uri }) => uri === document.uri);
  document.close();
  assert.deepEqual(await cleared, []);
});

test("hover works in a fence, and no request edits the Markdown", async () => {
  const document = await editor.open(TEXT, { languageId });
  const at = (word) => ({ position: positionAt(TEXT, TEXT.indexOf(word)) });
  const { range, contents } = await document.request("hover", at("xFF"));
  assert.equal(textIn(TEXT, range), "0xFF");
  assert.match(contents.value, /255/);
  assert.equal(await document.request("hover", at("#")), null);
  assert.equal(await document.format(), null);
  assert.equal(await document.request("rename", { ...at("a:"), newName: "b" }), null);
});

test("each fence has its own schema and the project's severities, as in duper check", async (t) => {
  const text = ["a", "b"].map((name) => `\`\`\`duper\n{"$schema": "${name}.json", a: 1e06}\n\`\`\`\n`).join("");
  const { duper, path } = workspace(t, {
    "duper.config.duper": '{diagnostics: {severity: {not-portable: "off"}}}',
    "a.json": '{"required": ["a"]}',
    "b.json": '{"required": ["b"]}',
    "a.md": text,
  });
  const uri = pathToFileURL(path("a.md")).href;
  const validated = editor.nextPublish((message) => message.uri === uri && message.diagnostics.length > 0);
  editor.begin(text, { languageId, uri });
  const found = (diagnostics) => diagnostics.map(({ code, range }) => [code, range.start.line]);
  assert.deepEqual(found(await validated), [["schema", 4]]);
  assert.deepEqual(found(JSON.parse(duper(["check", "--format=json", "a.md"]).stdout)), [["schema", 4]]);
});

test("MDX and Quarto are Markdown, and front matter is not", async () => {
  const text = "---\na: |\n  ```duper\n  None\n  ```\n  ~~~~~\n---\n\n```duper\nTrue\n```\n";
  for (const languageId of ["markdown", "mdx", "markdown.mdx", "quarto"])
    assert.deepEqual(marks(text, (await editor.open(text, { languageId })).diagnostics), ["unknown-word True"]);
});
