import assert from "node:assert/strict";
import { test } from "node:test";
import { ParseError, parse } from "duper-tools";
import { TEMPORAL_TYPES } from "../../../core/temporal/types.ts";
import { workspace } from "../../support/cli.js";
import { analyse } from "../../support/documents.js";
import { startFuzzedServer } from "../../support/fuzzer.js";
import { seeded } from "../../support/random.js";
import { rounds } from "../../support/samples.js";
import { startServer } from "../../support/server.js";
import { edgeLiteral } from "../../support/temporal-edges.js";

const literals = (count) => rounds(count).map((seed) => edgeLiteral(seeded(seed)));
const ERRORS = ["invalid-temporal", "temporal-type-mismatch"];

function loaded(text) {
  try {
    return String(parse(text));
  } catch (error) {
    if (error instanceof ParseError) return undefined;
    throw error;
  }
}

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
  for (const text of literals(4000)) {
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

test("at the edges, every editor feature answers", async (t) => {
  const server = await startFuzzedServer();
  t.after(() => server.stop());
  for (const literal of ["'+275760-09-13[UTC]'", ...literals(300)]) {
    const text = `[\n${literal},\n${literal.replaceAll("'", '"')},\n]`;
    const document = await server.open(text);
    const position = { line: 1, character: literal.indexOf("'") + 1 };
    const string = { ...position, line: 2 };
    const range = { start: { line: 0, character: 0 }, end: { line: 3, character: 1 } };
    const context = { diagnostics: document.diagnostics };
    const answers = await Promise.all([
      document.request("hover", { position }),
      document.request("completion", { position }),
      document.request("completion", { position: { line: 3, character: 0 } }),
      ...[position, string].map((at) => document.request("codeAction", { range: { start: at, end: at }, context })),
      document.request("inlayHint", { range }),
      document.request("documentSymbol"),
      document.request("semanticTokens/full"),
    ]);
    assert.doesNotMatch(answers[0].contents.value, /NaN|undefined|∞/, literal);
    assert.deepEqual(server.logs, [], literal);
    await document.close();
  }
});

test("hover and completion work on a system that names no time zone", async (t) => {
  const server = await startServer({ env: { TZ: "" } });
  t.after(() => server.stop());
  const document = await server.open("['2020-01-01T00:00Z', ]");
  const at = (character) => ({ position: { line: 0, character } });
  assert.match((await document.request("hover", at(3))).contents.value, /1 January 2020/);
  assert.match(JSON.stringify(await document.request("completion", at(22))), /ZonedDateTime/);
});

test("at the edges, every command runs to its end", (t) => {
  const all = literals(400);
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
