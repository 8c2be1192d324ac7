import assert from "node:assert/strict";
import { test } from "node:test";
import { getStaticTOMLValue, parseTOML } from "toml-eslint-parser";
import { parse } from "../../../core/index.ts";
import { assertReads, assertRefuses, converted } from "../../support/foreign.js";
import { seeded } from "../../support/random.js";
import { rounds, scaled } from "../../support/samples.js";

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
    // end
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
}`;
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
    ['"""\r\na\r\nb"""', 'r"a\nb"'],
  ];
  assertReads(
    "toml",
    rows.map(([toml, duper, ...warned]) => [`v = ${toml}`, `{\n  v: ${duper},\n}`, ...warned]),
  );
});

test("an error names a cause that cannot be seen", () => {
  assert.match(converted("a\u00A0= 1", "toml").error.message, /no-break space/);
  assert.match(converted("a = hello", "toml").error.message, /"hello" is not a value. Text needs quotes/);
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

test("a table keeps the comments that end it, up to a blank line or a commented-out key", () => {
  const toml =
    "# Header\n\n[a]\nb = 1\n# note\n\n# c = 2\n\n# Part two\n\n# about d\n[d]\ne = 1\n# about f\n[f]\n\n# [g]\n# h = 1\n";
  const duper = `// Header

{
  a: {
    b: 1,
    // note

    // c = 2
  },

  // Part two

  // about d
  d: {
    e: 1,
  },
  // about f
  f: {},

  // [g]
  // h = 1
}`;
  assertReads("toml", [[toml, duper]]);
});

test("random texts get the verdict and the value that toml-eslint-parser gives them", () => {
  const keys = ["a", "a", "b", '"a"', "a.b", "b . a", "a.b.c", "1", "''"];
  const values = String.raw`1 -0 +1_0 1.5e-3 0xA_b 0o7 true [] [1,[2],] {} {a=1,b.c=2} {a={},a.b=1} "\t\u00E9\e\x41" '\' """a""""" '''a''''' [{a=1}]`;
  const pieces = [..."[]{}=.,#\"'\\_0e+ \t\n\0é", '"""', "\\\n ", "\r\n"];
  const verdicts = { read: 0, refused: 0 };
  for (const seed of rounds(4000)) {
    const { pick, below, chance } = seeded(seed);
    const line = () =>
      pick([`[${pick(keys)}]`, `[[${pick(keys)}]]`, ...Array(2).fill(`${pick(keys)} = ${pick(values.split(" "))}`)]);
    let text = Array.from({ length: 1 + below(4) }, line).join("\n");
    const at = below(text.length + 1);
    if (chance(0.5)) text = text.slice(0, at) + pick(pieces) + text.slice(at + below(2));
    let expected;
    try {
      expected = JSON.stringify(getStaticTOMLValue(parseTOML(text, { tomlVersion: "1.1" })));
    } catch {}
    const { output, error } = converted(text, "toml");
    assert.equal(error ? undefined : JSON.stringify(parse(output)), expected, JSON.stringify(text));
    verdicts[error ? "refused" : "read"]++;
  }
  assert.ok(verdicts.read > scaled(1000) && verdicts.refused > scaled(1000));
});
