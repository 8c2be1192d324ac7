// The library's strict reader and the server's lenient one are written apart, and must agree on what is valid.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { SEVERITIES } from "../../../core/diagnostic.ts";
import { ParseError, parse, parseLossless, stringify } from "../../../core/index.ts";
import { analyse } from "../../support/documents.js";
import { seeded } from "../../support/random.js";
import { mangled, rounds, scaled, validDocument } from "../../support/samples.js";

function refusal(read, text) {
  try {
    read(text);
    return undefined;
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** Returns whether the text is valid. */
function compare(text) {
  const error = analyse(text).diagnostics.find(({ code }) => SEVERITIES[code] === "error");
  const refused = refusal(parseLossless, text);
  assert.equal(!refused, !error, `${JSON.stringify(text)}: ${(refused ?? error)?.message}`);
  assert.equal(refusal(parse, text)?.message, refused?.message, JSON.stringify(text));
  return !error;
}

const cases = readFileSync(new URL("../../cases/diagnostics.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

test("both readers agree on generated documents, whole and mangled", () => {
  const verdicts = { true: 0, false: 0 };
  for (const seed of rounds(1500)) {
    const random = seeded(seed);
    const text = validDocument(random, { eols: ["\n", "\r\n", "\r"], depth: 1 + random.below(3) });
    assert.ok(compare(text));
    verdicts[compare(mangled(random, text))]++;
    verdicts[compare(mangled(random, random.pick(cases).text, 1))]++;
  }
  assert.ok(verdicts.true > scaled(200) && verdicts.false > scaled(200), JSON.stringify(verdicts));
});

test("both readers give each labelled error the same code", () => {
  // Only the server reads indentation, or looks past an error, to tell what is really unclosed.
  for (const { name, text, codes } of cases) {
    const code = codes.find((code) => SEVERITIES[code] === "error");
    if (code === "unclosed") assert.ok(refusal(parse, text), name);
    else assert.equal(refusal(parse, text)?.code, code, name);
  }
});

test("both readers stop at the same depth", () => {
  for (const [open, close, levels] of [
    ["[", "]", 1],
    ["{a:", "}", 1],
    ["A((", "))", 2],
  ]) {
    const nested = (depth) => `${open.repeat(depth / levels)}1${close.repeat(depth / levels)}`;
    assert.deepEqual([compare(nested(1024)), compare(`[${nested(1024)}]`)], [true, false]);
  }
});

test("what stringify writes reads back the same, in every style, with no warning of portability", () => {
  for (const seed of rounds(300)) {
    const text = validDocument(seeded(seed));
    for (const style of ["line", "minified", "pretty"]) {
      const written = stringify(parseLossless(text), { style });
      assert.deepEqual(parseLossless(written), parseLossless(text), text);
      assert.deepEqual(analyse(written).diagnostics, [], written);
      const plain = stringify(parse(text), { style });
      assert.equal(stringify(parse(plain), { style }), plain, text);
    }
  }
});
