import assert from "node:assert/strict";
import { test } from "node:test";
import { startEditor } from "../../support/editor.js";
import { seeded } from "../../support/random.js";
import { REALISTIC } from "../../support/realistic.js";
import { rounds } from "../../support/samples.js";
import { applyTextEdits, offsetsIn } from "../../support/text.js";

const editor = await startEditor();

const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 1);
const lines = async (text) => errorsOf(await editor.open(text)).map(({ range }) => range.start.line + 1);

test("an over-indented closer in the middle does not take the blame for spare ones at the end", async () => {
  assert.deepEqual(await lines("{\n  a: {\n    b: 1,\n      },\n  c: [\n    2,\n  ],\n}\n]\n}\n"), [9, 10]);
});

test("a mistake in the middle keeps the blame when the text before the end is no whole value", async () => {
  assert.deepEqual(await lines("{\n  a: 1,\n  },\n  b: 2,\n}\n"), [3]);
  assert.deepEqual(await lines("{\n  a:\n    b: 1,\n  },\n}\n"), [4]);
  assert.deepEqual(await lines("[\n  a: 1},\n]\n"), [2]);
});

const SCALARS = ["1", "null", '"a]"', '"two\n  lines: {"', 'r#"}"#', "'12:30'", 'b64"AQ=="', "Id(7)"];

function value(random, depth) {
  if (depth === 0 || random.chance(0.25)) return random.pick(SCALARS);
  const [opener, closer] = random.pick(["{}", "[]", "()", ["A({", "})"], ["B([", "])"]]);
  const gap = random.chance(0.8) ? random.pick(["\n", "\n", " // ]\n"]) : " ";
  const key = (index) => (opener.endsWith("{") ? `k${index}: ` : "");
  const items = Array.from({ length: random.below(4) }, (_, index) => gap + key(index) + value(random, depth - 1));
  return opener + items.join(",") + (items.length > 0 && random.chance(0.5) ? "," : "") + gap + closer;
}

test("closers after a whole value are the only errors, and their fixes remove them", async () => {
  const random = seeded(23);
  const indented = (text, odds) =>
    text.replace(/\n */g, (line) => (random.chance(odds) ? `\n${" ".repeat(random.below(7))}` : line));
  for (const round of rounds(200)) {
    const valid = round % 2 ? indented(random.pick(REALISTIC), 0.15) : indented(value(random, 4), 1);
    // On a line with an odd number of quotes, no fix may delete anything.
    let text = valid.split("\n").at(-1).split('"').length % 2 ? valid : `${valid}\n`;
    const closers = [];
    for (let count = 1 + random.below(4); count > 0; count--) {
      text += indented(random.pick(["", "\n", "\n", "\n\n", ",\n", " // }\n", " /* [ */ "]), 0.5);
      closers.push(text.length);
      text += random.pick("}])") + random.pick(["", "", ","]);
    }
    const document = await editor.at(text);
    const errors = errorsOf(document);
    const offsetOf = offsetsIn(text);
    assert.deepEqual(
      errors.map(({ range }) => offsetOf(range)[0]),
      closers,
      text,
    );
    const actions = await document.actions({ only: ["quickfix"] });
    const edits = actions.flatMap(({ title, edit }) =>
      /^Remove the .$/.test(title) ? edit.changes[document.uri] : [],
    );
    await document.change({ text: applyTextEdits(text, edits) });
    assert.deepEqual(errorsOf({ diagnostics: editor.published.at(-1).diagnostics }), [], text);
    await document.close();
  }
});
