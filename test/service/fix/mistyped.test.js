// Fixes that must not hide a mistake: those that run unseen, and those that remove an entry.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createService } from "../../../dist/library/service.js";
import { startEditor } from "../../support/editor.js";
import { applyTextEdits } from "../../support/text.js";

const service = await createService();
const editor = await startEditor({}, { initializationOptions: { schemas: { "*.duper": { uniqueItems: true } } } });

test("fix all never makes padded Base64 valid that has a character too many or too few", () => {
  let tried = 0;
  for (const text of ["duper", "duper!!", "a key of some length", "\0\0\0\0"]) {
    const good = btoa(text);
    for (let at = 0; good[at] !== "="; at++) {
      for (const typo of [good.slice(0, at) + good.slice(at + 1), good.slice(0, at + 1) + good.slice(at)]) {
        const literal = `b64"${typo}"`;
        assert.equal(service.fix(literal), literal);
        tried += service.check(literal).length;
      }
    }
  }
  assert.ok(tried > 90);
});

test("a literal that needs two repairs, or whose last bits disagree, has only quick fixes", async () => {
  for (const literal of ['b64"AR=="', 'b64"AR"', 'b64"AQ= "', 'b64"A\\nQ"', '"\\u{41}\t"']) {
    assert.equal(service.fix(literal), literal);
    const actions = await (await editor.at(literal)).actions({ only: ["quickfix"] });
    assert.ok(
      actions.some(({ title }) => !title.startsWith("Ignore")),
      literal,
    );
  }
  assert.equal(service.fix('[b64"AQ", b64"AQ== ", b64"A\\nQ=="]'), '[b64"AQ==", b64"AQ==", b64"AQ=="]');
});

test("the quick fix that removes an item removes its duper-ignore", async () => {
  const { actions, apply } = await editor.at("[\n  1e6,\n  // duper-ignore not-portable\n  ‸1e06,\n  2e06,\n]");
  const fix = (await actions()).find(({ title }) => title === "Remove the item");
  assert.equal(apply(fix.edit), "[\n  1e6,\n  2e06,\n]");
});

test("the server keeps JSON under another ending as JSON, also while it is broken", async () => {
  const formatted = async (document, text) => applyTextEdits(text, await document.format());
  const json = '{"a":\n1}';
  const document = await editor.open(json, { uri: "file:///test/map.geojson" });
  assert.equal(await formatted(document, json), '{\n  "a": 1\n}\n');
  await document.change({ text: '[{"key": 1}, {k}]' });
  const [item] = await document.request("completion", { position: { line: 0, character: 15 } });
  assert.equal(item.textEdit.newText, '"key": 0');
  await document.change({ text: "{a:\n1}" });
  assert.equal(await formatted(document, "{a:\n1}"), "{\n  a: 1,\n}\n");
  assert.equal(await formatted(await editor.open(json, { uri: "untitled:New" }), json), '{\n  "a": 1,\n}\n');
});
