// That tree-sitter's tree, and nothing else, decides the plain tree and what an edit rebuilds.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Parser, Tree } from "web-tree-sitter";
import { analyse as analyseWith, Document } from "../../../service/analysis/document.ts";
import { finish } from "../../../service/budget/steps.ts";
import { DuperParser } from "../../../service/syntax/parser.ts";
import { Syntax } from "../../../service/syntax/syntax.ts";
import { analyse, parser, spelledValue } from "../../support/documents.js";
import { seeded } from "../../support/random.js";
import { edited, rounds, validDocument, validLines } from "../../support/samples.js";

const RECORDS = `[\n${'{a: "x", b: [1, 2]},\n'.repeat(5000)}]`;

test("reading tree-sitter's memory gives the nodes and fields that its own cursor does", () => {
  const reference = new Parser().setLanguage(parser.language);
  const theirs = (cursor) => {
    const nodes = [];
    if (!cursor.gotoFirstChild()) return nodes;
    do nodes.push([cursor.nodeType, cursor.currentFieldName ?? "", cursor.startIndex, cursor.endIndex, theirs(cursor)]);
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
    return nodes;
  };
  const ours = (cursor, expected) => {
    const nodes = [];
    while (cursor.next()) {
      const [, , , , children = []] = expected[nodes.length] ?? [];
      const node = [cursor.type, cursor.field, cursor.start, cursor.end];
      if (children.length > 0) cursor.enter();
      nodes.push([...node, children.length > 0 ? ours(cursor, children) : []]);
    }
    return nodes;
  };
  const samples = [
    `["${"x".repeat(300)}",${" ".repeat(300)}1,${"\n".repeat(40)}${"2,".repeat(100)}]`,
    "{a b, c: d: /* e */ 1 :: [f: 1], {g}: h(1), 'i' \x1a\x1f,, (1, 2: 3)}",
    ...rounds(100).map((seed) => validDocument(seeded(seed), { eols: ["\n", "\r\n", "\r"] })),
  ].map((text) => ({ text, lineDelimited: false }));
  samples.push(...rounds(20).map((seed) => ({ text: validLines(seeded(seed)), lineDelimited: true })));
  for (const { text, lineDelimited } of samples) {
    const tree = reference.parse(lineDelimited ? text.replace(/[\r\n]/g, "\x1e") : text);
    const expected = theirs(tree.walk());
    tree.delete();
    const { walk } = finish(parser.parse(reference, { text, lineDelimited, tokenCount: 0 }, undefined));
    assert.deepEqual(ours(walk(), expected), expected, text);
  }
  parser.release(reference);
});

/** The real parser, but for what its cursor calls some nodes or fields. The tokens stay as they are. */
function renaming(property, names) {
  const renamed = (cursor) =>
    new Proxy(cursor, {
      get(_, name) {
        const value = name === property ? (names[cursor[name]] ?? cursor[name]) : cursor[name];
        return typeof value === "function" ? value.bind(cursor) : value;
      },
    });
  return {
    release: (owner) => parser.release(owner),
    *parse(...args) {
      const parsed = yield* parser.parse(...args);
      return { ...parsed, walk: () => renamed(parsed.walk()) };
    },
  };
}

test("containers, identified values and pairs are what the grammar's nodes and fields say", () => {
  const read = (text, ...renames) => spelledValue(analyseWith(renaming(...renames), text, false));
  const expected = (text) => spelledValue(analyse(text).tree);
  assert.deepEqual(read("[(1), [2]]", "type", { array: "tuple", tuple: "array" }), expected("([1], (2))"));
  assert.deepEqual(read("Id(1)", "type", { identified: "tuple" }), expected("(1)"));
  assert.deepEqual(read('{"a": "b"}', "field", { key: "value", value: "key" }), expected('{"b": "a"}'));
});

/** Makes a function that runs some work, and counts the characters that tree-sitter asks for meanwhile. */
function readCounter(t) {
  let count = 0;
  const { parse } = Parser.prototype;
  t.mock.method(Parser.prototype, "parse", function (read, ...rest) {
    const counted = (offset) => {
      count += read(offset).length;
      return read(offset);
    };
    return parse.call(this, counted, ...rest);
  });
  return (work) => {
    count = 0;
    work();
    return count;
  };
}

const type = (document, typed, start = document.text.indexOf("1", document.text.length / 2)) => {
  document.edit({ start, end: start, text: typed });
  return finish(document.analyse());
};

for (const [name, text, lines] of [
  ["a document", RECORDS, false],
  ["a document with an unclosed bracket", RECORDS.replace("2]", "2"), false],
  ["Duper Lines", '{a: "x", b: [1, 2]}\n'.repeat(5000), true],
]) {
  test(`${name} is parsed whole when it opens, and only in part at a keystroke`, (t) => {
    const readDuring = readCounter(t);
    const document = new Document(parser, text, lines);
    assert.ok(readDuring(() => finish(document.analyse())) >= text.length);
    for (const typed of ["7", " ", '"', "x"]) {
      const read = readDuring(() => type(document, typed));
      assert.ok(read > 0 && read < text.length / 10, `${typed}: ${read} characters`);
    }
    document.dispose();
  });
}

function replacementAfter(text, start, typed) {
  const syntax = new Syntax(parser, false);
  finish(syntax.update(text, undefined));
  const change = { start, oldEnd: start, newEnd: start + typed.length };
  const replacement = finish(syntax.update(edited(text, { start, end: start, text: typed }), change));
  syntax.dispose();
  return [replacement.removed.length, replacement.added.length];
}

test("the changed ranges decide how much an edit rebuilds", (t) => {
  const text = "[0, 1, 2, 3, /* c */ 4, 5, 6, 7]";
  assert.deepEqual(replacementAfter(text, 4, "9"), [1, 1]);
  assert.deepEqual(replacementAfter(text, 4, "/*"), [4, 1]);
  t.mock.method(Tree.prototype, "getChangedRanges", () => [{ startIndex: 4, endIndex: 9 }]);
  assert.deepEqual(replacementAfter(text, 4, "9"), [2, 2]);
});

test("past the budget, the least recently edited tree is freed, and its document still comes out right", (t) => {
  const small = new DuperParser(parser.language, parser.memory, 170_000);
  const readDuring = readCounter(t);
  const freed = t.mock.method(Tree.prototype, "delete").mock;
  const open = () => {
    const document = new Document(small, RECORDS, false);
    finish(document.analyse());
    return document;
  };
  const isParsedWhole = (document) => readDuring(() => type(document, "7")) >= RECORDS.length;
  const [first, second] = [open(), open()];
  assert.deepEqual([isParsedWhole(first), freed.callCount()], [false, 1]);
  const third = open();
  assert.equal(freed.callCount(), 2);
  assert.deepEqual([first, third, second, third, first].map(isParsedWhole), [false, false, true, false, true]);
  const { root, diagnostics } = type(second, "1 ");
  const fresh = analyse(second.text).tree;
  assert.deepEqual([root, diagnostics], [fresh.root, fresh.diagnostics]);
  for (const document of [first, second, third]) document.dispose();
  const before = freed.callCount();
  for (const document of [open(), open()]) document.dispose();
  assert.equal(freed.callCount() - before, 2, "a closed document's share of the budget was not given back");
});
