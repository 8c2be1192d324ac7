import assert from "node:assert/strict";
import { test } from "node:test";
import { RESOLVING, startEditor } from "../../support/editor.js";
import { meaningOf } from "../../support/meaning.js";
import { seeded } from "../../support/random.js";
import { mangled, randomEdit, rounds, validDocument, validLines } from "../../support/samples.js";
import { rangeAt } from "../../support/text.js";

const editor = await startEditor();
const titles = (actions) => actions.map(({ title }) => title);

// The sample, the start of the action's title, and the result: none where it must not be offered.
for (const [sample, title, expected, languageId] of [
  ["‸{b: 1, C: 2, a: {z: 1, y: 2}}", "Sort", "{a: {z: 1, y: 2}, b: 1, C: 2}"],
  [
    "{‸ // head\n  // about b\n  b: 1, // one\n\n  /* about a */\n  a: 2 // two\n  // foot\n}",
    "Sort",
    "{ // head\n  /* about a */\n  a: 2, // two\n\n  // about b\n  b: 1 // one\n  // foot\n}",
  ],
  ["{‸\n  // file\n\n  b: 1,\n  a: 2,\n}", "Sort", "{\n  // file\n\n  a: 2,\n  b: 1,\n}"],
  ["{‸/* b */ b: 1, /* a */ a: 2 /* two */}", "Sort", "{/* a */ a: 2 /* two */, /* b */ b: 1}"],
  ["{‸b: 1, // c\r\n a: 2}", "Sort", "{a: 2,\r\n b: 1 // c\r\n }"],
  ["{‸b: 1\n, a: 2\n}", "Sort", "{a: 2\n, b: 1\n}"],
  ...[
    ["// #region|d: 1,|c: 2,|// #endregion|b: 3,|a: 4,", "// #region|c: 2,|d: 1,|// #endregion|a: 4,|b: 3,"],
    [
      "z: 0,|y: 0,|// on it|// #region|// d|d: 1,|c: 2|// #endregion",
      "y: 0,|z: 0,|// on it|// #region|c: 2,|// d|d: 1|// #endregion",
    ],
    [
      "e: 1, // #region|d: 2,|c: 3,|b: 4, // #endregion|a: 5,",
      "e: 1, // #region|c: 3,|d: 2,|b: 4, // #endregion|a: 5,",
    ],
    ["b: [|// #region|1,|// #endregion|],|a: 2,", "a: 2,|b: [|// #region|1,|// #endregion|],"],
    ["b: 1, // one|      // more|// on a|a: 2,", "// on a|a: 2,|b: 1, // one|      // more"],
    ["b: 1,|a: 2 // two|     // more|// foot", "a: 2, // two|     // more|b: 1|// foot"],
    ["b: 1, // one|// more||a: 2,", "a: 2,||b: 1, // one|// more"],
    ["d: 1,|c: 2,||// Heading||b: 3,|a: 4,", "c: 2,|d: 1,||// Heading||a: 4,|b: 3,"],
  ].map((pair) => {
    const [before, after] = pair.map((lines) => `|${lines}`.replaceAll("|", "\n  ").replaceAll("  \n", "\n"));
    return [`{‸${before}\n}`, "Sort", `{${after}\n}`];
  }),
  ["{‸ // head\n  // more\n\n  b: 1,\n  a: 2,\n}", "Sort", "{ // head\n  // more\n\n  a: 2,\n  b: 1,\n}"],
  ["{‸a: 1, b: 2}", "Sort"],
  ["{‸b: 1 a: 2}", "Sort"],
  ["[{‸b: 1, a: 2} {x: ", "Sort", "[{a: 2, b: 1} {x: "],
  ["[\n{‸b: 1, a: 2}", "Sort", "[\n{a: 2, b: 1}", "duperl"],
  ["{\r\n\tk‸: Id([1, [2]]),\r\n}", "Expand the", "{\r\n\tk: Id([\r\n\t\t1,\r\n\t\t[2],\r\n\t]),\r\n}"],
  ["{\n    a: (‸1),\n}", "Expand the tuple", "{\n    a: (\n        1,\n    ),\n}"],
  ["[‸1]", "Expand", undefined, "duperl"],
  ['{"a":[‸1,{}],"b":2}', "Expand all", '{\n  "a": [\n    1,\n    {},\n  ],\n  "b": 2,\n}'],
  ["[[1]]\n‸", "Expand all", "[\n  [\n    1,\n  ],\n]\n"],
  ["[\n  [0],\n  [[‸1]],\n]", "Expand all", "[\n  [0],\n  [\n    [\n      1,\n    ],\n  ],\n]"],
  ["{‸\n  a: [\n    1, /* c */\n  ],\n}", "Collapse the object", "{a: [1 /* c */]}"],
  ["[‸\n  1, // c\n]", "Collapse"],
  ['"‸C:\\\\a \\"#b"', "Convert to a raw", 'r##"C:\\a "#b"##'],
  ['"‸a\\nb"', "Convert to a raw", 'r"a\nb"'],
  ['"‸a\\nb"\r\n', "Convert to a raw"],
  ['"‸a\\nb"', "Convert to a raw", undefined, "duperl"],
  ['"‸a\\tb"', "Convert to a raw"],
  ['"‸\\q"', "Convert to a raw"],
  ['{r#"‸a"\\"#: 1}', "Convert to a quoted", '{"a\\"\\\\": 1}'],
  ['b"‸duper"', "Convert to Base64", 'b64"ZHVwZXI="'],
  ['b64"‸Yf8K"', "Convert to a byte string", 'b"a\\xFF\\n"'],
  ['b64"‸!"', "Convert"],
  ['‸{"a": {r"b-c": 1}, "d e": 2, "Fg": 3}', "Unquote", '{a: {b-c: 1}, "d e": 2, "Fg": 3}'],
  ["['‸2024-01-01T10:00Z']", "Add the type Instant", "[Instant('2024-01-01T10:00Z')]"],
  ["Birthday('‸2024-01-01')", "Add the type"],
  ['["‸2024-02-29"]', "Convert to the Temporal", "['2024-02-29']"],
  ['["‸2025-02-29"]', "Convert to the Temporal"],
  ['["‸20240229"]', "Convert to the Temporal"],
]) {
  test(`${title}: ${JSON.stringify(sample)}`, async () => {
    const { actions, apply } = await editor.at(sample, languageId);
    const action = (await actions()).find((offered) => offered.title.startsWith(title));
    assert.equal(action && apply(action.edit), expected);
  });
}

/** Applies each refactoring that only respells, at random places in each sample. */
async function eachRespelling(sample, check) {
  const seen = new Set();
  for (const seed of rounds(150, 60)) {
    const random = seeded(seed);
    const lines = seed % 5 === 0;
    const valid = lines
      ? validLines(random)
      : validDocument(random, { comments: 0.25, eols: [random.pick(["\n", "\r\n"])] });
    const { text, actions, apply } = await editor.at(sample(random, valid), lines ? "duperl" : "duper");
    for (let count = 0; count < 5; count++) {
      const range = rangeAt(text, randomEdit(random, text).start);
      for (const { title, edit } of await actions({ only: ["refactor"] }, { range })) {
        if (/Temporal|Add the type/.test(title)) continue;
        seen.add(title);
        check(text, apply(edit), lines, `${title}, seed ${seed}: ${JSON.stringify([text, apply(edit)])}`);
      }
    }
  }
  return seen;
}

test("respelling keeps the value and every comment", async () => {
  const seen = await eachRespelling(
    (_, valid) => valid,
    (before, after, lines, note) => assert.deepEqual(meaningOf(after, lines), meaningOf(before, lines), note),
  );
  assert.equal(seen.size, 13, [...seen].join("\n"));
});

test("sorting, expanding and collapsing a mangled file move only spaces and commas", async () => {
  const ink = (text) => [...text.replace(/[ \t\r\n,]/g, "")].sort().join("");
  await eachRespelling(mangled, (before, after, _, note) => {
    if (/^(?:Sort|Expand|Collapse)/.test(note)) assert.equal(ink(after), ink(before), note);
  });
});

test("context.only picks kinds by prefix", async () => {
  const { actions } = await editor.at("{b: ‸.5, a: 1}");
  const kinds = async (...only) => [...new Set((await actions({ only })).map(({ kind }) => kind))];
  assert.deepEqual(await kinds(), ["quickfix", "refactor.rewrite", "source.fixAll.duper"]);
  assert.deepEqual(await kinds("source.fixAll", "quickfix"), ["quickfix", "source.fixAll.duper"]);
  assert.deepEqual(await kinds("refactor.extract", "quick"), []);
});

const LARGE = `‸{b: [${"1, ".repeat(40_000)}1], a: 1}`;

test("a costly edit waits to be resolved, and expires with the text", async () => {
  const { at, connection } = await startEditor(RESOLVING);
  const { actions, apply, change } = await at(LARGE);
  const [sort, ...others] = await actions();
  assert.deepEqual([sort.title, [sort, ...others].filter(({ edit }) => edit)], ["Sort the keys", []]);
  assert.match(apply((await connection.sendRequest("codeAction/resolve", sort)).edit), /^\{a: 1, b: \[1, /);
  await change({ text: LARGE.slice(1).replace("a", "c") });
  await assert.rejects(connection.sendRequest("codeAction/resolve", sort), /changed/);
});

test("without resolve, a costly edit is worked out only when the user asks", async () => {
  const { actions } = await editor.at(LARGE);
  assert.deepEqual(await actions({ triggerKind: 2 }), []);
  assert.deepEqual(titles(await actions({ triggerKind: 1 })), ["Sort the keys", "Expand the object", "Expand all"]);
});

test("a client without code action literals gets commands", async () => {
  const applied = [];
  const { at, connection, capabilities } = await startEditor(
    { codeAction: {} },
    {
      workspace: { applyEdit: true },
      requests: { "workspace/applyEdit": ({ edit }) => ({ applied: applied.push(edit) > 0 }) },
    },
  );
  const { actions, apply } = await at("‸True");
  const [command] = await actions();
  assert.deepEqual(capabilities.executeCommandProvider.commands, [command.command]);
  await connection.sendRequest("workspace/executeCommand", command);
  assert.deepEqual(applied.map(apply), ["true"]);
});
