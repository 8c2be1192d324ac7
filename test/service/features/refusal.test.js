import assert from "node:assert/strict";
import { test } from "node:test";
import { startEditor } from "../../support/editor.js";

const editor = await startEditor({}, { initializationOptions: { showsRefusals: true } });

for (const [text, reason, name = "a.duper"] of [
  ["{\n  a: 1,\n  b: hello\n  c: 2,\n}", /Line 3: Text needs double quotes/],
  ['{\n  "b": hello\n  "c": 2\n}', /Line 2: Text needs double quotes/, "a.json"],
  ["[\n  yes\n  1,\n]", /Line 2: Duper has no yes/],
  ["{\n  b: '2025-02-30'\n  c: 2,\n}", /Line 2: A comma is missing/],
  ["{\n  a: 1\n  b: hello,\n}", /Line 2: A comma is missing/],
  ["[\n  '2025-02-30',\n  A(1, 2),\n]", /Line 3: /],
  ["{\n  a: 01,\n  first name: 2,\n}", /Line 3: /],
  ["a: 1\nb: hello\nc:\n  - d\n", /This is YAML/],
]) {
  test(`${JSON.stringify(text)} is not formatted, for the reason that stands in the way`, async () => {
    const document = await editor.open(text, { uri: `file:///test/${name}` });
    const refused = new Promise((resolve) => editor.connection.onNotification("duper/refusal", resolve));
    assert.deepEqual(await document.format(), []);
    assert.match((await refused).message, reason);
  });
}
