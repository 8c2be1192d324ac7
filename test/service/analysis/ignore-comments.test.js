import assert from "node:assert/strict";
import { test } from "node:test";
import { workspace } from "../../support/cli.js";
import { startEditor } from "../../support/editor.js";
import { meaningOf } from "../../support/meaning.js";
import { seeded } from "../../support/random.js";
import { rounds, validDocument } from "../../support/samples.js";
import { applyTextEdits, rangeAt } from "../../support/text.js";

const editor = await startEditor();
const placed = (diagnostics) => diagnostics.map(({ code, range }) => `${range.start.line + 1} ${code}`);
const PORTABLE = "// duper-ignore not-portable";

async function acted(sample, title, ...language) {
  const { actions, apply, diagnostics } = await editor.at(sample, ...language);
  const action = (await actions({ diagnostics })).find((action) => action.title.startsWith(title));
  return action && apply(action.edit);
}

for (const [text, expected, languageId] of [
  [`{\n${PORTABLE}\na: [1e06, {b: 1e07}],\nc: 1e08}`, ["4 not-portable"]],
  [`[\r\n\t${PORTABLE}\r\n\t1e06, 1e07]`, ["3 not-portable"]],
  [`\uFEFF${PORTABLE}\n[1e06]`, ["1 byte-order-mark"]],
  [`{Key:\n${PORTABLE} capitalized-key\n1e06}`, ["1 capitalized-key", "2 unused-ignore"]],
  ["{\n//duper-ignore not-portable, capitalized-key: as agreed\n// More.\n/* x */ Key: 1e06}", []],
  [`${PORTABLE} -- as agreed\n1e06`, []],
  [`${PORTABLE}\n1e06\n1e07\n`, ["3 not-portable"], "duperl"],
  [`${PORTABLE}\n[\n${PORTABLE}\n1e06]`, ["1 unused-ignore"]],
  [`[\n${PORTABLE}\n\n1e06]`, ["2 unused-ignore", "4 not-portable"]],
  [`[1e06, ${PORTABLE}\n1e07]`, ["1 not-portable", "1 unused-ignore", "2 not-portable"]],
  [`[1\n${PORTABLE}\n]`, ["2 unused-ignore"]],
  ["/* duper-ignore not-portable */\n1e06", ["1 unused-ignore", "2 not-portable"]],
  ["// duper-ignore duplicate-key\n{a: 1, a: 2}", ["1 invalid-ignore", "2 duplicate-key"]],
  ["// duper-ignore\n1e06", ["1 invalid-ignore", "2 not-portable"]],
  ["// duper-ignore constructor format\n1", ["1 invalid-ignore"]],
  ["// duper-ignore schema\n1", ["1 unused-ignore"]],
  [`${PORTABLE}\n[1e06x]`, ["2 invalid-number"]],
  [`// duper-ignored\n["\n${PORTABLE}\n", 1e06]`, ["4 not-portable"]],
]) {
  test(`the editor and duper check agree on ${JSON.stringify(text)}`, async (t) => {
    assert.deepEqual(placed((await editor.open(text, { languageId })).diagnostics), expected);
    const { stdout } = workspace(t).duper(["check", "--format=json", ...(languageId ? ["--lines"] : [])], text);
    assert.deepEqual(placed(JSON.parse(stdout)), expected);
  });
}

test("a comment starts and stops counting as it is edited", async () => {
  const text = `[\n  1,\n  ${PORTABLE}\n  1e06,\n  1e07,\n]`;
  const document = await editor.open(text);
  const insert = (line, text) =>
    document.change({ range: { start: { line, character: 0 }, end: { line, character: 0 } }, text });
  assert.deepEqual(placed(await insert(3, "  2,\n")), ["3 unused-ignore", "5 not-portable", "6 not-portable"]);
  assert.deepEqual(placed(await insert(5, `${PORTABLE}\n`)), ["3 unused-ignore", "5 not-portable"]);
});

test("schema errors are silenced, and a comment is not called unused while its schema is missing", async (t) => {
  const text = '{\n"$schema": "s.json",\n// duper-ignore schema\na: 1,\nb: 2,\n}';
  const { duper, path, write } = workspace(t, { "a.duper": text });
  const checked = () => placed(JSON.parse(duper(["check", "--format=json", "a.duper"]).stdout));
  assert.deepEqual(checked(), ["2 schema-unavailable"]);
  write("s.json", '{"additionalProperties": {"type": "string"}}');
  assert.deepEqual(checked(), ["5 schema"]);

  const uri = `file://${path("a.duper")}`;
  const validated = editor.nextPublish((message) => message.uri === uri && message.diagnostics.length > 0);
  const document = editor.begin(text, { uri });
  const diagnostics = await validated;
  assert.deepEqual(placed(diagnostics), ["5 schema"]);
  const actions = await document.request("codeAction", { range: diagnostics[0].range, context: { diagnostics } });
  const { edit } = actions.find(({ title }) => title === "Ignore schema here");
  write("a.duper", applyTextEdits(text, edit.changes[uri]));
  assert.deepEqual(checked(), []);
});

test("no number of silenced errors hides another", (t) => {
  const text = `[\n// duper-ignore schema\n[${"1,".repeat(21_000)}],\n[1]]`;
  const { duper } = workspace(t, { "s.json": '{"items": {"items": {"type": "string"}}}' });
  assert.deepEqual(placed(JSON.parse(duper(["check", "--format=json", "--schema=s.json"], text).stdout)), ["4 schema"]);
});

test("what is silenced is neither fixed nor failed, whatever its severity", async (t) => {
  const text = (last) => `[\n  ${PORTABLE}\n  1e06,\n  // duper-ignore capitalized-key\n  ${last},\n]\n`;
  const { duper } = workspace(t);
  const fixed = duper(["check", "--fix", "--severity=not-portable=error"], text("1e07"));
  assert.deepEqual([fixed.stdout, fixed.status], [text("1e7"), 0]);
  assert.doesNotMatch(fixed.stderr, /held back/);
  assert.equal(await acted(text("1e07"), "Fix all"), text("1e7"));
  const { actions } = await editor.at(text("1").replace("1e06", "1e‸06"));
  assert.deepEqual(await actions({ only: ["quickfix", "source"] }), []);
  assert.equal(duper(["convert", "--to=duper"], text("1e07")).stdout, text("1e7"));
});

for (const [sample, expected, languageId] of [
  ["{\r\n\ta: [1e‸06],\r\n}", `{\r\n\t${PORTABLE}\r\n\ta: [1e06],\r\n}`],
  ["{a: 1e‸06}", `${PORTABLE}\n{a: 1e06}`],
  ["[\n  1, 1e‸06,\n]", `[\n  1,\n  ${PORTABLE}\n  1e06,\n]`],
  ["1\n[1e‸06]", `1\n${PORTABLE}\n[1e06]`, "duperl"],
  ["// duper-ignore format: why\n[\n1, 1e‸06]", "// duper-ignore format not-portable: why\n[\n1, 1e06]"],
  ['{a:\n"x\n\\uD83D‸\\uDE00"}', `{a:\n${PORTABLE}\n"x\n\\uD83D\\uDE00"}`],
]) {
  test(`the code action silences ${JSON.stringify(sample)}`, async () => {
    assert.equal(await acted(sample, "Ignore not-portable", languageId), expected);
    assert.deepEqual((await editor.open(expected, { languageId })).diagnostics, []);
  });
}

test("the title says when the comment would silence the whole file", async () => {
  for (const [sample, where, languageId] of [
    ["1e‸06", "in the whole file"],
    ["// note\nA({a: 1e‸06,\n  b: 1,\n})", "in the whole file"],
    ["// duper-ignore format\n[\n1, 1e‸06]", "in the whole file"],
    ["{\n  a: 1e‸06,\n}", "here"],
    ["[1e‸06]\n2", "here", "duperl"],
  ]) {
    const actions = await (await editor.at(sample, languageId)).actions({ only: ["quickfix"] });
    assert.equal(actions.at(-1).title, `Ignore not-portable ${where}`, sample);
  }
});

test("each warning in a selection gets its own offer", async () => {
  const { actions, diagnostics } = await editor.at("{\n‸Key: 1e06‸}");
  const titles = (await actions({ diagnostics })).map(({ title }) => title).filter((title) => /^Ignore/.test(title));
  assert.deepEqual(titles, ["Ignore capitalized-key here", "Ignore not-portable here"]);
});

test("no comment is offered for an error, or in JSON", async () => {
  assert.equal(await acted("{a: 1, ‸a: 2}", "Ignore"), undefined);
  const { request, diagnostics } = await editor.open("[1e06]", { uri: "file:///test/a.json" });
  assert.deepEqual(
    await request("codeAction", { range: diagnostics[0].range, context: { diagnostics, only: ["quickfix"] } }),
    [],
  );
});

for (const [sample, title, expected] of [
  ["// duper-ignore not-‸portible\n1e06", "Change it", `${PORTABLE}\n1e06`],
  [`[\r\n  ${PORTABLE}‸\r\n  1]`, "Remove the comment", "[\r\n  1]"],
  ["// duper-ignore sch‸ema\n1", "Remove the comment", "1"],
  [`[1, ${PORTABLE}‸\n]`, "Remove the comment", "[1,\n]"],
  [`${PORTABLE}‸, format: why\n1`, "Remove not-portable", "// duper-ignore format: why\n1"],
  [`${PORTABLE} x‸\n1e06`, "Remove x", `${PORTABLE}\n1e06`],
  [`{‸\n  b: 1,\n    ${PORTABLE}\n  a: 1e06,\n}`, "Sort", `{\n  ${PORTABLE}\n  a: 1e06,\n    b: 1,\n}`],
  [`{‸b: 1,\n${PORTABLE}\na: 1e06}`, "Sort", `{\n${PORTABLE}\na: 1e06,\nb: 1}`],
  [
    "[‸\n  [1],\n  // duper-ignore format\n  [ 2 ],\n]",
    "Expand all",
    "[\n  [\n    1,\n  ],\n  // duper-ignore format\n  [ 2 ],\n]",
  ],
]) {
  test(`"${title}" on ${JSON.stringify(sample)}`, async () => assert.equal(await acted(sample, title), expected));
}

test("an entry under duper-ignore format is kept as written, by every way to format", async (t) => {
  const kept = "m  :  M( [\n    1,  0, // x\n    0, -1,\n  ] )";
  const text = `{a:1,\n// duper-ignore format\n${kept} ,b:[ 2 ] // y\n}`;
  const expected = `{\n  a: 1,\n  // duper-ignore format\n  ${kept},\n  b: [2], // y\n}\n`;
  const { duper } = workspace(t);
  assert.equal(duper(["fmt", "--line-width=12"], text).stdout, expected);
  const document = await editor.open(text);
  assert.equal(applyTextEdits(text, await document.format()), expected);
  const range = rangeAt(text, text.indexOf(kept) + 1, text.indexOf("] )"));
  assert.deepEqual(
    await document.request("rangeFormatting", { range, options: { tabSize: 2, insertSpaces: true } }),
    [],
  );
  assert.match(duper(["convert", "--to=jsonc"], text).stdout, /-1\n {2}\]/);
});

test("with duper-ignore format above any lines, formatting keeps the value and is done in one run", async () => {
  const random = seeded(13);
  const formatted = async (text) => applyTextEdits(text, await (await editor.open(text)).format());
  for (const _ of rounds(100)) {
    const text = validDocument(random).replace(/\n/g, () => (random.chance(0.3) ? "\n// duper-ignore format\n" : "\n"));
    const once = await formatted(text);
    assert.deepEqual(meaningOf(once), meaningOf(text), text);
    assert.equal(await formatted(once), once, text);
  }
});
