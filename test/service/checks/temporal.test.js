import assert from "node:assert/strict";
import { test } from "node:test";
import { temporal } from "../../../core/temporal/polyfill.ts";
import { TEMPORAL_TYPES } from "../../../core/temporal/types.ts";
import { analyse } from "../../support/documents.js";
import { seeded } from "../../support/random.js";
import { polyfillAccepts, temporalText } from "../../support/temporal-texts.js";

test("a typed value has one error exactly when it does not fit, and safe fixes keep its meaning", () => {
  const random = seeded(3);
  for (let run = 0; run < 3000; run++) {
    const [type, text] = [random.pick(TEMPORAL_TYPES), temporalText(random).trim()];
    const source = `${type}('${text}')`;
    const { diagnostics } = analyse(source);
    const errors = diagnostics.filter(({ code }) => code === "invalid-temporal" || code === "temporal-type-mismatch");
    assert.equal(errors.length, polyfillAccepts(text, type) ? 0 : 1, source);
    for (const { edits } of diagnostics.flatMap(({ fixes = [] }) => fixes).filter(({ safe }) => safe)) {
      assert.equal(String(temporal()[type].from(edits[0].text)), String(temporal()[type].from(text)), source);
    }
  }
});
