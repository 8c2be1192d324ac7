// What the server does for someone who is typing. test/editors/typing.test.js presses the keys in VS Code.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isBeginning } from "../../../core/temporal/beginnings.ts";
import { completions } from "../../support/completion.js";
import { startEditor } from "../../support/editor.js";
import { applyTextEdits, positionAt } from "../../support/text.js";

const editor = await startEditor();
const labels = async (sample, options) => [...(await completions(editor, sample, options)).keys()];

test("nothing is offered after a finished value or key, so Enter starts a line", async () => {
  for (const sample of ["{a: true‸}", "[null‸]", '[{a: "xy"}, {a: "x"‸}]', "Duration('PT1H'‸)", '[{ab: 1}, {"a"‸}]'])
    assert.deepEqual(await labels(sample), [], sample);
});

test("a word that is begun is completed with no punctuation that can wait", async () => {
  assert.equal((await completions(editor, "{\n  a:t‸\n  b: 1\n}")).get("true"), "{\n  a:true\n  b: 1\n}");
});

test("values come from the same key in sibling records, the most frequent first", async () => {
  for (const [sample, expected, languageId] of [
    ['[{m: "PUT"}, {m: "GET", n: "no"}, R({"m": "GET"}), {m: 1}, {m: "\\q"}, {m: "‸"}]', ['"GET"', '"PUT"']],
    ['[{m: "GET"}, {\n  m: "‸\n}]', ['"GET"']],
    ['{web: {restart: "always"}, db: {restart: "‸"}}', ['"always"']],
    ['[{a: {tags: ["x", "y"]}, tags: ["no"]}, {a: {tags: ["‸"]}}]', ['"x"', '"y"']],
    ['[{c: Code("a")}, {c: Other("b")}, {c: Code("‸")}]', ['"a"']],
    ["[{at: '09:30'}, {at: '‸'}]", ["'09:30'"]],
    ['{level: "INFO"}\n{level: "‸"}', ['"INFO"'], "duperl"],
    ["[{port: 8080}, {port: 80‸}]", []],
  ]) {
    assert.deepEqual(await labels(sample, { languageId }), expected, sample);
  }
  const offered = await completions(editor, '[{m: "a$1"}, {m: Id(7)}, {m: ‸}]');
  assert.deepEqual([...offered.values()].slice(0, 2), [
    '[{m: "a$1"}, {m: Id(7)}, {m: "a$1"}]',
    '[{m: "a$1"}, {m: Id(7)}, {m: Id(7)}]',
  ]);
});

test("a closer that is typed takes the place of the editor's own, and of no other", async () => {
  for (const [sample, expected] of [
    ['[r"C:\\"‸"]', '[r"C:\\"]'],
    ['["a\\\\"‸"]', '["a\\\\"]'],
    ['[r#"a\\"#‸"]', '[r#"a\\"#]'],
    ["A({\n  a: 1,\n}‸\n})", "A({\n  a: 1,\n})"],
    ["A({\n  a: 1,\n})‸)", "A({\n  a: 1,\n})"],
    ["['2024-07-01T12:00Z[UTC]]‸']", "['2024-07-01T12:00Z[UTC]']"],
    ["[Z('2024-07-01T12:00Z[UTC][u-ca=roc]]'),‸]", "[Z('2024-07-01T12:00Z[UTC][u-ca=roc]'),]"],
    ["[['2024-07-01T12:00Z[UTC]']]‸"],
    ['["a[b]]‸"]'],
    ['["a\\"‸"]'],
    ['["‸"b"]'],
    ["[\n  [\n    1,\n  ]‸\n]"],
    ["[\n  [\n    1 2,\n  ]‸\n]"],
    ["[1]‸]"],
  ]) {
    const { ask, text } = await editor.at(sample);
    const edits = await ask("onTypeFormatting", { ch: text[sample.indexOf("‸") - 1], options: {} });
    assert.equal(applyTextEdits(text, edits), expected ?? text, sample);
  }
});

test("every beginning of a Temporal value is known as one", () => {
  for (const [type, ...values] of [
    ["Instant", "2026-12-31T23:59:59.123-03:30", "20260301T0930Z", "-000001-01-01 10:00+01"],
    ["ZonedDateTime", "2024-07-01T12:00+02:00[Europe/Paris][u-ca=hebrew]", "2024-07-01T12:00[+02:00]"],
    ["PlainDate", "2024-02-29", "2025-11-30[u-ca=hebrew]"],
    ["PlainTime", "23:59:59.5", "T0930"],
    ["PlainYearMonth", "2026-10"],
    ["PlainMonthDay", "--12-31", "02-29"],
    ["Duration", "-P1Y2M3W4DT5H6M7.5S"],
  ]) {
    for (const beginning of values.flatMap((value) => [...value].map((_, end) => value.slice(0, end))))
      assert.ok(isBeginning(beginning, type) && isBeginning(beginning), `${type} ${beginning}`);
  }
  for (const text of ["2026-13", "2025-02-29", "2025-02-3", "2026-03-01T25", "hello", "P1"])
    assert.ok(!isBeginning(text, "Instant"), text);
});

test("the error of a half-typed Temporal value waits for a pause, and others do not", async () => {
  const before = "[True, Instant('";
  const document = await editor.open(`${before}')]`);
  const codes = (diagnostics) => diagnostics.map(({ code }) => code);
  let column = before.length;
  const type = async (text) => {
    const start = positionAt(" ".repeat(99), column++);
    return codes(await document.change({ range: { start, end: start }, text }));
  };
  for (const key of "2026-03-01T09:3") assert.deepEqual(await type(key), ["unknown-word"], key);
  const paused = await editor.nextPublish(({ uri, version }) => uri === document.uri && version === document.version);
  assert.deepEqual(codes(paused), ["unknown-word", "invalid-temporal"]);
  assert.deepEqual(await type("0"), ["unknown-word"]);
  assert.deepEqual(await type("x"), ["unknown-word", "invalid-temporal"]);
});

async function listening(options) {
  const server = await startEditor({}, options);
  const shown = [];
  server.connection.onNotification("window/showMessage", ({ message }) => shown.push(message));
  return { ...server, shown };
}

test("a refusal to format says why and where, once for each cause", async () => {
  const { open, shown } = await listening();
  const broken = "['2025-02-29',\n1 2]";
  const document = await open(broken);
  assert.deepEqual([await document.format(), await document.format()], [[], []]);
  assert.deepEqual(shown, [`Not formatted. Line 2: ${document.diagnostics[1].message}`]);
  for (const text of ["[1,2]", "", broken]) {
    await document.change({ text });
    await document.format();
  }
  assert.deepEqual(shown, [shown[0], shown[0]]);
});

test("an editor with a status line hears of every refusal", async () => {
  const { open, connection } = await startEditor({}, { clientInfo: { name: "helix" } });
  const document = await open("[1 2]");
  for (let count = 0; count < 2; count++) {
    const shown = new Promise((resolve) => connection.onNotification("window/showMessage", resolve));
    await document.format();
    assert.match((await shown).message, /^Not formatted/);
  }
});

test("fix all says why it does nothing, but only when it is asked for", async () => {
  const { at, shown } = await listening();
  const only = ["source.fixAll"];
  await (await at("[1,, 2]")).actions({ only });
  await (await at("[1, 2]")).actions({ only });
  const { actions, diagnostics } = await at('{\n  a: 1 b: 2,\n  c: "x,\n}');
  await actions();
  assert.deepEqual(shown, []);
  assert.deepEqual(await actions({ only }), []);
  assert.deepEqual(shown, [`Nothing fixed. Line 3: ${diagnostics.at(-1).message} Fixing this would take a guess.`]);
});

test("a key in all capitals gets no hint, nor does a serde variant's while it is alone", async () => {
  const hinted = async (text) => (await editor.open(text)).diagnostics.length;
  for (const text of ["{DATABASE_URL: 1, S3: 2}", "Glaze({Coats: 3})", "[Glaze({Mix: {a: 1}})]"])
    assert.equal(await hinted(text), 0, text);
  for (const text of ["{Coats: 3}", "A([{Coats: 3}])", "A({a: {Coats: 3}})"]) assert.equal(await hinted(text), 1, text);
  const document = await editor.open("Glaze({Coats: 3,  })");
  const start = { line: 0, character: 17 };
  assert.equal((await document.change({ range: { start, end: start }, text: "b: 1" })).length, 1);
});
