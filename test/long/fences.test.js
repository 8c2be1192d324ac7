import assert from "node:assert/strict";
import { test } from "node:test";
import { workspace } from "../support/cli.js";
import { startEditor } from "../support/editor.js";
import { fence, rangeAt } from "../support/text.js";

test("the commands take every one of 40,000 fences", (t) => {
  const { duper, read } = workspace(t, { "a.md": fence("[1,2]").repeat(39_999) + fence("'x'") });
  assert.match(duper(["check", "a.md"], "", { timeout: 120_000 }).stdout, /a\.md:119999:1/);
  assert.equal(duper(["fmt", "a.md"], "", { timeout: 120_000 }).status, 0);
  assert.ok(read("a.md") === fence("[1, 2]").repeat(39_999) + fence("'x'"));
});

test("other files are answered while 40,000 fences are checked, up to the limit", { timeout: 120_000 }, async () => {
  const editor = await startEditor();
  const fences = Array.from({ length: 40_000 }, (_, index) => fence(index === 9999 ? "True" : index));
  const many = editor.begin(fences.join(""), { languageId: "markdown" });
  await many.request("hover", { position: { line: 1, character: 0 } });
  assert.equal((await editor.open("[1 2]")).diagnostics[0].code, "missing-comma");
  assert.ok(!editor.published.some(({ uri }) => uri === many.uri));
  const places = (diagnostics) => diagnostics.map(({ code, range }) => `${code} ${range.start.line}`);
  assert.deepEqual(places(await many.ready), ["unknown-word 29998", "limit 30001"]);
  const moved = await many.change({ range: rangeAt("", 0, 0), text: "\n" });
  assert.deepEqual(places(moved), ["unknown-word 29999", "limit 30002"]);
  await many.close();
});
