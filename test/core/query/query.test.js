import assert from "node:assert/strict";
import { test } from "node:test";
import { ValueStream } from "../../../core/data/stream.ts";
import { parseLossless, stringify } from "../../../core/index.ts";
import { printerOf } from "../../../core/query/output.ts";
import { parseQuery } from "../../../core/query/parse.ts";
import * as engine from "../../../core/query/pattern.ts";
import { Pipeline } from "../../../core/query/pipeline.ts";
import { prefilterFor } from "../../../core/query/prefilter.ts";
import { seeded } from "../../support/random.js";
import { mangled, rounds, scaled } from "../../support/samples.js";

function run(text, ...documents) {
  const { stages, output } = parseQuery(text, engine);
  const lines = [];
  const printer = printerOf(output, (line) => lines.push(line));
  documents.map(parseLossless).forEach(new Pipeline(stages, printer.value).push);
  printer.end();
  return lines;
}

/** A test, the values that pass it, and some that do not. */
const TESTS = [
  [
    ".",
    ["1", '"a"', "[0]", "(0)", "{a: 0}", "'PT0S'", "A(true)"],
    ["0", "-0.0", '""', 'b""', "[]", "()", "{}", "null", "A(false)"],
  ],
  ["exists(.a)", ["{a: null}", "A({a: 0})", "[1, B({a: 0})]"], ["{b: 1}", "({a: 1})", "[[{a: 1}]]", "1"]],
  ['."a b".c-d == 1', ['{"a b": {c-d: 1}}'], ['{"a b": 1}']],
  ["[-1] == 3 && .[0] == 1", ["[1, 3]", "(1, 2, 3)"], ["[3]", "[]"]],
  ["[] == 2", ["[1, 2]"], ["(1, 2)", "2", "{a: 2}"]],
  ["[1..3] == 9", ["[0, 9]", "[0, 0, 9, 0]"], ["[9, 0, 0, 9]"]],
  ["[..=1] == 9", ["[0, 9]"], ["[0, 0, 9]"]],
  ["[0x2..] == 9", ["[0, 0, 0, 9]"], ["[9, 9]"]],
  ["[.a > 1].b == 1", ["[{a: 2, b: 1}]"], ["[{a: 2, b: 0}, {a: 1, b: 1}]"]],
  [". = 1", ["1", "1.0", "A(1)"], ["1.5", '"1"', "true", "[1]"]],
  [".a <> 1", ['{a: "1"}', "[{a: 1}, {a: 2}]"], ["{a: 1.0}", "{}"]],
  [". > 9007199254740992.0", ["9007199254740993"], ["9007199254740992", '"z"']],
  ['. > "\\uFFFD"', ['"😀"', '"\uFFFDa"'], ['"\uFFFD"', '"z"', '""']],
  [". <= null", [], ["null"]],
  [
    '. == {a: [1, (b"x", null)], b: 2}',
    ['A({b: 2.0, a: [1, (b64"eA==", null)]})'],
    ['{a: [1, [b"x", null]], b: 2}', "{b: 2}"],
  ],
  [
    ". == Instant('2025-11-01T00:00:00-03:00')",
    ["'2025-11-01T03:00Z'", "Instant('2025-11-01T12:00:00+09:00')"],
    ["'2025-11-01T03:00:00.000000001Z'", '"2025-11-01T03:00Z"', "'2025-11-01'"],
  ],
  [
    ". > '2025-11-01T03:00:00Z'",
    ["'2025-11-01T03:00:00.000000001Z'", "'2025-11-01T01:00:00-03:00'"],
    ["'2025-11-01T04:00:00+02:00'"],
  ],
  [". == PlainYearMonth('2024-02')", ["'2024-02-29T10:00'"], ["'2024-03'"]],
  [". >= PlainMonthDay('02-29')", ["'2024-02-29'"], ["'03-01'"]],
  [". < Duration('PT1S')", ["'PT0.999999999S'", "'-P1Y'", "Duration('PT0.01S')"], ["'PT1S'", "'PT1M'", "'P1Y'"]],
  [". >= Duration('P30D')", ["'PT720H'", "'P2M'", "'P5W'"], ["'P1M'", "'P1W'"]],
  ['. =~ "(?i)^ipv\\\\d"', ['"IPv4"', 'b"ipv6\\xff"'], ['"an ipv4"', "4"]],
  ['. =~ "^2024"', ["'2024-01-01'"], ["2024"]],
  [". is Number", ["1", "1.0", "A(99999999999999999999)"], ['"1"']],
  [". is Integer || . is Tuple", ["1", "()"], ["1.0", "[]"]],
  [". is PlainDateTime", ["'2024-01-01T00:00'"], ["'PT1S'", '"2024-01-01T00:00"']],
  ["len(.) == 2", ['"é"', 'b"ab"', "[1, 2]", "(1, 2)", "{a: 1, b: 2}"], ['"éa"', "2"]],
  ['identifier(.) != "A"', ["1", "B(1)"], ["A(1)"]],
  ["identifier(.a) == null", ["{a: 1}"], ["{a: A(1)}", "{}"]],
  ['identifier(.) =~ "^I"', ["Id(1)"], ["Uid(1)", '"I"']],
  ["cast(., Array)[] == 2", ["(1, 2)", "[2]"], ["2"]],
  ['cast(., String) == "é"', ['b"é"'], ['b"\\xe9"', "1"]],
  ["cast(., Integer) == -2", ["-2.7"], ['"-2"']],
  ["cast(., Boolean) == false", ["0", "[]"], ["1"]],
  ["cast(., Instant) < '2025-01-01T00:00Z'", ['"2024-02-29T00:00:00Z"'], ['"2023-02-29T00:00:00Z"', '"soon"']],
  ["!.a && .b || .c", ["{b: 1}", "{a: 1, c: 1}"], ["{a: 1, b: 1}", "{}"]],
  ["not (.a or .b) and .c", ["{c: 1}"], ["{b: 1, c: 1}"]],
];

for (const [condition, passing, failing] of TESTS) {
  test(`filter ${condition}`, () => {
    for (const value of passing) assert.equal(run(`filter ${condition}`, value).length, 1, value);
    for (const value of failing) assert.equal(run(`filter ${condition}`, value).length, 0, value);
  });
}

test("stages run in order", () => {
  const numbers = ["0", "1", "2", "3", "4"];
  assert.deepEqual(run(" ", ...numbers), numbers);
  assert.deepEqual(run("filter . | skip 1 | take 2", ...numbers), ["2", "3"]);
  assert.deepEqual(run("take 2|filter .", ...numbers), ["1"]);
  assert.deepEqual(run("take 0", ...numbers), []);
});

test("results are spelt as duperq spells them", () => {
  const value = String.raw`[1.50, 1e16, 1e-6, 0xFF, "a\\b", "\"\"", "\u001b\u200b", b"\xFFa", b"\x01", {"é": (1,)}]`;
  assert.deepEqual(run("", value), [
    String.raw`[1.5, 1e16, 1e-6, 255, r"a\b", r#""""#, "\x1b\u200b", b"\xffa", b64"AQ==", {"é": (1)}]`,
  ]);
  assert.deepEqual(run("pretty-print", "A({a: (1), b: [2]})"), ["A({\n  a: (1),\n  b: [\n    2,\n  ],\n})"]);
  const coloured = "<33[><94A><35(><34{><96a>: <921><34}><35)>, <34null><33]>";
  assert.deepEqual(run("ansi", "[A({a: 1}), null]"), [coloured.replace(/<(\d\d)(.*?)>/g, "\x1b[$1m$2\x1b[39m")]);
  assert.deepEqual(run("json", "A({b: (b\"hi\", 'PT1S'), a: 1_0.10})"), ['{"b":["aGk=","PT1S"],"a":10.10}']);
});

test("any string or bytes that is printed reads back the same", () => {
  for (const seed of rounds(1000)) {
    const random = seeded(seed);
    const text = Array.from({ length: random.below(7) }, () => random.pick([...'""\\#a\n\x7Fé\u0301😀'])).join("");
    const value = [new Map([[text, text]]), new TextEncoder().encode(text)];
    assert.deepEqual(parseLossless(run("", stringify(value))[0]), value);
  }
});

test("templates", () => {
  const value = '{s: Id("x"), t: Duration(\'PT1S\'), l: [A("y"), 2], "a}": 1}';
  for (const [template, line] of [
    ["§{.s} §{.s:duper} §{.t} §{.t:raw}", "x Id(\"x\") Duration('PT1S') PT1S"],
    ["§{.l} §{.l:raw} §{ .l[] }", '[A("y"), 2] [y, 2] y'],
    [
      "§{.none} §{cast(.none, Float)} §{cast(.s, Float)} §{cast(.l[], Float)}",
      "<MISSING> <MISSING> <INVALID CAST> 2.0",
    ],
    ['\\t\\"$ {§{."a}"}}\\u00e9', '\t"$ {1}é'],
  ])
    assert.deepEqual(run(`format "${template.replaceAll("§", "$")}"`, value), [line]);
});

test("regular expressions have Rust's syntax and meaning", () => {
  for (const [pattern, matching, other] of [
    [String.raw`^\w+\s\d$`, "zoë\u00a0٣", "zoë-3"],
    [String.raw`^[\W\d]+$`, "-٣", "é"],
    [String.raw`^[^\s,-]+$`, "é^", "a-b"],
    [String.raw`(?x) a \ b  # comment`, "a b", "ab"],
    ["(?x: a ) b", "a b", "ab"],
    [String.raw`^\u{1F600}\u00e9\x41$`, "😀éA", "😀eA"],
    ["^[a-z&&[^aeiou]]+$", "xyz", "xaz"],
    ["^[[:alpha:]--x]$", "y", "x"],
    ["^[]^a]+$", "]^a", "b"],
    [String.raw`^\p{Greek}\p{Script=Latin}\pN$`, "αa1", "aa1"],
    [String.raw`(?-u)^\w..$`, "aé", "éa"],
    ["^(?<a>x)(?P<b>y)\\z", "xy", "xy\n"],
    [String.raw`\<\p{alphabetic}b\b{end}`, "x ab.", "xab"],
    ["^(a+)+$", "aaa", `${"a".repeat(5000)}!`],
  ]) {
    const matches = engine.compilePattern(pattern);
    assert.deepEqual([matches(matching), matches(other)], [true, false], pattern);
  }
});

test("a wrong query is told where, and what was expected", () => {
  for (const [marked, message] of [
    ["‸fliter .a", /Expected a stage \(filter, .*found "fliter"/],
    ["‸.a.b", /write: filter \.a\.b/],
    ["filter ‸level == 1", /Expected a test, such as \.level/],
    ["filter .a == ‸", /Expected a value.*found the end/],
    ["filter .a == ‸ERROR", /double quotes/],
    ["filter .a == ‸'ERROR'", /double quotes/],
    ["filter .a == ‸.b", /only with a literal/],
    ["filter .a ‸& .b", /Expected an operator, "\|" or the end/],
    ["filter (.a‸", /Expected an operator or "\)"/],
    ["filter .a.‸$ref", /write \."\$ref"/],
    ["filter .a[1‸", /Expected "]"/],
    ["filter .a is ‸Text", /Expected a type \(Object, /],
    ["filter len(.a)‸", /Expected a comparison/],
    ['filter .a =~ ‸"("', /regular expression: missing closing \)/],
    ['filter .a =~ ‸"(?=a)"', /look-around/],
    ['filter .a =~ "‸\\d"', /write \\\\d.*r"/],
    ["take ‸-1", /whole number/],
    ["take ‸1.5", /whole number/],
    ["take 1 |‸", /Expected a stage/],
    ["json ‸| take 1", /json must be the last stage/],
    ['format "§{.a:‸json}"', /"raw" or "duper"/],
    ['format ‸"a', /never closed/],
    [`filter ${"(".repeat(200)}‸${"(".repeat(9000)}`, /nested over 200/],
  ]) {
    const query = marked.replace("‸", "").replace("§", "$");
    assert.throws(
      () => parseQuery(query, engine),
      ({ diagnostic }) => {
        assert.match(diagnostic.message, message, query);
        assert.equal(diagnostic.start, marked.indexOf("‸"), query);
        return true;
      },
    );
  }
});

test("each passes on every value of a path, and count counts them", () => {
  const list = '[{n: 1, level: "info"}, {n: 2, level: "error", tags: ["a", "b"]}, {n: 3, level: "error", tags: ["b"]}]';
  for (const [query, ...lines] of [
    [`each .[] | filter .level == "error" | format "\${.n}"`, "2", "3"],
    ["each .n | skip 1 | take 1", "2"],
    ["take 1 | each .[] | each .tags[]", '"a"', '"b"', '"b"'],
    ["each .none"],
    ["count", "1"],
    ["each .[] | count", "3"],
    ["filter .none | count", "0"],
    ["each .[] | count .level", '{value: "error", count: 2}', '{value: "info", count: 1}'],
    ["each .[] | count .tags[]", '{value: "b", count: 2}', "{count: 1}", '{value: "a", count: 1}'],
  ])
    assert.deepEqual(run(query, list), lines, query);
  assert.deepEqual(
    run("count .", "1", '"1"', "null"),
    ["1", '"1"', "null"].map((value) => `{value: ${value}, count: 1}`),
  );
  assert.throws(
    () => run("count | json"),
    ({ diagnostic }) => /count must be the last/.test(diagnostic.message),
  );
});

/** Asserts that the prefilter changes no result and no report, and counts the lines that it spares the reader. */
function droppedUnread(condition, lines, json) {
  const { stages } = parseQuery(`filter ${condition}`);
  let dropped = 0;
  const [slow, fast] = [undefined, prefilterFor(stages, json)].map((prefilter) => {
    const heard = [];
    const pipeline = new Pipeline(stages, (value) => heard.push(stringify(value)));
    const listener = {
      value(value) {
        dropped += prefilter ? -1 : 1;
        pipeline.push(value);
      },
      diagnostic: ({ code }, text) => heard.push(`${code}: ${text}`),
    };
    const stream = new ValueStream(listener, { linesOnly: true, json, prefilter });
    for (const text of lines) stream.line(text);
    return heard;
  });
  assert.deepEqual(fast, slow, condition);
  return dropped;
}

test("the prefilter drops only lines that are valid and fail the filter", () => {
  const conditions = [
    ".a.b == 1",
    ".a.b[0] || !exists(.c)",
    'identifier(.a) == "B" && .a.b',
    ".t > '2024-02-28T12:00Z'",
    "len(.a) == 2",
  ];
  let dropped = 0;
  for (const seed of rounds(25)) {
    const random = seeded(seed);
    const scalar = () =>
      random.pick(["1", "1", "0", "-1.5e10", '"é\\n\\u00e9"', "null", "[1, 0]", "(1,)", "'PT1.5S'", "'2024-01-31'"]);
    const object = (fields) => `{${fields.filter(() => random.chance(0.8)).join(random.pick([",", ", "]))}}`;
    const inner = () => object([`b: ${scalar()}`, `"x.y":${scalar()}`]);
    const line = () => {
      const a = random.pick([inner(), inner(), `B(${inner()})`, `[${inner()}, ${inner()}]`, scalar()]);
      const body = object([`t: Instant('2024-0${2 + random.below(3)}-28T10:00:00Z')`, `"a": ${a}`, `c: ${scalar()}`]);
      return random.pick([body, body, `Event(${body})`, `[${body}]`]);
    };
    const typos = [
      ["28T", "31T"],
      ["28T", "30T"],
      ["T10", "T24"],
      ["e10", "e999"],
      ["00e9", "d800"],
      ["c:", "t:"],
      ['"x.y"', "b"],
      ["Instant", "Duration"],
      [": 1", ": 01"],
    ];
    const spoilt = (text) => (random.chance(0.5) ? mangled(random, text, 1) : text.replace(...random.pick(typos)));
    const lines = Array.from({ length: 600 }, () => (random.chance(0.4) ? spoilt(line()) : line()));
    dropped += droppedUnread(conditions[seed % conditions.length], lines, true);
  }
  assert.ok(dropped > scaled(2000), `only ${dropped} lines were dropped unread`);
});

test("the prefilter takes JSON lines with any keys in any order, and misses no duplicate key that counts", () => {
  const conditions = [
    ".a == 1",
    ".a.b == 1",
    ".a.b == 1 && (.a.c || !exists(.c))",
    ".a.b.c == 1 || len(.b) == 2",
    '."é.(" == 1',
    '."a\\"b" == 1',
    "!exists(.a.b) && .a",
  ];
  let dropped = 0;
  for (const seed of rounds(28)) {
    const random = seeded(seed);
    const list = (item) => Array.from({ length: random.below(4) }, item).join(random.pick([",", ", ", " ,"]));
    const rare = (text) => (random.chance(0.03) ? text : "");
    const key = () =>
      rare(random.pick(["\\u0061", 'a\\"b', 'a"b'])) ||
      random.pick(["a", "b", "c", "ab", "é.(", `k${random.below(99)}`]);
    const object = (depth) => `{${list(() => `"${key()}":${value(depth + 1)}`)}${rare(random.pick([",", ", "]))}}`;
    const value = (depth) => {
      if (random.chance(depth * 0.3))
        return rare("(1)") || random.pick(["1", "1", "0", "null", '"\\"a\\":1"', "-2.5e3"]);
      return random.chance(0.75) ? object(depth) : `[${list(() => value(depth + 1))}${rare(",")}]`;
    };
    const lines = Array.from({ length: 800 }, () => (random.chance(0.15) ? mangled(random, value(0), 1) : value(0)));
    const condition = conditions[seed % conditions.length];
    dropped += droppedUnread(condition, lines, true) - droppedUnread(condition, lines, false);
  }
  assert.ok(dropped > scaled(2000), `only ${dropped} more lines were dropped unread as JSON`);
});

test("the prefilter passes over no date that the calendar lacks", () => {
  const twoDigits = (count) => Array.from({ length: count }, (_, number) => String(number).padStart(2, "0"));
  const dates = ["2023", "2024", "1900"].flatMap((year) =>
    twoDigits(14).flatMap((month) => twoDigits(33).map((day) => `${year}-${month}-${day}`)),
  );
  for (const spell of [(date) => `PlainDate('${date}')`, (date) => `Instant('${date}T10:00:00Z')`]) {
    // It learns a shape from the first lines, so those are valid.
    const lines = [...Array(200).fill("2024-01-01"), ...dates].map((date) => `{a: 0, t: ${spell(date)}}`);
    assert.ok(droppedUnread(".a == 1", lines, false) > 1000);
  }
});
