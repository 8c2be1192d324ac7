// Every feature, on text and positions that it was not written for.
import assert from "node:assert/strict";
import { test } from "node:test";
import { decodeTokens, RESOLVING, startEditor } from "../support/editor.js";
import { seeded } from "../support/random.js";
import { mangled, randomEdit, rounds, validDocument, validLines } from "../support/samples.js";
import { offsetsIn, rangeAt } from "../support/text.js";

const editor = await startEditor({ ...RESOLVING, foldingRange: {} });
const METHODS = [
  ...["documentSymbol", "foldingRange", "selectionRange", "documentLink", "documentHighlight", "prepareRename"],
  ...["rename", "semanticTokens/full", "semanticTokens/range", "inlayHint", "documentColor", "colorPresentation"],
  ...["rangeFormatting", "codeAction"],
];

/** Checks that every range is in the text, that nested ones nest, and that neither tokens nor edits overlap. */
function checkAnswer(offsets, answer, depth = 0) {
  if (typeof answer !== "object" || answer === null) return;
  assert.ok(depth < 120, "Too deep for Helix to read");
  const contains = (outer, inner) => {
    const [[from, to], [start, end]] = [offsets(outer), offsets(inner)];
    assert.ok(from <= start && end <= to, JSON.stringify([outer, inner]));
  };
  const { range, position, selectionRange, parent, children = [], changes = {}, tokens = [], startLine } = answer;
  if (range) offsets(range);
  if (position) offsets({ start: position, end: position });
  if (startLine !== undefined) {
    const { startCharacter, endLine, endCharacter } = answer;
    offsets({ start: { line: startLine, character: startCharacter }, end: { line: endLine, character: endCharacter } });
  }
  if (selectionRange) contains(range, selectionRange);
  if (parent) contains(parent.range, range);
  for (const child of children) contains(range, child.range);
  for (const list of [tokens, ...Object.values(changes)]) {
    const bounds = list.flatMap((item) => offsets(item.range));
    assert.ok(
      bounds.every((bound, index) => index === 0 || bound >= bounds[index - 1]),
      "An overlap",
    );
  }
  for (const [name, part] of Object.entries(answer)) if (name !== "data") checkAnswer(offsets, part, depth + 1);
}

async function askEverything(text, languageId, ranges) {
  const document = await editor.open(text, { languageId });
  const offsets = offsetsIn(text);
  const constants = { newName: "Z9", color: { red: 0, green: 0, blue: 0, alpha: 1 }, context: { diagnostics: [] } };
  const ask = async (method, range) => {
    const params = { range, position: range.start, positions: [range.start, range.end], options: {}, ...constants };
    const answer = await document.request(method, params).catch((error) => assert.match(error.message, /^Only a key/));
    const { legend } = editor.capabilities.semanticTokensProvider;
    checkAnswer(offsets, answer?.data ? { tokens: decodeTokens(answer, legend) } : answer);
    for (const action of method === "codeAction" ? answer : [])
      checkAnswer(offsets, await editor.connection.sendRequest("codeAction/resolve", action));
  };
  for (const range of ranges) await Promise.all(METHODS.map((method) => ask(method, range)));
  await document.close();
}

const FAR = { start: { line: 0, character: 2 ** 31 - 1 }, end: { line: 2 ** 31 - 1, character: 5 } };

test("mangled text", async () => {
  for (const seed of rounds(200)) {
    const random = seeded(seed);
    const lines = seed % 4 === 0;
    const text = mangled(random, lines ? validLines(random) : validDocument(random, { eols: ["\n", "\r\n", "\r"] }));
    const { start, end } = randomEdit(random, text);
    await askEverything(text, lines ? "duperl" : "duper", [rangeAt(text, start, end), FAR]).catch((cause) => {
      throw new Error(`seed ${seed}: ${JSON.stringify(text)}`, { cause });
    });
  }
});

test("blank text, and nesting at and past the limit", async () => {
  for (const text of [
    "",
    `${"{a:\n".repeat(1024)}'12:30'${"\n}".repeat(1024)}`,
    `${"A([".repeat(512)}1${"])".repeat(512)}`,
    "[".repeat(1024),
    `${"[".repeat(2000)}${"]".repeat(2000)}`,
  ]) {
    const middle = Math.max(0, text.lastIndexOf("a"), text.lastIndexOf("A"));
    await askEverything(text, "duper", [rangeAt(text, 0, text.length), rangeAt(text, middle), FAR]);
  }
  assert.deepEqual(editor.logs, []);
});
