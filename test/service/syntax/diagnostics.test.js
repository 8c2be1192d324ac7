import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { isError } from "../../../core/diagnostic.ts";
import { applyEdits } from "../../../service/text/edits.ts";
import { analyse } from "../../support/documents.js";
import { startServer } from "../../support/server.js";
import { marked, textIn } from "../../support/text.js";

const server = await startServer();
after(() => server.stop());

const codesOf = async (text, options) => (await server.open(text, options)).diagnostics.map(({ code }) => code);

for (const line of readFileSync(new URL("../../cases/diagnostics.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")) {
  const { name, text, codes, line: firstLine } = JSON.parse(line);
  test(`reports: ${name}`, async () => {
    const found = (await server.open(text)).diagnostics.filter(({ severity }) => severity <= 2);
    assert.deepEqual(
      found.map(({ code }) => code),
      codes,
    );
    if (firstLine) assert.equal(found[0].range.start.line + 1, firstLine);
  });
}

// One mistake each: the marked text, the code, words of the message, and the text after the first fix.
const MISTAKES = [
  ['{a: ‸"one‸, b: "two"}', "unclosed", 'Add "', '{a: "one", b: "two"}'],
  ['{‸"a‸: 1, "b": 2}', "unclosed", "never closed", '{"a": 1, "b": 2}'],
  ['{\n  a: ‸"one‸,\n  b: ", ",\n  c: "x"\n}', "unclosed", "never closed", '{\n  a: "one",\n  b: ", ",\n  c: "x"\n}'],
  ['{\n  a: ‸one two"‸,\n  b: "x"\n}', "unclosed", "opening", '{\n  a: "one two",\n  b: "x"\n}'],
  ['[\n  ‸"C:\\"‸,\n  "x"\n]', "unclosed", "backslash", '[\n  r"C:\\",\n  "x"\n]'],
  ["[Duration(‸'P1D‸), '12:30']", "unclosed", "Temporal", "[Duration('P1D'), '12:30']"],
  ['[‸r##"a"#‸]', "unclosed", '"##', '[r##"a"##]'],
  ["{\n  a: 1, ‸/*‸ note\n  b: 2,\n}", "unclosed", "*/", "{\n  a: 1, /* note */\n  b: 2,\n}"],
  ["[‸{‸a: 1, {a: 2}]", "unclosed", "object", "[{a: 1}, {a: 2}]"],
  ["{a: ‸[‸1, 2, b: 3}", "unclosed", "array", "{a: [1, 2], b: 3}"],
  [
    "{\n  a: {\n    b: ‸{‸\n      c: 1, // x\n  },\n}",
    "unclosed",
    "object",
    "{\n  a: {\n    b: {\n      c: 1, // x\n    }\n  },\n}",
  ],
  ["{\r\n  a: ‸[‸\r\n    1,\r\n  b: 2\r\n}", "unclosed", "array", "{\r\n  a: [\r\n    1,\r\n  ],\r\n  b: 2\r\n}"],
  ["{\n  a: Id‸(‸{\n    x: 1\n  },\n  b: 2\n}", "unclosed", "parenthesis", "{\n  a: Id({\n    x: 1\n  }),\n  b: 2\n}"],
  ["{a: [1, 2‸}‸, b: 1}", "syntax", "Expected ]", "{a: [1, 2], b: 1}"],
  ["{a: [1‸}‸]", "syntax", "order", "{a: [1]}"],
  ["{a: [1]‸]‸, b: 2}", "syntax", "closes nothing", "{a: [1], b: 2}"],
  ["{\n  a:\n    x: 1\n  ‸}‸,\n  b: 2\n}", "syntax", "Add the {", "{\n  a: {\n    x: 1\n  },\n  b: 2\n}"],
  ['{a: "x", "y"‸]‸, b: 1}', "syntax", "Add the [", '{a: [ "x", "y"], b: 1}'],
  ["{a: ‸]‸}", "syntax", "Add the [", "{a: [ ]}"],
  ['[Sku"x"‸)‸]', "syntax", "Add the (", '[Sku("x")]'],
  ["{a: 1‸]‸, b: 2}", "syntax", "Remove it", "{a: 1, b: 2}"],
  ["[{a:1},a:1,b:2‸}‸]", "syntax", "Add the {", "[{a:1}, {a:1,b:2}]"],
  ['["say ‸"‸hi" now", "x"]', "syntax", "early", '["say \\"hi\\" now", "x"]'],
  ["['it‸'‸s']", "syntax", "double quotes", '["it\'s"]'],
  ['["hi‸”‸, 1]', "syntax", "curly", '["hi", 1]'],
  ["[‸“a, b”‸]", "syntax", "Curly", '["a, b"]'],
  ["[‸`x`‸]", "syntax", "Backticks", '["x"]'],
  ['[‸"""‸x\ny""", 1]', "syntax", "triple"],
  ['[‸f"‸x"]', "syntax", "No literal"],
  ['r#"x"#‸#‸', "syntax", "hashes", 'r#"x"#'],
  ['[1, ‸#‸ "note [\n2]', "syntax", "//", '[1, // "note [\n2]'],
  ["/* a */ ‸*/‸ 1", "syntax", "closes no comment"],
  ["/* a ‸/*‸ b */ and so on */ 1", "syntax", "nest"],
  ["{\n  /* a: [ ‸/*‸ one */\n    1, /* two */\n  ], */\n  a: 2,\n}", "syntax", "nest"],
  ['{a: ‸#1e90ff"‸, b: [1]}', "unclosed", "opening", '{a: "#1e90ff", b: [1]}'],
  ...["Hi, you (again)", "^[a-z]+(x)$", "note: 1, 2 and 3"].map((words) => [
    `{\n  a: ‸${words}"‸,\n  b: "x"\n}`,
    "unclosed",
    "opening",
    `{\n  a: "${words}",\n  b: "x"\n}`,
  ]),
  ['{\n  a: 1, b: ‸two"‸,\n}', "unclosed", "opening", '{\n  a: 1, b: "two",\n}'],
  ["‸```‸duper\n{a: 1}\n```\n", "syntax", "fence", "{a: 1}\n"],
  ["‸```‸\r\n{a: 1}", "syntax", "fence", "{a: 1}"],
  ["{a‸[‸: 1, b: 2}", "unclosed", "does not fit", "{a: 1, b: 2}"],
  ["{a: ‸{‸1, b: 2}", "unclosed", "does not fit", "{a: 1, b: 2}"],
  ["[Id‸]‸(1), 2]", "syntax", "closes nothing", "[Id(1), 2]"],
  ["Rgb(1, 2, 3‸)‸)", "syntax", "Add the (", "Rgb((1, 2, 3))"],
  ["{a‸,‸: 1}", "extra-comma", "after the value", "{a: 1}"],
  ["{a:‸,‸ Id(1)}", "extra-comma", "after the value", "{a: Id(1)}"],
  ["[1‸:‸, 2]", "syntax", "Expected a comma"],
  ['‸Id‸("a" "b")', "invalid-identifier", "one value"],
  ["{na‸\u200b‸me: 1}", "syntax", "zero-width space (U+200B)", "{name: 1}"],
  ["[‸\u00a0 \u00a0‸1]", "syntax", "no-break space", "[   1]"],
  ["[1‸，‸2]", "syntax", "full-width", "[1,2]"],
  ["‸[‸a: 1, b: 2]", "syntax", "{ }", "{a: 1, b: 2}"],
  ["‸{‸1, 2, 3}", "syntax", "[ ]", "[1, 2, 3]"],
  ["‸a‸: 1,\nb: 2", "syntax", "braces", "{a: 1,\nb: 2}"],
  ["{a: 1}‸;‸", "syntax", "semicolon", "{a: 1}"],
  ['{a: "x" ‸+‸ "y"}', "syntax", "Expected a comma"],
  ["{a:‸:‸ 1}", "syntax", "Expected a value", "{a: 1}"],
  ["{a: ‸1‸ // c\n b: 2}", "missing-comma", "comma", "{a: 1, // c\n b: 2}"],
  ["[[1‸]‸ [2]]", "missing-comma", "comma", "[[1], [2]]"],
  ['[‸"a"‸"b"]', "missing-comma", "comma", '["a","b"]'],
  ["{a: 1‸;‸}", "missing-comma", "semicolon", "{a: 1,}"],
  ["[1,‸,‸ /* c */ ,2]", "extra-comma", "already", "[1, /* c */ 2]"],
  ["{a: 1}‸,‸", "extra-comma", "Remove", "{a: 1}"],
  ["{a ‸=>‸ 1}", "missing-colon", "colon", "{a: 1}"],
  ["{a‸,‸ 1}", "missing-colon", "colon", "{a: 1}"],
  ['{‸"a"‸ [1]}', "missing-colon", "colon", '{"a": [1]}'],
  ["{a: 1,‸5‸}", "missing-colon", "1.5"],
  ["{a: ‸1,234,567.5‸, b: 1}", "invalid-number", "no commas", "{a: 1_234_567.5, b: 1}"],
  ["[‸-1,000,000‸, 2]", "invalid-number", "no commas", "[-1_000_000, 2]"],
  ["[1000,‸007‸]", "invalid-number", "leading zeros", "[1000,7]"],
  ["{‸a:‸\n b: 2}", "missing-value", "no value", "{a: null,\n b: 2}"],
  ['{‸first name‸: "x"}', "invalid-key", "spaces", '{"first name": "x"}'],
  ["{‸'a b'‸: 1}", "invalid-key", "Single quotes", '{"a b": 1}'],
  ["{‸[1]‸: 1}", "invalid-key", "not an array"],
  ["{‸:‸ 1}", "invalid-key", "missing"],
  ["{a: ‸https://example.com/a?b=1‸, b: 2}", "unknown-word", "quotes", '{a: "https://example.com/a?b=1", b: 2}'],
  ["{a: ‸hello big world‸}", "unknown-word", "quotes", '{a: "hello big world"}'],
  ["{a: ‸#ff0000‸, b: 1}", "unknown-word", "quotes", '{a: "#ff0000", b: 1}'],
  ["{a: ‸2024-01-01T10:00Z‸}", "invalid-number", "single quotes", "{a: '2024-01-01T10:00Z'}"],
  ["{a: ‸09:30‸}", "invalid-number", "single quotes", "{a: '09:30'}"],
  ...["$" + "{HOME}/bin", "nginx:latest", ">=1.2", "#general", "/var/log/*.log"].map((word) => [
    `{\n  a: ‸${word}‸,\n  b: 1\n}`,
    "unknown-word",
    "quotes",
    `{\n  a: "${word}",\n  b: 1\n}`,
  ]),
  ...["/", "--", ";"].map((marker) => [
    `{a: 1, ‸${marker}‸ a note\n b: 2}`,
    "syntax",
    "//",
    "{a: 1, // a note\n b: 2}",
  ]),
  ["{\n‸<<<<<<<‸ HEAD\n  a: 1,\n||||||| base\n  a: 0,\n=======\n  a: 2,\n>>>>>>> topic\n}", "syntax", "merge conflict"],
  ["[‸'C:\\temp'‸]", "invalid-temporal", "double quotes", '[r"C:\\temp"]'],
  ["[‸- 1‸]", "invalid-number", "sign", "[-1]"],
  ["‸Rgb‸(1, 2)", "invalid-identifier", "Rgb((…))", "Rgb((1, 2))"],
  ["‸Point‸(x: 1, y: 2)", "invalid-identifier", "braces", "Point({x: 1, y: 2})"],
  ["‸Point‸ {x: 1}", "invalid-identifier", "parentheses", "Point({x: 1})"],
  ["A(‸B‸(1))", "invalid-identifier", "already"],
  ["Id‸ /* c */ ‸(1)", "not-portable", "gap", "Id(/* c */ 1)"],
  ["{a: 1},\n‸{‸a: 2},\n{a: 3}", "multiple-roots", ".duperl"],
  ["‸\uFEFF‸[1]", "byte-order-mark", "UTF-8", "[1]"],
];

for (const [sample, code, words, mended] of MISTAKES) {
  test(`one ${code} in ${JSON.stringify(sample)}`, async () => {
    const { text, range } = marked(sample);
    const { diagnostics } = await server.open(text);
    assert.deepEqual(
      diagnostics.map((found) => [found.code, found.range]),
      [[code, range]],
    );
    assert.ok(diagnostics[0].message.includes(words), diagnostics[0].message);
    if (!mended) return;
    assert.equal(applyEdits(text, analyse(text).diagnostics[0].fixes[0].edits), mended);
    assert.deepEqual(await codesOf(mended), []);
  });
}

test("any one quote, bracket, comma or colon deleted from indented JSON is one diagnostic", () => {
  const record = { id: 1, name: "A b", tags: ["x", "y z"], place: { city: "Lisbon", at: [1.5, 2] } };
  const json = JSON.stringify([record, record], null, 2);
  for (const { index } of json.matchAll(/["{}[\],:]/g)) {
    const text = json.slice(0, index) + json.slice(index + 1);
    assert.equal(analyse(text).diagnostics.length, 1, text);
  }
});

test("any one bracket or colon typed between two tokens is one diagnostic", () => {
  const sound = 'A({\n  a: "x",\n  b: Rgb((1, 2)),\n  "c": [\n    {d: [true], e: \'P1D\'},\n    {},\n  ],\n})';
  for (const { index } of sound.matchAll(/(?<=[\s{}[\](),:])|(?=[\s{}[\](),:])/g)) {
    for (const typed of "{}[]():") {
      const text = sound.slice(0, index) + typed + sound.slice(index);
      assert.equal(analyse(text).diagnostics.filter(isError).length, 1, text);
    }
  }
});

test("a comment may hold an opener, and a string a comment's end", async () =>
  assert.deepEqual(await codesOf('/* src/* */ ["**/x", None]'), ["unknown-word"]));

test("the rest of a file is checked after an unclosed quote or bracket", async () => {
  const rest = "\n  b: '2025-02-30',\n  c: \"x\",\n  c: 1,\n}";
  for (const broken of ['"one,', "[1,", "{x: 1,", "Id(1,", "'P1D,", 'r#"a",', "1, /* note"]) {
    assert.deepEqual(
      await codesOf(`{\n  a: ${broken}${rest}`),
      ["unclosed", "invalid-temporal", "duplicate-key"],
      broken,
    );
  }
});

test("a duplicate key links to the first", async () => {
  const text = '{"😀": 1,\r"\\U0001F600": 2}';
  const { diagnostics, uri } = await server.open(text);
  const [{ location }] = diagnostics[0].relatedInformation;
  assert.deepEqual(
    [textIn(text, diagnostics[0].range), location.uri, textIn(text, location.range)],
    ['"\\U0001F600"', uri, '"😀"'],
  );
});

test("a blank file shows nothing", async () => assert.deepEqual(await codesOf(" \n"), []));

test("in Duper Lines a bad line does not spoil the next", async () => {
  const text = '{a: "x\n{a: [1}\n\n/* c\n{a: 1} 2\r{a: "y"}\nA\n(1)';
  const { diagnostics } = await server.open(text, { languageId: "duperl" });
  assert.deepEqual(
    diagnostics.map(({ range, code }) => `${range.start.line} ${code}`),
    ["0 unclosed", "1 unclosed", "3 unclosed", "4 multiple-roots", "6 unknown-word"],
  );
});
