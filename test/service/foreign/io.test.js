import assert from "node:assert/strict";
import { test } from "node:test";
import { assertReads, assertRefuses, assertSameValue, casesOf, converted } from "../../support/foreign.js";

const CASES = casesOf("io");
const written = (duper) => converted(duper, undefined, "io");

test("what the crate wrote is read, and comes back byte for byte", () => {
  for (const { name, text, duper } of CASES.filter(({ direction }) => direction === "both")) {
    const { output, warned } = converted(text, "io");
    assertSameValue(output, duper, name);
    assert.deepEqual([written(output).output, warned], [text, []], name);
    assert.equal(converted(`${text}\n`.replaceAll("\n", "\r\n"), "io").output, output, name);
  }
});

test("what is written gets a warning where the crate misreads it, if the value tells", () => {
  // Only the Rust type tells these from a value that is read well, or from one that is not.
  const byType = ["some-none", "field-tuple"];
  for (const { name, text, duper, crateReads } of CASES) {
    const { output, warned } = written(duper);
    assert.deepEqual([output, warned.length > 0], [text, crateReads !== "equal" && !byType.includes(name)], name);
  }
  for (const field of ["(1, 2)", "Tint((1, 2))", "Grams(7)", "HashMap({a: 1})", '[["a", 1]]', 'Side("Left")'])
    assert.deepEqual(written(`{item: ${field}, n: 1}`).warned, [`item: ${field}`]);
  for (const duper of ["{Mix: (1, 2)}", "{a: Kiln({b: [1]})}", "{seconds: 2, nanoseconds: 5}", "[(1, 2)]"])
    assert.deepEqual(written(duper).warned, [], duper);
});

test("maps, numbers and Temporal values are written as the crate's types are", () => {
  for (const [duper, text] of [
    ["BTreeMap({a: 1})", "|\n\t|\n\t\t|a|\n\t\t+\n\t\t|1|\n\t|\n|"],
    ["HashMap({})", "||"],
    ["0xFF", "|255|"],
    ["+1_000.50", "|1000.50|"],
    ["'2031-04-09'", "|2031-04-09T00:00:00.00+00:00|"],
    ["Instant('20310409 0705Z')", "|2031-04-09T07:05:00+00:00|"],
    ["Instant('2031-04-09T07:05:30,5+02[Europe/Paris]')", "|2031-04-09T07:05:30.5+02:00|"],
    ["Duration('P1D')", "|P1D|"],
    ["'2031-04'", "|2031-04|"],
  ])
    assert.equal(written(duper).output, text, duper);
});

test("only what would be written the same way is read as a number or a date", () => {
  assertReads("io", [
    ["|2031-02-30T00:00:00.00+00:00|", '"2031-02-30T00:00:00.00+00:00"'],
    ["|2031-04-09T07:05:30Z|", '"2031-04-09T07:05:30Z"'],
    ["|-0.0|", "-0.0"],
    ["|\n\t|1|\n\t+\n|", "[\n  1,\n]"],
  ]);
});

test("errors are located", () => {
  assertRefuses("io", [
    ["|\n\ta->‸|\n\t\t|1|\n|", "unclosed"],
    ["‸|abc", "unclosed"],
    ["|a‸|b|", "syntax"],
    ["|a‸\\q|", "invalid-escape"],
    ["‸|\\u{d800}|", "not-convertible"],
    ["|\n   ‸ a->|1|\n|", "syntax"],
    ["|\n\t|1|\n\t‸|2|\n|", "syntax"],
    ["|\n\ta->|1|\n\t‸a->|2|\n|", "duplicate-key"],
    ["|1|\n‸|2|", "multiple-roots"],
    ["‸\n", "empty-document"],
  ]);
  const keys = ["", " a", "a ", "|a", "a->b", "a\\nb"];
  assertRefuses(
    undefined,
    keys.map((key) => [`{‸"${key}": 1}`, "not-convertible"]),
    "io",
  );
  assertRefuses("yaml", [["1\n---\n‸2", "not-convertible"]], "io");
});
