import { test } from "node:test";
import { assertReads, assertRefuses } from "../../support/foreign.js";

test("JSON5 keeps its comments, order and digits", () => {
  assertReads("json5", [
    [
      "{b: +.5, 2: 5., '$a': 0XFF, null: -0x10, \\u0063: 1.10}",
      '{b: +0.5, "2": 5.0, "$a": 0xFF, null: -16, c: 1.10}',
      "2",
    ],
    ["['it\\'s \\x41\\v', '\\ud83d\\ude00', '2031-04-09']", '["it\'s A\\u000B", "😀", "2031-04-09"]'],
    ["// top\n{\n  a: 1, // one\n  /* two */\n  b: [],\n}", "// top\n{\n  a: 1, // one\n  /* two */\n  b: [],\n}"],
    ["[-Infinity, NaN]", '[F64("-inf"), F64("NaN")]', "-Infinity", "NaN"],
    ["[12345678901234567890123]", "[12345678901234567890123]", "12345678901234567890123"],
    ["{__proto__: 1, constructor: 2}", '{"__proto__": 1, constructor: 2}'],
  ]);
});

test("JavaScript's literals are read too", () => {
  assertReads("json5", [
    ["export default {a: `x\ny`, b: 1_000n, c: 0b11};", '{\n  a: "x\\ny",\n  b: 1_000,\n  c: 0b11,\n}'],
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
    ["[‸'a]", "syntax"],
    ["[‸'\\ud800']", "not-convertible"],
    ["{a: 1, ‸'a': 2}", "duplicate-key"],
    ["[1‸", "syntax"],
  ]);
});
