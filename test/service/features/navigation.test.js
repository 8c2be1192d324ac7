import assert from "node:assert/strict";
import { test } from "node:test";
import { startEditor } from "../../support/editor.js";
import { textIn } from "../../support/text.js";

const editor = await startEditor();
const plain = await startEditor({ documentSymbol: {}, foldingRange: { rangeLimit: 3 }, rename: {} });

const shape = (symbols) =>
  symbols.map(({ name, detail, children }) => [
    name,
    ...(detail ? [detail] : []),
    ...(children ? [shape(children)] : []),
  ]);
const outlineOf = async (...sample) => shape(await (await editor.at(...sample)).ask("documentSymbol"));

test("the outline has keys, indices and identifiers, and no blank name", async () => {
  assert.deepEqual(await outlineOf('Order({"": 1, " ": [Id("x"), (true)], "a\\nb": P({x: 2})})'), [
    ['""', "1"],
    [
      '" "',
      [
        ["0", "Id"],
        ["1", [["0", "true"]]],
      ],
    ],
    ["a\\nb", "P", [["x", "2"]]],
  ]);
  assert.deepEqual(await outlineOf("{a: [1,\n b: }"), [["a", [["0", "1"]]], ["b"]]);
  assert.deepEqual(await outlineOf("{a: 1}\n\nE(2)", "duperl"), [
    ["Line 1", [["a", "1"]]],
    ["Line 3", "E"],
  ]);
});

test("past its cap, the outline keeps the outer levels", async () => {
  const [big, last] = await outlineOf(`{big: [${"{a: 1},".repeat(6000)}], last: 1}`);
  assert.deepEqual([big[1].length, big[1][0], last], [4998, ["0", []], ["last", "1"]]);
});

test("a client without hierarchy gets a flat outline", async () => {
  const { ask, text } = await plain.at("{a: {b: 1}}");
  assert.deepEqual(
    (await ask("documentSymbol")).map(({ name, containerName, location }) => [
      name,
      containerName,
      textIn(text, location.range),
    ]),
    [
      ["a", undefined, "a: {b: 1}"],
      ["b", "a", "b: 1"],
    ],
  );
});

const FOLDED = `// one
// two
Id([{
  // #region r
  a: "x
y", // not
  b: 1, // a run
  // #endregion
  /* c
  */
}, {
  c: [
  ],
}])`;

test("folds containers, comments, strings and regions", async () => {
  const folds = async (...sample) =>
    (await (await editor.at(...sample)).ask("foldingRange")).map((fold) => Object.values(fold).join(" "));
  assert.deepEqual(await folds(FOLDED), ["0 1 comment", "2 12", "3 7 region", "4 5", "8 9 comment", "10 12"]);
  assert.deepEqual(await folds("{\n  a: [\n    1,\n    2,\n  b: 2,\n}"), ["0 4", "1 3"]);
  assert.deepEqual(await folds("// #region\n1\n2\n// #endregion", "duperl"), ["0 3 region"]);
});

test("folds by character where it may, and keeps the outer folds within the limit", async () => {
  const folds = await (await plain.at("[\n  [\n    [\n    ],\n  ],\n  [\n  ],\n]")).ask("foldingRange");
  assert.deepEqual(
    folds.map((fold) => [fold.startLine, fold.startCharacter, fold.endLine, fold.endCharacter]),
    [
      [0, 1, 7, 0],
      [1, 3, 4, 2],
      [5, 3, 6, 2],
    ],
  );
});

test("a selection grows step by step", async () => {
  const steps = async (sample) => {
    const { ask, text, position } = await editor.at(sample);
    const found = [];
    for (let [step] = await ask("selectionRange", { positions: [position] }); step; step = step.parent)
      found.push(textIn(text, step.range));
    return found;
  };
  assert.deepEqual(await steps('{a: Id("x‸y"), b: 1} '), [
    "xy",
    '"xy"',
    'Id("xy")',
    'a: Id("xy")',
    'a: Id("xy"), b: 1',
    '{a: Id("xy"), b: 1}',
    '{a: Id("xy"), b: 1} ',
  ]);
  assert.deepEqual(await steps('{"k‸": 1}'), ["k", '"k"', '"k": 1', '{"k": 1}']);
  assert.deepEqual(await steps("[/* ‸c */ 1]"), ["/* c */", "[/* c */ 1]"]);
});

test("links web addresses in strings, keys and comments", async () => {
  const { ask, text } = await editor.at(String.raw`{
    "https://example.com/key": ["https:\/\/example.com/?a=1\u0026b", r"http://example.com/a_(b)"],
    text: "see (https://example.com/x).\nOr command:quit, file:///a, https://",
  } /* https://example.com/c*/`);
  assert.deepEqual(
    (await ask("documentLink")).map(({ range, target }) => [textIn(text, range), target]),
    [
      ["https://example.com/key"],
      [String.raw`https:\/\/example.com/?a=1\u0026b`, "https://example.com/?a=1&b"],
      ["http://example.com/a_(b)"],
      ["https://example.com/x"],
      ["https://example.com/c"],
    ].map(([written, target = written]) => [written, target]),
  );
});

for (const [sample, newName, expected, languageId] of [
  ['[I‸d(1), {Id: Id("Id")}, Idle(2)]', "Key", '[Key(1), {Id: Key("Id")}, Idle(2)]'],
  ['[{a‸: 1, n: {a: 2}}, U({"a": 3}), [{a: 4}]]', "b", '[{b: 1, n: {a: 2}}, U({"b": 3}), [{a: 4}]]'],
  ["[{l: [{‸a: 1}]}, {l: [{a: 2}], m: [{a: 3}]}]", "b", "[{l: [{b: 1}]}, {l: [{b: 2}], m: [{a: 3}]}]"],
  ["{x: {‸a: 1}, y: {a: 2}}", "two words", '{x: {"two words": 1}, y: {a: 2}}'],
  ["[({‸a: 1}, {a: 2}), ({a: 3})]", '"x\\ty"', '[({"x\\ty": 1}, {a: 2}), ({"x\\ty": 3})]'],
  ["[{‸a: 1}, {b: 2}]", "b", "[{b: 1}, {b: 2}]"],
  ["[{‸a: 1} {a: }, {a", "b", "[{b: 1} {b: }, {b"],
  ["{‸a: 1}\n{x: [\nE({a: 2})", "Big", '{"Big": 1}\n{x: [\nE({"Big": 2})', "duperl"],
]) {
  test(`renames and highlights in ${JSON.stringify(sample)}`, async () => {
    const { ask, apply, uri } = await editor.at(sample, languageId);
    const edit = await ask("rename", { newName });
    assert.equal(apply(edit), expected);
    const ranges = (items) => items.map(({ range }) => range);
    assert.deepEqual(ranges(await ask("documentHighlight")), ranges(edit.changes[uri]));
  });
}

test("a rename that would break the file is refused with the reason", async () => {
  for (const [sample, newName, reason] of [
    ["‸Id(1)", "id", /capital letter/],
    ['[{‸a: 1},\n{a: 1, "\\x62": 2}]', "b", /duplicate key: line 2 already has "b"/],
    ["{‸a: 1}", "", /empty/],
    ["{‸a: 1}", '"\\q"', /no such escape/],
    ["{a: 1‸}", "b", /Only a key or an identifier/],
  ])
    await assert.rejects((await editor.at(sample)).ask("rename", { newName }), reason);
});

test("prepareRename gives the name's text, and is announced only to clients that know it", async () => {
  const prepared = async (sample) => (await (await editor.at(sample)).ask("prepareRename"))?.placeholder;
  assert.deepEqual(await Promise.all(['{"a‸ b": 1}', '{"a‸\\n": 1}', "I‸d(1)", "[‸1]"].map(prepared)), [
    "a b",
    '"a\\n"',
    "Id",
    undefined,
  ]);
  assert.deepEqual(
    [editor.capabilities.renameProvider, plain.capabilities.renameProvider],
    [{ prepareProvider: true }, true],
  );
});

test("duper/path", async () => {
  const pathAt = async (...sample) => {
    const { uri, position } = await editor.at(...sample);
    return editor.connection.sendRequest("duper/path", { textDocument: { uri }, position });
  };
  assert.equal(await pathAt('{a: Id([0, {"b c": ‸1}])}'), '.a[1]."b c"');
  assert.equal(await pathAt("1\n{a‸: 1}", "duperl"), ".a");
  assert.equal(await pathAt("‸ 1"), null);
});
