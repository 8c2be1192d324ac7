// Through the package's own name, as a user imports it.
import assert from "node:assert/strict";
import { test } from "node:test";
import { Identified, ParseError, parse, parseLossless, stringify, Tuple } from "duper-tools";
import { createService } from "duper-tools/service";
import { workspace } from "../support/cli.js";
import { seeded } from "../support/random.js";
import { rounds, validDocument } from "../support/samples.js";

const { check, format, fix, set, remove } = await createService();
const REMOVE = Symbol();
const edit = (text, path, value) => (value === REMOVE ? remove(text, path) : set(text, path, value));

test("check, format and fix agree with the commands", (t) => {
  const { duper } = workspace(t);
  const text = "{\n a = True,\n // duper-ignore not-portable\n b: 1e06, c: 1e06 }";
  const reported = JSON.parse(duper(["check", "--format=json"], text).stdout);
  assert.ok(reported.length >= 3);
  assert.deepEqual(
    check(text).map(({ code, severity, message, line, column }) => [code, severity, message, line - 1, column - 1]),
    reported.map(({ code, severity, message, range: { start } }) => [
      code,
      severity,
      message,
      start.line,
      start.character,
    ]),
  );
  const fixed = fix(text);
  assert.equal(fixed, duper(["check", "--fix"], text).stdout);
  assert.equal(format(fixed), duper(["fmt"], fixed).stdout);
  assert.equal(
    format("[[1,2]]", { indent: "tab", lineWidth: 4, trailingCommas: false }),
    "[\n\t[\n\t\t1,\n\t\t2\n\t]\n]\n",
  );
  assert.equal(format("[1,2]\n3", { lines: true }), "[1, 2]\n3\n");
  assert.throws(() => format("1", { indent: "//" }), /The indent is/);
});

test("set and remove follow the layout around them", () => {
  const date = parse("'2026-03-01'");
  for (const [text, path, value, expected] of [
    ["{a: Port( 1 /* c */)}", ["a"], 2, "{a: Port( 2 /* c */)}"],
    ["{a: A(/* c */ 1)}", ["a"], new Identified("B", new Tuple([1])), "{a: B(/* c */ (1))}"],
    ["[Birthday('2000-01-01')]", [0], date, "[Birthday('2026-03-01')]"],
    ["[Birthday('2000-01-01')]", [0], new Identified("PlainDate", date), "[Birthday('2026-03-01')]"],
    ["['2000-01-01']", [0], date, "[PlainDate('2026-03-01')]"],
    ["[Instant('2000-01-01T00:00Z')]", [-1], date, "[PlainDate('2026-03-01')]"],
    ['{"\\x61": 0xFF}', ["a"], 255, '{"\\x61": 0xFF}'],
    ["\uFEFF// c\nA(1)", [], [2], "\uFEFF// c\nA([2])"],
    ["A({})", ["a", "b c", 0], 1, 'A({a: {"b c": [1]}})'],
    ["(1,)", [1], 2, "(1, 2,)"],
    ["[,]", [0], 1, "[1]"],
    ["{\r\n\ta: 1 // c\r\n\t// d\r\n}", ["b"], 2, "{\r\n\ta: 1, // c\r\n\tb: 2\r\n\t// d\r\n}"],
    ["{a: 1, // c\n}", ["b"], 2, "{a: 1, // c\n  b: 2,\n}"],
    ["{\n    a: {\n        // c\n    },\n}", ["a", "b"], 1, "{\n    a: {\n        // c\n        b: 1,\n    },\n}"],
    ['{\n  "a": 1\n}', ["b", "c"], { d: 1 }, '{\n  "a": 1,\n  "b": {"c": {"d": 1}}\n}'],
    ['{\n  "a": 1,\n  "b": [\n    2\n  ]\n}', ["b"], REMOVE, '{\n  "a": 1\n}'],
    ["{\r\n  // c\r\n  a: 1, // d\r\n  b: 2,\r\n}", ["a"], REMOVE, "{\r\n  // c\r\n  // d\r\n  b: 2,\r\n}"],
    ["[1, 2, 3]", [0], REMOVE, "[2, 3]"],
    ["[1, 2, 3]", [1], REMOVE, "[1, 3]"],
    ["[1, 2, 3]", [2], REMOVE, "[1, 2]"],
    ["{a: 1}", ["b", "c"], REMOVE, "{a: 1}"],
  ])
    assert.equal(edit(text, path, value), expected);
});

test("a broken text, and a path or value that does not fit, are refused", () => {
  for (const text of ["{a: 1", "{a: 1, a: 2}", "", "{a: oops}"]) {
    for (const value of [1, REMOVE]) assert.throws(() => edit(text, ["a"], value), ParseError);
  }
  for (const text of ["{a: 1", "// c"]) assert.throws(() => format(text), ParseError);
  for (const [text, path, value, message] of [
    ["{a: 1}", ["a", "b"], 1, "Cannot set .a.b: .a is not an object."],
    ["{a: 1}", [0], 1, "Cannot set [0]: the root is not an array or tuple."],
    ["[1]", [2], 1, /no element 2, and the next to add is 1/],
    ["{}", ["a", 1], 1, /\.a has no element 1/],
    ["{}", "a.b", 1, /A path is an array/],
    ["[1]", [0.5], 1, /A path is an array/],
    ["{}", ["a"], undefined, /no undefined/],
    ["{}", ["\uD800"], 1, /does not fit/],
    ["1", [], REMOVE, /root cannot be removed/],
  ])
    assert.throws(() => edit(text, path, value), { name: "TypeError", message });
});

const bare = (value) => (value instanceof Identified ? value.value : value);
const childrenOf = (value) => (bare(value) instanceof Tuple ? bare(value).items : bare(value));
const isContainer = (value) => childrenOf(value) instanceof Map || Array.isArray(childrenOf(value));

test("an edit changes the one value, and only one stretch of the text and a comma", () => {
  for (const seed of rounds(1500)) {
    const random = seeded(seed);
    const text = validDocument(random, { comments: 0.2, breaks: 0.3, eols: [random.pick(["\n", "\r\n", "\r"])] });
    const model = parseLossless(text);
    const path = [];
    let container = childrenOf(model);
    if (!isContainer(model)) continue;
    const at = (step) => (container instanceof Map ? container.get(step) : container[step]);
    for (;;) {
      const step = random.pick([...container.keys(), container instanceof Map ? "new key" : container.length]);
      path.push(step);
      if (!isContainer(at(step)) || random.chance(0.3)) break;
      container = childrenOf(at(step));
    }
    const step = path.at(-1);
    const old = at(step);
    const value = random.chance(0.5) ? REMOVE : "¤";
    const wanted = old instanceof Identified ? new Identified(old.name, value) : value;
    if (container instanceof Map) value === REMOVE ? container.delete(step) : container.set(step, wanted);
    else container.splice(step, 1, ...(value === REMOVE ? [] : [wanted]));

    const result = edit(text, path, value);
    const context = JSON.stringify({ text, path, result });
    assert.equal(stringify(parseLossless(result)), stringify(model), context);

    // Commas aside, the two texts have a common head and tail, and between them only the entry.
    const [before, after] = [text, result].map((version) => version.replaceAll(",", ""));
    let [head, tail] = [0, 0];
    const shorter = Math.min(before.length, after.length);
    while (head < shorter && before[head] === after[head]) head++;
    while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    const [gone, added] = [before, after].map((version) => version.slice(head, version.length - tail));
    if (old === undefined) assert.equal(gone, "", context);
    assert.ok(value === REMOVE ? added === "" : added.replace(/\s/g, "").length <= '"newkey":"¤"'.length, context);
    // The comments that go are those that marking the value shows to be inside it, or after its key.
    const comments = (version) => version.match(/(?<=\/[*/] )c\d+/g) ?? [];
    if (value !== REMOVE && !isContainer(old)) assert.deepEqual(comments(result), comments(text), context);
    if (value === REMOVE && old !== undefined && !(container instanceof Map || old instanceof Identified))
      assert.deepEqual(comments(result), comments(set(text, path, "¤")), context);
  }
});
