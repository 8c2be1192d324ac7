import assert from "node:assert/strict";
import { test } from "node:test";
import { assertReads, assertRefuses, assertSameValue, casesOf, converted } from "../../support/foreign.js";

const CASES = casesOf("rust");
const written = (duper) => converted(duper, undefined, "rust");

test("what the crates print or accept is read as serde_duper would write it", () => {
  for (const { name, text, duper, variants, duperWithVariants } of CASES) {
    assertSameValue(converted(text, "rust").output, duper, name);
    if (variants) assertSameValue(converted(text, "rust", "duper", { variants }).output, duperWithVariants, name);
  }
});

test("what is written is read back as the same value", () => {
  for (const { name, duper } of CASES) assertSameValue(converted(written(duper).output, "rust").output, duper, name);
});

test("numbers, words and expressions", () => {
  assertReads("rust", [
    ["[1f32, 5., .5, +007, -0x10, 0xffu8, 1__0, 1e-07, b'a']", "[1.0, 5.0, 0.5, +7, -16, 0xff, 10, 1e-7, 97]"],
    ["[NaN, -inf]", '[F64("NaN"), F64("-inf")]', "NaN"],
    ["-9223372036854775809", 'I128("-9223372036854775809")', "-9223372036854775809"],
    ["[moss-green, /usr/bin, 1.2.3, a.txt, 10px]", '["moss-green", "/usr/bin", "1.2.3", "a.txt", "10px"]'],
    ["[fb1e0c52-93af-4d07-8c21-6fe40a7d39b8]", '["fb1e0c52-93af-4d07-8c21-6fe40a7d39b8"]'],
    ["{::1: 1, 10.0.0.1: 2, 2031-04-09: 3}", '{"::1": 1, "10.0.0.1": 2, "2031-04-09": 3}'],
    ["(true /* c */)", "true /* c */"],
    ["{1:2,10:20}", '{"1": 2, "10": 20}', "1"],
    ["{Side::Left: 1, 'a': 2}", "{Left: 1, a: 2}"],
    ["[0.5..1.5, .., ..=3]", "[Range({start: 0.5, end: 1.5}), RangeFull(()), RangeToInclusive({end: 3})]"],
    ['a::P { s: "x".to_string(), t: String::from("y"), v: Vec::new() }', 'P({s: "x", t: "y", v: []})'],
    ['Object {"a": Array [Number(1), Null]}', 'Object({a: Array([Number(1), "Null"])})'],
    ['"a\\\n   b"', '"ab"'],
    ['"C:\\dir\\new"', 'r"C:\\dir\\new"', '"C:\\dir\\new"'],
    ["Größe(1)", "1", "1"],
    ["P { x: null }", 'P({x: "null"})', "null"],
    ["Some(None)", "null", "Some(None)"],
    ["[src/main.rs:4:5] p = P { x: 1 }", "// [src/main.rs:4:5] p =\nP({x: 1})"],
    ["P { x: 1 }\nNone\n(1, 2)", "P({x: 1})\nnull\n(1, 2)"],
  ]);
});

test("comments keep their neighbours", () => {
  assertReads("rust", [
    [
      "// top\nP { // opens\n  a: Some(1), // one\n  /* b /* nested */ */\n  b: [/* first */ 1],\n  // last\n}\n// end",
      "// top\nP({\n  // opens\n  a: 1, // one\n  /* b /* nested * / */\n  b: [\n    /* first */\n    1,\n  ],\n  // last\n})\n// end",
    ],
  ]);
});

test("errors are located", () => {
  assertRefuses("rust", [
    ["P { x: 1 ‸y: 2 }", "syntax"],
    ["P { x: ‸}", "syntax"],
    ["P { x: 1, ‸2 }", "syntax"],
    ["P ‸{ x: 1", "unclosed"],
    ['[‸"a]', "unclosed"],
    ["P { x: 1, ‸x: 2 }", "duplicate-key"],
    ["‸'ab'", "syntax"],
    ["[‸1e999]", "not-convertible"],
    ["[‸Duration::from_secs(5)]", "not-convertible"],
    ["[‸u32::MAX]", "not-convertible"],
    ["P { x: ‸std::f64::consts::PI }", "not-convertible"],
    ["1 ‸2", "syntax"],
  ]);
});

test("what Flexpiler can read is written its way, with no warning", () => {
  for (const [duper, rust] of [
    ["[-2147483648, 18446744073709551615]", "vec![-2147483648, 18446744073709551615]"],
    ["MyPoint({x: 5, y: 0x10})", "MyPoint { x: 5, y: 16 }"],
    ['[Cream("Vanilla"), Cream({Scoops: 2})]', "vec![Cream::Vanilla, Cream::Scoops(2)]"],
    ['G({Dip: {tub: "é\\n", all: []}})', 'G::Dip { tub: "é\n", all: Vec::new() }'],
    ["P({a: null, b: Some(1), c: Result({Ok: 1})})", "P { a: None, b: Some(1), c: Ok(1) }"],
    ['P({\n  // c\n  a: "x", /* d */\n})', 'P {\n    // c\n    a: "x" // d\n}'],
  ]) {
    const { output, warned } = written(duper);
    assert.deepEqual([output, warned], [`${rust}\n`, []]);
  }
});

test("each shape that Flexpiler cannot read gets one warning", () => {
  for (const [duper, rust, ...expected] of [
    ["[true, false, 1.5]", "vec![true, false, 1.5]", "true", "1.5"],
    ...["-2147483649", "18446744073709551616"].map((number) => [number, number, number]),
    ["P({a: [1]})", "P { a: vec![1] }", "a: [1]"],
    ["{a: (1)}", '{"a": (1,)}', "{a: (1)}", "a: (1)"],
    ['["\\"\\\\"]', 'vec!["\\"\\\\"]', '"\\"\\\\"'],
    ['["C:\\\\new"]', 'vec!["C:\\new"]', '"C:\\\\new"'],
    ["Duration({secs: 2, nanos: 500000000})", "2.5s", "Duration({secs: 2, nanos: 500000000})"],
    ["PlainDate('2031-04-09')", '"2031-04-09"', "PlainDate('2031-04-09')"],
  ]) {
    const { output, warned } = written(duper);
    assert.deepEqual([output, warned], [`${rust}\n`, expected]);
  }
});

test("each name that is dropped is warned of, with the variants that keep it", () => {
  for (const [text, duper, names] of [
    [
      "[Shape(Sphere(1.0)), Shape(Some(Cube(1.0))), Shape(Cube(2.0))]",
      "[Shape(1.0), Shape(1.0), Shape(2.0)]",
      "Sphere,Cube",
    ],
    ["{Key(A): 1, Mouse(Left): 2}", "{A: 1, Left: 2}", "Key,Mouse"],
    ["A(B(C(x: 1)))", "A({x: 1})", "B,C"],
  ]) {
    const { output, warned, diagnostics } = converted(text, "rust");
    assert.deepEqual([output, warned.join()], [`${duper}\n`, names]);
    for (const { message } of diagnostics) assert.ok(message.includes(`--variants ${names}.`), message);
    const kept = converted(text, "rust", "duper", { variants: names.split(",") });
    for (const name of warned) assert.ok(kept.output.includes(name), kept.output);
  }
  assertReads("rust", [
    ["{Key(Left): 1, Mouse(Left): 2}", '[(Key("Left"), 1), (Mouse("Left"), 2)]', "Mouse(Left)"],
    ["[Letter('c'), Wait(2s)]", '[Letter("c"), Wait({secs: 2, nanos: 0})]'],
  ]);
  assertRefuses("rust", [["{Key(A): 1, ‸Key(A): 2}", "duplicate-key"]]);
});
