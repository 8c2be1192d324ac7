import assert from "node:assert/strict";
import { test } from "node:test";
import { startEditor } from "./support/editor.js";
import { meaningOf } from "./support/meaning.js";
import { seeded } from "./support/random.js";
import { randomEdit, rounds, validDocument } from "./support/samples.js";
import { applyTextEdits, offsetsIn, rangeAt } from "./support/text.js";

const editor = await startEditor();
const options = { tabSize: 2, insertSpaces: true };

for (const [sample, expected, languageId] of [
  ["{a:1,b:‸[1,2]‸,c:3}", "{a:1,b: [1, 2],c:3}"],
  ["{\na:1,\n‸b:2,\n      c:3,\n‸d:4}", "{\na:1,\n  b: 2,\n  c: 3,\n  d:4}"],
  ["[\n1,  \n‸2‸\n    ]", "[\n1,  \n  2,\n    ]"],
  ["[1,2]\n‸[3,4]‸\n[5,6]", "[1,2]\n[3, 4]\n[5,6]", "duperl"],
  ["[‸1,2‸ 3]", "[1,2 3]"],
]) {
  test(`formats the range in ${JSON.stringify(sample)}`, async () => {
    const { ask, text } = await editor.at(sample, languageId);
    assert.equal(applyTextEdits(text, await ask("rangeFormatting", { options })), expected);
  });
}

test("range formatting touches nothing outside the range, and keeps the value and comments", async () => {
  for (const seed of rounds(150)) {
    const random = seeded(seed);
    const { ask, text } = await editor.at(validDocument(random, { eols: [random.pick(["\n", "\r\n"])] }));
    for (let count = 0; count < 4; count++) {
      const [from, to] = [randomEdit(random, text).start, randomEdit(random, text).start].sort((a, b) => a - b);
      const edits = await ask("rangeFormatting", { options, range: rangeAt(text, from, to) });
      for (const [start, end] of edits.map(({ range }) => offsetsIn(text)(range)))
        assert.ok(start >= from && end <= to, `seed ${seed}`);
      assert.deepEqual(meaningOf(applyTextEdits(text, edits)), meaningOf(text), `seed ${seed}`);
    }
  }
});
