import assert from "node:assert/strict";
import { test } from "node:test";
import { analyse } from "../../../service/analysis/document.ts";
import { fixAll } from "../../../service/fix/fix-all.ts";
import { parser } from "../../support/documents.js";
import { startEditor } from "../../support/editor.js";
import { seeded } from "../../support/random.js";
import { REALISTIC } from "../../support/realistic.js";
import { mangled, rounds, scaled } from "../../support/samples.js";
import { applyTextEdits, rangeAt } from "../../support/text.js";

test("what fix all writes to a mangled JSON file is JSON", () => {
  let changed = 0;
  for (const seed of rounds(3000)) {
    const text = mangled(seeded(seed), REALISTIC[1]);
    const { analysis, edits } = fixAll(parser, analyse(parser, text, false, "json"), {});
    if (edits.length === 0 || /\/[/*]/.test(text)) continue;
    changed++;
    assert.doesNotThrow(() => JSON.parse(analysis.text), `seed ${seed}`);
  }
  assert.ok(changed > scaled(50));
});

test("an editor's formatting and actions keep a JSON file JSON", async () => {
  const editor = await startEditor();
  const text = '{\n"b": ["2026-03-01", "\\uD83D\\uDE00"], "a": 1}';
  const uri = "file:///test/a.json";
  const document = await editor.open(text, { uri });
  const results = [applyTextEdits(text, await document.format())];
  for (const offset of [3, 10, 25]) {
    const actions = await document.request("codeAction", {
      range: rangeAt(text, offset),
      context: { diagnostics: [] },
    });
    results.push(...actions.map(({ edit }) => applyTextEdits(text, edit.changes[uri])));
  }
  assert.ok(results.length > 3);
  for (const result of results) assert.deepEqual(JSON.parse(result), JSON.parse(text));
});
