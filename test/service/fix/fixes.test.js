import assert from "node:assert/strict";
import { test } from "node:test";
import { SEVERITIES } from "../../../core/diagnostic.ts";
import { fixAll } from "../../../service/fix/fix-all.ts";
import { applyEdits } from "../../../service/text/edits.ts";
import { analyse, parser } from "../../support/documents.js";
import { startEditor } from "../../support/editor.js";
import { meaningOf } from "../../support/meaning.js";
import { seeded } from "../../support/random.js";
import { mangled, rounds, scaled, validDocument, validLines } from "../../support/samples.js";
import { rangeAt } from "../../support/text.js";

const editor = await startEditor();
const GUESS = false;

async function fixedOnSave({ at }, ...sample) {
  const { actions, apply, text } = await at(...sample);
  const [action] = await actions({ only: ["source.fixAll"], triggerKind: 2 });
  return action ? apply(action.edit) : text;
}

for (const [text, expected, safe = true] of [
  ["{a: 1 b: 2}", "{a: 1, b: 2}"],
  ["[1 2]", "[1, 2]", GUESS],
  ["[1,, 2]", "[1, 2]"],
  ["{a = 1}", "{a: 1}"],
  ["[1, 2", "[1, 2]", GUESS],
  ['["a]', '["a"]', GUESS],
  ["1 /* c", "1 /* c */", GUESS],
  ["{$ref: 1}", '{"$ref": 1}'],
  ["{Name: 1}", '{"Name": 1}'],
  ["[hello]", '["hello"]', GUESS],
  ["True", "true"],
  ["None", "null"],
  ["'text'", '"text"'],
  ["“text”", '"text"'],
  ["1 # note", "1 // note"],
  ["Rgb(1, 2)", "Rgb((1, 2))"],
  [".5", "0.5"],
  ['"a\tb"', '"a\\tb"'],
  ['"C:\\Users\\me"', 'r"C:\\Users\\me"'],
  ['"C:\\Users\\new"', 'r"C:\\Users\\new"', GUESS],
  ['b64"AQ"', 'b64"AQ=="'],
  ['b64"AQI=="', 'b64"AQI="', GUESS],
  ["9223372036854775808", '"9223372036854775808"', GUESS],
  ['"\\uD83D\\uDE00"', '"\\U0001F600"'],
  ["1e06", "1e6"],
  ["Id (1)", "Id(1)"],
  ['b64"AQ== "', 'b64"AQ=="'],
  ['b64"AR=="', 'b64"AQ=="', GUESS],
  ["'P1Y2D'", "'P1Y0M2D'"],
  ["'PT0,5S'", "'PT0.5S'"],
  ["'T12:30'", "'12:30'"],
  ["'2024-07-01T12:00[Asia/Tokyo]'", "'2024-07-01T12:00+09:00[Asia/Tokyo]'"],
  ["PlainDateTime('2024-01-01')", "PlainDateTime('2024-01-01T00:00')"],
  ['PlainDate("2024-01-01")', "PlainDate('2024-01-01')", GUESS],
  ["PlainDat('2024-01-01')", "PlainDate('2024-01-01')", GUESS],
  ["Duration('2024-01-01')", "PlainDate('2024-01-01')", GUESS],
  ["'2024-07-01T12:00+01:00[Europe/Paris]'", "'2024-07-01T12:00+02:00[Europe/Paris]'", GUESS],
]) {
  test(`${JSON.stringify(text)} has a quick fix, which fixAll ${safe ? "applies" : "leaves"}`, async () => {
    const { actions, apply, diagnostics } = await editor.at(text);
    const [action] = await actions({ only: ["quickfix"] }, { range: diagnostics[0].range });
    assert.deepEqual([apply(action.edit), action.isPreferred, action.diagnostics], [expected, safe, diagnostics]);
    assert.deepEqual((await editor.at(expected)).diagnostics, []);
    assert.equal(await fixedOnSave(editor, text), safe ? expected : text);
  });
}

test("a quick fix is for the cursor's diagnostic, or for one that the client names", async () => {
  const { actions, diagnostics } = await editor.at("[True, ‸1, None]");
  const titles = async (named) => (await actions({ only: ["quickfix"], diagnostics: named })).map(({ title }) => title);
  assert.deepEqual([await titles([]), await titles(diagnostics.slice(1))], [[], ["Change to null"]]);
});

for (const [text, fixed = text, languageId] of [
  ["{'a': True, Bg = Rgb (.5, None); # c\n}", '{a: true, "Bg": Rgb((0.5, null)), // c\n}'],
  ["{\n  a: 1\n  b: hello; True\n  c: None\n}", "{\n  a: 1,\n  b: hello; True\n  c: null\n}"],
  ['{\n  a: x = 1; True",\n  b: 1\n  c: 2\n}'],
  ["{\n  a: [\n    1\n  b: 2\n  c: 3\n}"],
  ["{\n  tag: #news,\n  b: 1,\n}"],
  ["{a: True}\n{a: True}"],
  ["A/b(1)"],
  ["[\n  1, #tag,\n  2,\n]"],
  ["[\n  #note\n  1,\n]", "[\n  //note\n  1,\n]"],
  ['{a: True}\n{a: 1 b: "x\n[None]', '{a: true}\n{a: 1 b: "x\n[null]', "duperl"],
]) {
  test(`fixAll on ${JSON.stringify(text)}`, async () =>
    assert.equal(await fixedOnSave(editor, text, languageId), fixed));
}

function fixedText(text, lines = false) {
  const { edits, analysis } = fixAll(parser, analyse(text, { lines }).tree, {});
  assert.equal(applyEdits(text, edits), analysis.text);
  return analysis.text;
}

test("fixAll gets through more errors than are reported at once", () => {
  assert.equal(fixedText(`[${"True,".repeat(3500)}]`), `[${"true,".repeat(3500)}]`);
});

test("fixAll keeps a valid document's value and comments", () => {
  for (const seed of rounds(300)) {
    const text = validDocument(seeded(seed));
    assert.deepEqual(meaningOf(fixedText(text)), meaningOf(text), `seed ${seed}`);
  }
});

test("fixAll builds nothing on a lost quote or bracket", () => {
  for (const seed of rounds(60)) {
    const valid = fixedText(validDocument(seeded(seed), { comments: 0.05 }).replaceAll("\t", " "));
    for (const { index } of valid.matchAll(/["'{}[\]()]/g)) {
      const text = valid.slice(0, index) + valid.slice(index + 1);
      // Without its first quote, "// no" is a sound comment.
      if (text.startsWith("//", index)) continue;
      assert.equal(fixedText(text), text, `seed ${seed}: ${JSON.stringify([text, fixedText(text)])}`);
    }
  }
});

test("on mangled text, fixAll loses no comment, adds no error, and is done after one run", () => {
  const errors = (text, lines) =>
    analyse(text, { lines }).diagnostics.filter(({ code }) => SEVERITIES[code] === "error");
  let changed = 0;
  for (const seed of rounds(3000)) {
    const random = seeded(seed);
    const lines = seed % 4 === 0;
    const text = mangled(random, lines ? validLines(random) : validDocument(random, { depth: 2 }));
    const fixed = fixedText(text, lines);
    if (fixed === text) continue;
    changed++;
    const note = `seed ${seed}: ${JSON.stringify([text, fixed])}`;
    const kept = meaningOf(fixed, lines).comments;
    for (const comment of meaningOf(text, lines).comments) assert.ok(kept.includes(comment), note);
    assert.ok(errors(fixed, lines).length <= errors(text, lines).length, note);
    assert.equal(fixedText(fixed, lines), fixed, note);
  }
  assert.ok(changed > scaled(100));
});

test("severities change without a restart, errors stay errors, and what is off is not fixed", async () => {
  const configured = await startEditor();
  const text = '{A: 1e06, b: True, c: b64"AQ"}';
  const { uri, actions } = await configured.at(text);
  const published = configured.nextPublish((message) => message.uri === uri);
  const severity = {
    "capitalized-key": "off",
    "not-portable": "info",
    "unknown-word": "off",
    "missing-padding": "loud",
  };
  await configured.configure({ duper: { diagnostics: { severity } } });
  assert.deepEqual(
    (await published).map((found) => `${found.code} ${found.severity}`),
    ["not-portable 3", "unknown-word 1", "missing-padding 4"],
  );
  assert.deepEqual(await actions({ only: ["quickfix"] }, { range: rangeAt(text, 1) }), []);
  assert.equal(await fixedOnSave(configured, text), '{A: 1e6, b: true, c: b64"AQ=="}');
});
