import assert from "node:assert/strict";
import { test } from "node:test";
import { assertReads, assertRefuses, converted } from "../../support/foreign.js";

test("tables keep the order of their first mention, and comments go with them", () => {
  const toml = `# top
title = 'x' # beside

# about a
[a.b] # header
n = 1
[[list]]
k.deep = [
  1, # one
  # last
]
# second
[[list]]
[a]
late = {x.y = 1}
# end`;
  const duper = `{
  // top
  title: "x", // beside
  // about a
  a: {
    b: {
      // header
      n: 1,
    },
    late: {
      x: {
        y: 1,
      },
    },
  },
  list: [
    {
      k: {
        deep: [
          1, // one
          // last
        ],
      },
    },
    // second
    {},
  ],
}
// end`;
  assertReads("toml", [
    [toml, duper],
    ["", "{}"],
  ]);
});

test("dates become Temporal values, and numbers keep their digits", () => {
  const rows = [
    ["1979-05-27 07:32:00.123456789z", "Instant('1979-05-27T07:32:00.123456789Z')"],
    ["1979-05-27T07:32:00", "PlainDateTime('1979-05-27T07:32:00')"],
    ["[1979-05-27, 07:32]", "[PlainDate('1979-05-27'), PlainTime('07:32')]"],
    ["07:32:00.1234567891", '"07:32:00.1234567891"', "07:32:00.1234567891"],
    [
      "[9_007_199_254_740_993, 0o755, 0.10000000000000000001, 1e06]",
      "[9_007_199_254_740_993, 0o755, 0.10000000000000000001, 1e6]",
    ],
    ["-inf", 'F64("-inf")', "-inf"],
    ['"""\r\na\r\nb"""', '"a\\nb"'],
  ];
  assertReads(
    "toml",
    rows.map(([toml, duper, ...warned]) => [`v = ${toml}`, `{\n  v: ${duper},\n}`, ...warned]),
  );
});

test("an error names a cause that cannot be seen", () => {
  assert.match(converted("a\u00A0= 1", "toml").error.message, /no-break space/);
  assert.match(converted("a = 1\rb = 2\r", "toml").error.message, /end in CR/);
  assert.match(converted("```toml\na = 1\n```", "toml").error.message, /Markdown fence/);
});

test("errors are located", () => {
  assertRefuses("toml", [
    ["a = 1\n‸a = 2", "syntax"],
    ["a = 1\r\nb = ‸x", "syntax"],
    ["a = ‸1e999", "not-convertible"],
  ]);
});

test("a comment beside an empty table's header stays with that table", () => {
  assertReads("toml", [
    ["[a] # none\n[[b]] # first\n[[b]]", "{\n  a: {}, // none\n  b: [\n    {}, // first\n    {},\n  ],\n}"],
  ]);
});
