import assert from "node:assert/strict";
import { test } from "node:test";
import JSON5 from "json5";
import { assertReads, assertRefuses, converted } from "../../support/foreign.js";
import { seeded } from "../../support/random.js";

test("JSON5 keeps its comments, order and digits", () => {
  assertReads("json5", [
    [
      "{b: +.5, 2: 5., '$a': 0XFF, null: -0x10, \\u0063: 1.10}",
      '{b: +0.5, "2": 5.0, "$a": 0xFF, null: -16, c: 1.10}',
      "2",
    ],
    ["['it\\'s \\x41\\v', '\\ud83d\\ude00', '2031-04-09']", '["it\'s A\\u000B", "😀", "2031-04-09"]'],
    ["// top\n{\n  a: 1, // one\n  /* two */\n  b: [],\n}", "// top\n{\n  a: 1, // one\n  /* two */\n  b: [],\n}"],
    ["[-Infinity, NaN]", '[F64("-inf"), F64("NaN")]', "-Infinity"],
    ["[12345678901234567890123]", "[12345678901234567890123]", "12345678901234567890123"],
    ["{__proto__: 1, constructor: 2}", '{"__proto__": 1, constructor: 2}'],
  ]);
});

test("JavaScript's literals are read too", () => {
  assertReads("json5", [
    ["export default {a: `x\ny`, b: 1_000n, c: 0b11};", '{\n  a: r"x\ny",\n  b: 1_000,\n  c: 0b11,\n}'],
    ["const config = [undefined];", "[null]", "undefined"],
    ["module.exports = {}", "{}"],
  ]);
});

test("errors are located, and code is not run", () => {
  assertRefuses("json5", [
    ["{a: ‸b()}", "syntax"],
    ["{a: 1 ‸+ 2}", "syntax"],
    ["{‸...a}", "syntax"],
    [`[‸\`a\${b}\`]`, "not-convertible"],
    ["[1,‸,2]", "syntax"],
    ["[‸010]", "syntax"],
    ["[‸'a]", "unclosed"],
    ["[‸'\\01']", "invalid-escape"],
    ["[‸'\\ud800']", "not-convertible"],
    ["{a: 1, ‸'a': 2}", "duplicate-key"],
    ["[1‸", "syntax"],
  ]);
});

test("whatever the reference parser reads gives the same value", () => {
  const { below, pick } = seeded(5);
  const sample = "{a: 'x\\x41\\u00e9\\\r\n\\q\\0', \"b\": [+.5, 5., -0xF, 1e3], /* c */ $é\\u0061: null, in: {}} // d";
  const pieces = ["", ..."{}[],:'\"\\/*+-.0159exu \t\n\r\v\u00A0\uFEFF😀"];
  let compared = 0;
  for (let round = 0; round < 3000; round++) {
    const at = below(sample.length);
    const text = sample.slice(0, at) + pick(pieces) + sample.slice(at + below(2));
    let expected;
    try {
      expected = JSON5.parse(text);
    } catch {
      continue;
    }
    const { output, error } = converted(text, "json5", "json");
    // A float that overflows, or half of a surrogate pair.
    if (error?.code === "not-convertible") continue;
    assert.equal(error, undefined, text);
    assert.equal(JSON.stringify(JSON.parse(output)), JSON.stringify(expected), text);
    compared++;
  }
  assert.ok(compared > 500, `only ${compared} texts were compared`);
});
