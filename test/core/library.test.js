// Through the package's own name, as a user imports it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { Float, Identified, ParseError, parse, parseLossless, stringify, TemporalText, Tuple } from "duper-tools";
import { transformSync } from "esbuild";
import { Temporal } from "temporal-polyfill/full/implementation";
import { seeded } from "../support/random.js";
import { rounds } from "../support/samples.js";

test("parse gives plain values", () => {
  const text = String.raw`Id({a: (1, -0.0, 0xFF, 1_0.5e1), "b": r#"q"\n"#, c: [b"\xffé", b64"AQI", null], d: "\xC3\xA9\0\/"})`;
  const bytes = [new Uint8Array([255, 195, 169]), new Uint8Array([1, 2])];
  assert.deepEqual(parse(text), { a: [1, -0, 255, 105], b: 'q"\\n', c: [...bytes, null], d: "é\0/" });
});

test("an integer becomes a bigint exactly where a double stops being exact", () => {
  const text = "[9007199254740991, 9007199254740992, -9007199254740991, -9007199254740993, 0x20000000000001, 1e20]";
  assert.deepEqual(parse(text), [2 ** 53 - 1, 2n ** 53n, 1 - 2 ** 53, -(2n ** 53n) - 1n, 2n ** 53n + 1n, 1e20]);
});

test("numbers are rounded as JSON.parse rounds them, and strings decoded alike", () => {
  for (const seed of rounds(3000)) {
    const random = seeded(seed);
    const digits = (count) => Array.from({ length: count }, () => random.below(10)).join("");
    const whole = random.chance(0.3) ? "0" : `${1 + random.below(9)}${digits(random.below(18))}`;
    const number = `${random.pick(["", "-"])}${whole}.${digits(1 + random.below(18))}${random.pick(["", "", "e-7"])}`;
    const piece = () => random.pick(["a", "é", "\\n", "\\\\", '\\"', "\\u00e9", "\\uD83D\\uDE00", "\\/", "u"]);
    const text = `[${number}, "${piece()}${piece()}${piece()}"]`;
    assert.deepEqual(parse(text), JSON.parse(text), text);
  }
});

test("a Temporal value has the type that its identifier names, or else the most informative", () => {
  const values = parse(`['2024-07-01T12:00+09:00[Asia/Tokyo]', ' 12:30 ', Birthday('1990-04-01'),
    PlainYearMonth('1994-11-06T19:45:27-03:00'), '--12-24', '2024-01-01T00:00Z', '2024-01-01T00:00', 'P1Y2D']`);
  assert.ok(values[0] instanceof Temporal.ZonedDateTime);
  assert.deepEqual(
    values.map((value) => stringify(value)),
    [
      "ZonedDateTime('2024-07-01T12:00:00+09:00[Asia/Tokyo]')",
      "PlainTime('12:30:00')",
      "PlainDate('1990-04-01')",
      "PlainYearMonth('1994-11')",
      "PlainMonthDay('12-24')",
      "Instant('2024-01-01T00:00:00Z')",
      "PlainDateTime('2024-01-01T00:00:00')",
      "Duration('P1Y0M2D')",
    ],
  );
});

test("the lossless form keeps identifiers, tuples, floats and the order of keys", () => {
  const text = 'A({b: (1, 1.0), "2": 0.10000000000000000000001, "1": Day(\'2024-02-29\')})';
  const fields = [
    ["b", new Tuple([1, new Float(1)])],
    ["2", new Float("0.10000000000000000000001")],
    ["1", new Identified("Day", new TemporalText("2024-02-29"))],
  ];
  assert.deepEqual([...parseLossless(text).value], fields);
  assert.equal(stringify(parseLossless(text)), text);
});

test("__proto__ and its kin are ordinary keys", () => {
  const text = '{"__proto__": {polluted: true}, constructor: 1, toString: 2, toJSON: 3}';
  const value = parse(text);
  assert.equal(Object.getPrototypeOf(value), Object.prototype);
  assert.equal(value.polluted, undefined);
  assert.equal(stringify(value), text);
  assert.throws(() => parse('{"__proto__": 1, "__proto__": 2}'), { code: "duplicate-key" });
});

test("an error has its code, line and column, whatever ends the lines", () => {
  for (const eol of ["\n", "\r\n", "\r"]) {
    const text = `{${eol}  a: 1,${eol}  "😀": 01,${eol}}`;
    const place = { code: "invalid-number", line: 3, column: 9, offset: text.indexOf("01") };
    assert.throws(() => parse(text), { ...place, message: "01 is not a valid number. (line 3, column 9)" });
  }
  assert.throws(() => parse("[1,\n [2]"), { code: "unclosed", line: 1, column: 1 });
  assert.throws(() => parse("[\u00a0]"), /found U\+00A0/);
  assert.throws(
    () => parse(" "),
    (error) => error instanceof ParseError && error instanceof SyntaxError,
  );
  assert.throws(() => parse("[".repeat(1e6)), { code: "limit", column: 1025 });
  assert.throws(() => parse(Buffer.from("1")), /must be a string/);
});

test("stringify has three styles, with or without identifiers", () => {
  const value = { a: new Identified("P", new Tuple([1, []])), "b c": new Date(0), skipped: undefined };
  const instant = "'1970-01-01T00:00:00.000Z'";
  assert.equal(stringify(value), `{a: P((1, [])), "b c": Instant(${instant})}`);
  assert.equal(stringify(value, { style: "minified", identifiers: false }), `{a:(1,[]),"b c":${instant}}`);
  const pretty = `{\n\ta: P((\n\t\t1,\n\t\t[],\n\t)),\n\t"b c": Instant(${instant}),\n}`;
  assert.equal(stringify(value, { style: "pretty", indent: "\t" }), pretty);
  assert.equal(stringify([1], { indent: 4 }), "[\n    1,\n]");
  assert.throws(() => stringify(1, { style: "compact" }), /line, minified or pretty/);
  assert.throws(() => stringify(1, { indent: "//" }), /spaces or tabs/);
});

test("what stringify writes comes back as the same value", () => {
  const shared = { twice: true };
  const value = [
    0.1,
    -0,
    2 ** 53,
    1e21,
    5e-324,
    2n ** 70n,
    "\0\x7F\u2028😀\\",
    new Uint8Array([0, 255]),
    shared,
    shared,
  ];
  assert.deepEqual(parse(stringify(value)), value);
  const foreign = runInNewContext("({bytes: new Uint8Array([1]), map: new Map([['a', [1]]])})");
  assert.equal(
    stringify([foreign, Buffer.from("hi"), new URL("a:b")]),
    '[{bytes: b64"AQ==", map: {a: [1]}}, b64"aGk=", "a:b"]',
  );
});

test("stringify refuses what Duper cannot hold, and says where it is", () => {
  const cycle = { list: [] };
  cycle.list.push(new Identified("Back", cycle));
  const deep = Array.from({ length: 1025 }).reduce((inner) => [inner], 1);
  for (const [value, message] of [
    [{ a: [1, NaN] }, "Duper has no NaN (at .a[1])."],
    [-Infinity, "Duper has no -Infinity (at the root)."],
    [{ "a b": [undefined] }, 'Duper has no undefined value (at ."a b"[0]).'],
    [{ f() {} }, "Duper has no function value (at .f)."],
    [[new Set()], "Duper has no Set value (at [0])."],
    [cycle, "This value contains itself (at .list[0])."],
    [deep, /over the limit of 1024 levels/],
    [new Map([[1, 2]]), /key must be a string/],
    [["\uD800"], /half of a surrogate pair/],
    [{ "\uDC00": 1 }, /half of a surrogate pair/],
    [new Date(NaN), /Date is invalid/],
    [new Float(NaN), /NaN is not a float/],
    [new Identified("lower", 1), /not a valid identifier/],
    [new Identified("A", new Identified("B", 1)), /only one identifier/],
    [new Identified("Duration", new Date(0)), /not a valid Duration/],
    [new TemporalText("x', 'y"), /not a valid Temporal value/],
  ])
    assert.throws(() => stringify(value), { name: "TypeError", message });
  assert.equal(stringify(deep[0]).length, 2049);
});

test("the bundle imports only the polyfill, and is under 15 kB gzipped", () => {
  const source = readFileSync(new URL(import.meta.resolve("duper-tools")), "utf8");
  assert.deepEqual(source.match(/(?<=^import .* from ").*(?=")/gm), [
    "temporal-polyfill/full/implementation",
    "temporal-polyfill/full",
  ]);
  assert.ok(gzipSync(transformSync(source, { minify: true }).code).length < 15_000);
});

test("an object whose toJSON gives itself is written by its other keys", () => {
  const value = { a: 1, toJSON: () => value };
  assert.equal(stringify(value), "{a: 1}");
});
