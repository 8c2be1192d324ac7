import assert from "node:assert/strict";
import { test } from "node:test";
import { finish } from "../../../service/budget/steps.ts";
import { Allowance } from "../../../service/schema/pattern/allowance.ts";
import { compilePattern } from "../../../service/schema/pattern/compile.ts";
import { matching } from "../../../service/schema/pattern/match.ts";
import { seeded } from "../../support/random.js";
import { rounds } from "../../support/samples.js";

const ATOMS = String.raw`a b A . [ab] [^a] [] [^] \w \W \s \d 😀 é \u{1F600} \p{L} \- \n { \1 \k<n>`.split(" ");
const ASSERTIONS = String.raw`^ $ \b \B`.split(" ");
const GROUPS = "( (?: (?<n> (?= (?! (?<= (?<!".split(" ");
const QUANTIFIERS = ["", "", "", "*", "+", "?", "*?", "+?", "{2}", "{0,2}", "{1,}"];
const CHARACTERS = [..."aaabbA1 -\né😀{"];

const matches = (pattern, text) => finish(matching(pattern, text, new Allowance(text.length)));

function native(source, flags) {
  for (const unicode of ["u", ""]) {
    try {
      return new RegExp(source, flags + unicode);
    } catch {}
  }
}

test("a pattern matches just what JavaScript's does", () => {
  const { below, pick } = seeded(7);
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  const element = (depth) => {
    if (below(7) === 0) return pick(ASSERTIONS);
    return (depth > 0 && below(3) === 0 ? `${pick(GROUPS)}${choice(depth - 1)})` : pick(ATOMS)) + pick(QUANTIFIERS);
  };
  const sequence = (depth) => some(3, () => element(depth)).join("");
  const choice = (depth) => (below(4) === 0 ? `${sequence(depth)}|` : "") + sequence(depth);
  for (const _ of rounds(4000)) {
    const [source, flags] = [below(2) ? `^(?:${choice(2)})$` : choice(2), below(5) === 0 ? "i" : ""];
    const expected = native(source, flags);
    const pattern = compilePattern(flags ? `(?i)${source}` : source);
    assert.equal(Boolean(pattern), Boolean(expected), source);
    for (const text of pattern ? some(8, () => some(6, () => pick(CHARACTERS)).join("")) : []) {
      // V8 also tries between the halves of a pair, which the standard does not.
      if (expected.unicode && !text.slice(0, expected.exec(text)?.index).isWellFormed()) continue;
      assert.equal(matches(pattern, text), expected.test(text), `${expected} on ${JSON.stringify(text)}`);
    }
  }
});

test("a long text and a large count are within the allowance", () => {
  const text = "QUJD".repeat(25_000);
  for (const source of [
    "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==)?$",
    "^.{1,2000000}$",
    "^(?:(?!x).)*$",
    "^(.|\\n)*$",
  ])
    assert.ok(matches(compilePattern(source), text), source);
  assert.ok(!matches(compilePattern("\\w+!"), text));
});
