import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_FORMAT, formatEdits } from "../../../service/format/format.ts";
import { applyEdits } from "../../../service/text/edits.ts";
import { analyse } from "../../support/documents.js";
import { startEditor } from "../../support/editor.js";
import { meaningOf } from "../../support/meaning.js";
import { seeded } from "../../support/random.js";
import { mangled, randomEdit, rounds, validDocument, validLines } from "../../support/samples.js";
import { applyTextEdits, offsetsIn, rangeAt } from "../../support/text.js";

const editor = await startEditor();
const options = { tabSize: 2, insertSpaces: true };

for (const [sample, expected, languageId] of [
  ["{a:1,b:‸[1,2]‸,c:3}", "{a:1,b: [1, 2],c:3}"],
  ["{\na:1,\n‸b:2,\n      c:3,\n‸d:4}", "{\na:1,\n  b: 2,\n  c: 3,\n  d:4}"],
  ["[\n1,  \n‸2‸\n    ]", "[\n1,  \n  2,\n    ]"],
  ["[1,2]\n‸[3,4]‸\n[5,6]", "[1,2]\n[3, 4]\n[5,6]", "duperl"],
  ["[‸1,2‸ 3]", "[1,2 3]"],
  ["‸[1 a: ,2]‸", "[1 a: ,2]"],
  ["‸[1 /* c */,2]‸", "[1 /* c */, 2]\n"],
]) {
  test(`formats the range in ${JSON.stringify(sample)}`, async () => {
    const { ask, text } = await editor.at(sample, languageId);
    assert.equal(applyTextEdits(text, await ask("rangeFormatting", { options })), expected);
  });
}

test("formatting mangled text changes only spaces and trailing commas", () => {
  const ink = (text) => text.replace(/[ \t\r\n,]/g, "");
  for (const seed of rounds(3000)) {
    const random = seeded(seed);
    const lines = seed % 4 === 0;
    const text = mangled(random, lines ? validLines(random) : validDocument(random, { depth: 2 }));
    const formatted = applyEdits(text, formatEdits(analyse(text, { lines }).tree, DEFAULT_FORMAT));
    assert.equal(ink(formatted), ink(text), `seed ${seed}: ${JSON.stringify(text)}`);
  }
});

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
