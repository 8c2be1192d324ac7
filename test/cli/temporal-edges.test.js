import assert from "node:assert/strict";
import { test } from "node:test";
import { TEMPORAL_TYPES } from "../../core/temporal/types.ts";
import { workspace } from "../support/cli.js";
import { edgeLiterals, loaded } from "../support/temporal-edges.js";

test("at the edges, every command runs to its end", (t) => {
  const all = edgeLiterals(400);
  const valid = all.filter(loaded);
  const { duper } = workspace(t, { "all.duperl": all.join("\n"), "valid.duperl": valid.join("\n") });
  const tests = [
    ...valid.slice(0, 30).map((literal) => `. < ${literal}`),
    ...["'P4294967295Y'", "'PT9007199254740991S'", "'P1D'", "'02-29'"].map((literal) => `. >= ${literal}`),
    ...TEMPORAL_TYPES.map((type) => `cast(., ${type}) is ${type}`),
  ];
  // None of the alternatives holds, so that each is tried on every value.
  const query = `filter ${tests.map((one) => `(${one} && exists(.none))`).join(" || ")}`;
  for (const [expected, ...args] of [
    [1, "check", "--fix", "all.duperl"],
    [0, "fmt", "valid.duperl"],
    [0, "convert", "valid.duperl", "--to=json"],
    [0, "convert", "valid.duperl", "--to=duper"],
    [0, "query", query, "valid.duperl"],
  ]) {
    const { status, stderr } = duper(args);
    assert.equal(status, expected, stderr.slice(-1000));
  }
});
