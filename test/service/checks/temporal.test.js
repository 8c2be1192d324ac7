import assert from "node:assert/strict";
import { test } from "node:test";
import { temporal } from "../../../core/temporal/polyfill.ts";
import { bestType, fitsType, TEMPORAL_TYPES } from "../../../core/temporal/types.ts";
import { analyse } from "../../support/documents.js";
import { seeded } from "../../support/random.js";

const { below, chance, pick } = seeded(3);
const two = (bound) => String(below(bound)).padStart(2, "0");
const maybe = (text, odds = 0.6) => (chance(odds) ? text : "");
const ZONES = ["Europe/Paris", "america/new_york", "Asia/Kolkata", "UTC", "Etc/GMT+5", "Mars/Base", "PST", "+01:00"];

function sample() {
  const [dash, colon] = chance(0.85) ? ["-", ":"] : ["", ""];
  const year = chance(0.9) ? 1960 + below(90) : pick(["0000", "9999", "+012345", "-000000", "-000001", "+275761"]);
  const date = year + dash + two(14) + dash + two(33);
  const time = two(25) + maybe(colon + two(61) + maybe(colon + two(62) + maybe(pick([".5", ",123456789"]))), 0.9);
  const offset = maybe(
    pick(["Z", "z", "+01:00", "+02", "-05:00", "-0400", "+05:30", "-00:00", "+24:00", "+01:00:00"]),
    0.8,
  );
  const brackets = maybe(`[${pick(ZONES)}]`) + maybe(pick(["[u-ca=hebrew]", "[u-ca=x]", "[!a=b]"]), 0.1);
  const amounts = (units) =>
    [...units].map((unit) => maybe(pick(["0", "12", "1.5", "999999999", "4294967296"]) + unit, 0.3));
  const dateTime = date + pick(["T", "t", " "]) + time + offset + brackets;
  const text = pick([
    dateTime,
    dateTime,
    dateTime,
    date + brackets,
    maybe("T", 0.3) + time + maybe(offset + brackets),
    year + dash + two(14),
    maybe("--") + two(14) + dash + two(33),
    `${maybe("-", 0.2)}P${amounts("YMWD").join("")}${maybe(`T${amounts("HMS").join("")}`)}`,
  ]);
  const at = below(text.length);
  return chance(0.15) ? text.slice(0, at) + maybe(pick([..."0-:T. "])) + text.slice(at + below(2)) : text;
}

function polyfillAccepts(text, type) {
  try {
    return Boolean(temporal()[type].from(text));
  } catch {
    return false;
  }
}

test("the quick paths agree with the polyfill", () => {
  const accepted = new Set();
  for (let run = 0; run < 4000; run++) {
    const text = sample();
    const fitting = TEMPORAL_TYPES.filter((type) => polyfillAccepts(text, type));
    const found = TEMPORAL_TYPES.filter((type) => fitsType(text, type));
    assert.deepEqual({ text, types: found }, { text, types: fitting });
    assert.equal(bestType(text) !== undefined, fitting.length > 0, text);
    for (const type of fitting) accepted.add(type);
  }
  assert.equal(accepted.size, TEMPORAL_TYPES.length);
});

test("a typed value has one error exactly when it does not fit, and safe fixes keep its meaning", () => {
  for (let run = 0; run < 3000; run++) {
    const [type, text] = [pick(TEMPORAL_TYPES), sample().trim()];
    const source = `${type}('${text}')`;
    const { diagnostics } = analyse(source);
    const errors = diagnostics.filter(({ code }) => code === "invalid-temporal" || code === "temporal-type-mismatch");
    assert.equal(errors.length, polyfillAccepts(text, type) ? 0 : 1, source);
    for (const { edits } of diagnostics.flatMap(({ fixes = [] }) => fixes).filter(({ safe }) => safe)) {
      assert.equal(String(temporal()[type].from(edits[0].text)), String(temporal()[type].from(text)), source);
    }
  }
});

test("a bare value takes the most informative type", () => {
  const texts = ["2024-07-01T12:00+02:00[Europe/Paris]", "2024-07-01T12:00+02:00", "2024-07-01T12:00", "2024-07-01"];
  assert.deepEqual([...texts, "2024-07", "07-01", "12:00", "P1D"].map(bestType), TEMPORAL_TYPES);
});
