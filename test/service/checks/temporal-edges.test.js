import assert from "node:assert/strict";
import { test } from "node:test";
import { analyse } from "../../support/documents.js";
import { edgeLiterals, loaded } from "../../support/temporal-edges.js";

const ERRORS = ["invalid-temporal", "temporal-type-mismatch"];

test("the last day, and the last months of the Chinese calendar", () => {
  for (const [text, ...expected] of [
    ["'+275760-09-13[UTC]'", /write '\+275760-09-13T00:00\+00:00\[UTC\]'/],
    ["'+275760-09-13T00:00Z'"],
    ["Instant('+275760-09-13T00:00:01Z')", /lies beyond/],
    ["PlainYearMonth('+020000-06-01[u-ca=chinese]')"],
    ["PlainYearMonth('+020001-06-01[u-ca=chinese]')", /only within 20000 years/],
    ["PlainDate('+275760-01-01[u-ca=chinese]')"],
  ]) {
    const { diagnostics } = analyse(text);
    assert.equal(diagnostics.length, expected.length, text);
    for (const [index, message] of expected.entries()) assert.match(diagnostics[index].message, message);
  }
});

test("at the edges, the checks and the library agree, and safe fixes keep the value", () => {
  const verdicts = new Set();
  for (const text of edgeLiterals(4000)) {
    const { diagnostics } = analyse(text);
    const value = loaded(text);
    verdicts.add(value === undefined);
    assert.equal(diagnostics.filter(({ code }) => ERRORS.includes(code)).length, value === undefined ? 1 : 0, text);
    for (const { message } of diagnostics) assert.doesNotMatch(message, /NaN|undefined|Infinity/, text);
    for (const { edits, safe } of value ? diagnostics.flatMap(({ fixes = [] }) => fixes) : []) {
      const [edit] = edits;
      if (safe) assert.equal(loaded(text.slice(0, edit.start) + edit.text + text.slice(edit.end)), value, text);
    }
  }
  assert.equal(verdicts.size, 2);
});
