import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { Language, Parser, Query } from "web-tree-sitter";

test("the editors' queries are up to date", () => {
  const { status, stderr } = spawnSync(process.execPath, ["scripts/queries.js", "--check"], { encoding: "utf8" });
  assert.equal(status, 0, stderr);
});

test("every query fits the grammar, and each of its captures finds something", async () => {
  await Parser.init();
  const language = await Language.load("tree-sitter-duper/tree-sitter-duper.wasm");
  const sample = `// a\nA({b: ["\\n", 1, true, null], /* c */ d: ('PT1S',)})`;
  const { rootNode } = new Parser().setLanguage(language).parse(sample);
  for (const name of readdirSync("tree-sitter-duper/queries")) {
    const query = new Query(language, readFileSync(`tree-sitter-duper/queries/${name}`, "utf8"));
    const found = new Set(query.captures(rootNode).map((capture) => capture.name));
    assert.deepEqual(found, new Set(query.captureNames), name);
  }
});
