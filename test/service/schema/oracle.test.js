// Holds the built command's verdicts to those of a validator that shares no code with ours.
import assert from "node:assert/strict";
import { test } from "node:test";
import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import { registerSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import { workspace } from "../../support/cli.js";
import { seeded } from "../../support/random.js";
import { DRAFTS, randomSchema, randomValue } from "../../support/random-schemas.js";
import { rounds } from "../../support/samples.js";

const VALUES = 25;

for (const draft of Object.keys(DRAFTS).map(Number)) {
  test(`random schemas of draft ${draft} get the verdicts of @hyperjump/json-schema`, async (t) => {
    const { write, duper } = workspace(t);
    const cases = [...rounds(80)].map((seed) => {
      const random = seeded(seed * 10_000 + draft);
      const schema = randomSchema(random, draft);
      const values = Array.from({ length: VALUES }, () => randomValue(random));
      write(`${seed}/schema.json`, JSON.stringify(schema));
      write(`${seed}/duper.config.duper`, '{schemas: {"*.duperl": "schema.json"}}');
      write(`${seed}/values.duperl`, values.map((value) => JSON.stringify(value)).join("\n"));
      return { seed, schema, values };
    });
    const found = JSON.parse(duper(["check", "--format=json", "."]).stdout);
    assert.deepEqual(
      found.filter(({ code }) => code !== "schema"),
      [],
    );
    const failing = new Set(found.map(({ file, range }) => `${Number.parseInt(file, 10)} ${range.start.line}`));
    for (const { seed, schema, values } of cases) {
      const address = `https://example.com/${draft}/${seed}`;
      registerSchema(schema, address);
      const oracle = await validate(address);
      for (const [line, value] of values.entries())
        assert.equal(!failing.has(`${seed} ${line}`), oracle(value).valid, JSON.stringify({ seed, value, schema }));
    }
    const share = failing.size / (cases.length * VALUES);
    assert.ok(share > 0.2 && share < 0.8, `${share} of the values fail, which tests too little`);
  });
}
