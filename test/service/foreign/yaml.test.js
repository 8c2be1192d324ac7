import assert from "node:assert/strict";
import { test } from "node:test";
import { assertReads, assertRefuses, converted } from "../../support/foreign.js";

test("scalars follow YAML 1.2, and keep their digits", () => {
  assertReads("yaml", [
    [
      "[no, True, ~, 1_000, 12:30, 2031-04-09, '1', ! 1]",
      '["no", true, null, "1_000", "12:30", "2031-04-09", "1", "1"]',
    ],
    ["[1.10, .5, 1., 0o17, 0xFF, 9007199254740993, 1e03]", "[1.10, 0.5, 1.0, 0o17, 0xFF, 9007199254740993, 1e3]"],
    ["[0755, -.inf, .NaN]", '[755, F64("-inf"), F64("NaN")]', "0755", "-.inf", ".NaN"],
    ["|\n  a # b\n\n  c\n", '"a # b\\n\\nc\\n"'],
    ["%YAML 1.1\n--- yes", '"yes"', "yes"],
  ]);
});

test("standard tags are applied, and others become identifiers", () => {
  assertReads("yaml", [
    ["[!!str 1, !!float 1, !!int '2', !!binary 'AQ ID']", '["1", 1.0, 2, b64"AQID"]'],
    ["!!timestamp 2001-12-14 21:59:43Z", "Instant('2001-12-14T21:59:43Z')"],
    ["[!Ref a, !sum [1], !a/b c]", '[Ref("a"), Sum([1]), "c"]', "!Ref", "!sum", "!a/b"],
  ]);
});

test("a key that is no string gets a warning", () => {
  assertReads("yaml", [
    ["{200: a, 1.10: b, true: c, '3': d}", '{"200": "a", "1.10": "b", true: "c", "3": "d"}', "200", "1.10", "true"],
    ["{[1, 2]: a, b: c}", '[([1, 2], "a"), ("b", "c")]', "[1, 2]"],
  ]);
});

test("aliases are expanded, and merged maps give way to the map's own keys", () => {
  assertReads("yaml", [
    [
      "[&a {x: 1, y: 2}, &b {y: 3, z: 4}, {<<: [*a, *b], x: 5}, {'<<': *b}]",
      '[{x: 1, y: 2}, {y: 3, z: 4}, {y: 2, z: 4, x: 5}, {"<<": {y: 3, z: 4}}]',
    ],
    ["{<<: {a: 1}, []: 2}", '[("a", 1), ([], 2)]', "[]"],
    ["[&a [&a 1], *a]", "[[1], 1]"],
  ]);
});

test("comments keep their neighbours, and are not repeated by an alias", () => {
  const yaml = `# top
a: &a # anchor
  x: "# no" # one
b: [1, 2] # flow
# above c
c: | # header
  # text
d:
  # first
  - *a # alias
  -  # empty
# end`;
  const duper = `{
  // top
  a: {
    // anchor
    x: "# no", // one
  },
  b: [1, 2], // flow
  // above c
  c: "# text\\n", // header
  d: [
    // first
    {
      x: "# no",
    }, // alias
    null, // empty
  ],
}
// end`;
  assertReads("yaml", [
    [yaml, duper],
    [yaml.replaceAll("\n", "\r\n"), duper],
  ]);
});

test("several documents become lines", () => {
  const yaml = "a: 1 # one */\nb: 2\n---\n# two\n- x\n...\n";
  assertReads("yaml", [[yaml, '{a: 1, /* one * / */ b: 2}\n// two\n["x"]']]);
  const { output, lines } = converted(yaml, "yaml", "json");
  assert.deepEqual([output, lines], ['{"a":1,"b":2}\n["x"]\n', true]);
});

test("errors are located", () => {
  assertRefuses("yaml", [
    ["a: 1\n‸a: 2", "duplicate-key"],
    ["a: ‸*b", "syntax"],
    ["a: &a [‸*a]", "not-convertible"],
    ["&a 1\n---\n‸*a", "syntax"],
    ["a: !!int ‸x", "syntax"],
    ["a: !!binary ‸'%'", "syntax"],
    ["<<: ‸1", "syntax"],
    ["a: b‸: c", "syntax"],
    ["‸# nothing", "empty-document"],
  ]);
});

test("aliases that multiply are refused", () => {
  const levels = Array.from({ length: 12 }, (_, n) => `- &a${n + 1} [${Array(9).fill(`*a${n}`)}]\n`);
  assert.equal(converted(`- &a0 x\n${levels.join("")}`, "yaml").error.code, "limit");
  assert.equal(converted(`[&a ${"x".repeat(1e5)}${", *a".repeat(1000)}]`, "yaml").error.code, "limit");
});
