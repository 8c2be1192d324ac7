import assert from "node:assert/strict";
import { test } from "node:test";
import { bestType, fitsType, TEMPORAL_TYPES } from "../../../core/temporal/types.ts";
import { seeded } from "../../support/random.js";
import { polyfillAccepts, temporalText } from "../../support/temporal-texts.js";

test("the quick paths agree with the polyfill", () => {
  const accepted = new Set();
  const random = seeded(3);
  for (let run = 0; run < 4000; run++) {
    const text = temporalText(random);
    const fitting = TEMPORAL_TYPES.filter((type) => polyfillAccepts(text, type));
    const found = TEMPORAL_TYPES.filter((type) => fitsType(text, type));
    assert.deepEqual({ text, types: found }, { text, types: fitting });
    assert.equal(bestType(text) !== undefined, fitting.length > 0, text);
    for (const type of fitting) accepted.add(type);
  }
  assert.equal(accepted.size, TEMPORAL_TYPES.length);
});

test("a bare value takes the most informative type", () => {
  const texts = ["2024-07-01T12:00+02:00[Europe/Paris]", "2024-07-01T12:00+02:00", "2024-07-01T12:00", "2024-07-01"];
  assert.deepEqual([...texts, "2024-07", "07-01", "12:00", "P1D"].map(bestType), TEMPORAL_TYPES);
});
