import assert from "node:assert/strict";
import { test } from "node:test";
import { Document } from "../../../service/analysis/document.ts";
import { finish } from "../../../service/budget/steps.ts";
import { Syntax } from "../../../service/syntax/syntax.ts";
import { analyse, parser } from "../../support/documents.js";
import { seeded } from "../../support/random.js";
import { edited, mangled, randomEdit, rounds, validDocument, validLines } from "../../support/samples.js";
import { startServer } from "../../support/server.js";
import { applyTextEdits, rangeAt } from "../../support/text.js";

const EOLS = ["\n", "\r\n", "\r"];
const content = ({ root, comments, diagnostics, wellFormed }) =>
  JSON.stringify({ root, comments, diagnostics, wellFormed });

for (const lines of [false, true]) {
  test(`after any run of edits, ${lines ? "Duper Lines" : "a document"} equals a fresh parse`, () => {
    for (const seed of rounds(250)) {
      const random = seeded(seed);
      const document = new Document(parser, lines ? validLines(random) : validDocument(random, { eols: EOLS }), lines);
      finish(document.analyse());
      const undo = [];
      for (let step = 0; step < 20; step++) {
        const before = document.text;
        // Undoing brings the text back to being valid, where the most is reused.
        const undoing = undo.length > 0 && random.chance(0.5);
        const edit = undoing ? undo.pop() : randomEdit(random, before);
        if (!undoing)
          undo.push({
            start: edit.start,
            end: edit.start + edit.text.length,
            text: before.slice(edit.start, edit.end),
          });
        document.edit(edit);
        if (random.chance(0.15)) continue;
        const seen = content(finish(document.analyse()));
        const fresh = content(analyse(document.text, { lines }).tree);
        assert.ok(seen === fresh, `seed ${seed}: ${JSON.stringify(edit)} in ${JSON.stringify(before)}`);
      }
      document.dispose();
    }
  });
}

test("the server follows incremental changes past emoji, CRLF and lone CR", async () => {
  const server = await startServer();
  for (const seed of rounds(15)) {
    const random = seeded(seed);
    let text = validDocument(random, { eols: EOLS });
    const document = await server.open(text);
    for (let step = 0; step < 8; step++) {
      const changes = Array.from({ length: 1 + random.below(3) }, () => {
        const edit = randomEdit(random, text);
        const range = rangeAt(text, edit.start, edit.end);
        text = edited(text, edit);
        return random.chance(0.1) ? { text } : { range, text: edit.text };
      });
      const diagnostics = await document.change(...changes);
      const fresh = await server.open(text);
      const unlocated = (found, uri) => JSON.stringify(found).replaceAll(uri, "");
      assert.equal(unlocated(diagnostics, document.uri), unlocated(fresh.diagnostics, fresh.uri), `seed ${seed}`);
      assert.equal(applyTextEdits(text, await document.format()), applyTextEdits(text, await fresh.format()));
    }
  }
  assert.deepEqual(server.logs, []);
  await server.stop();
});

test("a typed character replaces one entry, and keeps the other nodes", () => {
  const text = `[${'{a: "x", b: [1, 2]},\n'.repeat(100)}]`;
  const syntax = new Syntax(parser, false);
  finish(syntax.update(text, undefined));
  const lastRecord = syntax.tree.root.children[0].children[99];
  const start = text.indexOf("x", 1000);
  const change = { start, oldEnd: start, newEnd: start + 1 };
  const { removed, added } = finish(syntax.update(edited(text, { start, end: start, text: "y" }), change));
  assert.deepEqual([removed.length, added.map(({ kind }) => kind)], [1, ["string"]]);
  assert.equal(syntax.tree.root.children[0].children[99], lastRecord);
  syntax.dispose();
});

test("edits that arrive while an analysis is paused are in its result", () => {
  const random = seeded(1);
  const document = new Document(parser, `[${'{a: "x", b: [1, 2]},\n'.repeat(5000)}]`, false);
  const steps = document.analyse();
  let step = steps.next();
  for (let count = 0; !step.done; step = steps.next())
    if (count++ % 4 === 0 && count < 40) document.edit(randomEdit(random, document.text));
  assert.equal(content(step.value), content(analyse(document.text).tree));
  document.dispose();
});

test("valid documents have no error, and mangled ones have a tree whose spans nest", () => {
  const nests = (node, start, end) => {
    let at = node.start;
    assert.ok(start <= (node.key ?? node).start && node.start <= node.end && node.end <= end);
    for (const child of node.children) {
      nests(child, at, node.end);
      at = child.end;
    }
  };
  for (const seed of rounds(1000)) {
    const random = seeded(seed);
    const valid = validDocument(random, { eols: EOLS });
    assert.deepEqual(
      analyse(valid).diagnostics.filter(({ code }) => code !== "not-portable"),
      [],
      valid,
    );
    const text = mangled(random, valid);
    assert.doesNotThrow(() => nests(analyse(text).tree.root, 0, text.length), `seed ${seed}: ${JSON.stringify(text)}`);
  }
});

test("a key that is overtyped with its neighbour's name becomes a duplicate", () => {
  const document = new Document(parser, "{aa: 1, ab: 2, zz: 3}", false);
  finish(document.analyse());
  document.edit({ start: 9, end: 10, text: "a" });
  const { diagnostics } = finish(document.analyse());
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ["duplicate-key"],
  );
  document.dispose();
});
