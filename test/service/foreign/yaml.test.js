import assert from "node:assert/strict";
import { test } from "node:test";
import { assertReads, assertRefuses, converted } from "../../support/foreign.js";

test("scalars follow YAML 1.2, and keep their digits", () => {
  assertReads("yaml", [
    [
      "[no, True, ~, 1_000, 12:30, 2031-04-09, '1', ! 1]",
      '["no", true, null, "1_000", "12:30", "2031-04-09", "1", "1"]',
      "no",
    ],
    ["[1.10, .5, 1., 0o17, 0xFF, 9007199254740993, 1e03]", "[1.10, 0.5, 1.0, 0o17, 0xFF, 9007199254740993, 1e3]"],
    ["[0755, -.inf, .NaN]", '[755, F64("-inf"), F64("NaN")]', "0755", "-.inf"],
    ["|\n  a # b\n\n  c\n", 'r"a # b\n\nc\n"'],
    [String.raw`['\d', 'a "#b"', "\t\"", "\n"]`, String.raw`[r"\d", r##"a "#b""##, "\t\"", "\n"]`],
    ["%YAML 1.1\n--- yes", '"yes"', "yes", "yes"],
  ]);
});

test("standard tags are applied, and others become identifiers", () => {
  assertReads("yaml", [
    ["[!!str 1, !!float 1, !!int '2', !!binary 'AQ ID']", '["1", 1.0, 2, b64"AQID"]'],
    ["!!timestamp 2001-12-14 21:59:43Z", "Instant('2001-12-14T21:59:43Z')"],
    ["[!Ref a, !sum [1], !a/b c]", '[Ref("a"), Sum([1]), "c"]', "!Ref", "!a/b"],
  ]);
});

test("a key that is no string gets a warning", () => {
  assertReads("yaml", [
    ["{200: a, 1.10: b, true: c, '3': d}", '{"200": "a", "1.10": "b", true: "c", "3": "d"}', "200"],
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
  c: r"# text
", // header
  d: [
    // first
    {
      x: "# no",
    }, // alias
    null, // empty
  ],
  // end
}`;
  assertReads("yaml", [
    [yaml, duper],
    [yaml.replaceAll("\n", "\r\n"), duper],
  ]);
});

test("several documents become lines", () => {
  const yaml = "a: 1 # one */\nb: 2\n---\n# two\n- x\n...\n";
  assertReads("yaml", [[yaml, '{a: 1, /* one * / */ b: 2}\n[/* two */ "x"]']]);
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
    ["‸\n", "empty-document"],
  ]);
});

test("aliases that multiply are refused", () => {
  const levels = Array.from({ length: 12 }, (_, n) => `- &a${n + 1} [${Array(9).fill(`*a${n}`)}]\n`);
  assert.equal(converted(`- &a0 x\n${levels.join("")}`, "yaml").error.code, "limit");
  assert.equal(converted(`[&a ${"x".repeat(1e5)}${", *a".repeat(1000)}]`, "yaml").error.code, "limit");
});

test("blank lines stay, the header stays outside, and a block keeps the comments that end it", () => {
  const yaml = `## Licence

# about a
a:
  b:
    c: 1
    # c2: 2

  # b2: 2


# about d
d:
- x
# - y
e: {}
  # f: 1
g:
  h: 1
#  h2: 2
# i:
#   j: 1
k: 1`;
  const duper = `// Licence

{
  // about a
  a: {
    b: {
      c: 1,
      // c2: 2
    },

    // b2: 2
  },

  // about d
  d: [
    "x",
    // - y
  ],
  e: {
    // f: 1
  },
  g: {
    h: 1,
    //  h2: 2
  },
  // i:
  //   j: 1
  k: 1,
}`;
  assertReads("yaml", [
    [yaml, duper],
    [yaml.replaceAll("\n", "\r\n"), duper],
    ["# header\n---\n# about a\na: 1", "// header\n\n{\n  // about a\n  a: 1,\n}"],
    ["a:\n  b: |\n    x\n  # c: 1\n\nd: 1", '{\n  a: {\n    b: r"x\n",\n    // c: 1\n  },\n\n  d: 1,\n}'],
    ["# only\n", "// only\nnull"],
  ]);
});

test("a closing bracket may stand under its key, and one in a text stays where it is", () => {
  const yaml =
    'a: [\n  1, # one\n]\nb:\n  - c: {\n      d: [\n        2,\n      ]\n    }\ne: |\n  {\n  }\nf: "x\n  ]"\n';
  assert.deepEqual(JSON.parse(converted(yaml, "yaml", "json").output), {
    a: [1],
    b: [{ c: { d: [2] } }],
    e: "{\n}\n",
    f: "x ]",
  });
  assert.match(converted(yaml, "yaml").output, /1, \/\/ one/);
  assertRefuses("yaml", [[`${yaml}g: b‸: c`, "syntax"]]);
});

test("an error names its cause, at its place", () => {
  for (const [marked, cause] of [
    ["a: ‸{{ .Values.x }}", /template/],
    ['a: ‸{{ .Values.x | default "a" }}:{{ .y }}\nb: 1', /template/],
    ["‸{{- if .x }}\n# c\na: 1\n{{- end }}", /template/],
    ['a:\n  ‸{{- include "x" . | nindent 4 }}\nb: 1', /template/],
    ["a: 1\n‸{% for x in y %}\nb: 1", /template/],
    ['a: ‸"x \\" y\nb: "z"', /quote is never closed/],
    ["a: ‸'it''s\n", /quote is never closed/],
    ["a: ‸[1, [2]\nb: 2", /\[ is never closed/],
    ["a: ‸@foo", /starts with @ needs quotes/],
    ["a: b‸: c", /holds ": " needs quotes/],
    ["a: 1\n  b‸: 2", /under one that has a value/],
    ['a: "x" ‸y', /follow a closing quote/],
    ["a: 1\nb:‸\u00A02\nc: 3", /no-break space/],
  ]) {
    const { error } = converted(marked.replace("‸", ""), "yaml");
    assert.match(error?.message ?? "", cause, marked);
    assert.equal(error.start, marked.indexOf("‸"), marked);
  }
  assertReads("yaml", [["- a-{{ a }}\n- '{{ b }}'", '[\n  "a-{{ a }}",\n  "{{ b }}",\n]']]);
});

test("each kind of change gets one warning, in the words of the target", () => {
  const messages = (text, to) => converted(text, "yaml", to).diagnostics.map(({ message }) => message);
  const tagged = "on: [!Ref a, !Sub b, !Ref c]";
  assert.deepEqual(messages(tagged, "duper"), [
    "Duper has no tags, so !Ref becomes the identifier Ref. The same goes for 2 more places.",
  ]);
  assert.deepEqual(messages(tagged, "json"), ["The tag !Ref is dropped. The same goes for 2 more places."]);
  assert.match(messages("[yes, 'no', off]").join(), /^In YAML 1.2, yes is a string.* 1 more place\.$/);
  assert.match(messages("a:\n\u00A0\u00A0b: 1").join(), /no-break space/);
});
