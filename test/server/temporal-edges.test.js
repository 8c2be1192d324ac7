import assert from "node:assert/strict";
import { test } from "node:test";
import { startFuzzedServer } from "../support/fuzzer.js";
import { startServer } from "../support/server.js";
import { edgeLiterals } from "../support/temporal-edges.js";

test("at the edges, every editor feature answers", async (t) => {
  const server = await startFuzzedServer();
  t.after(() => server.stop());
  for (const literal of ["'+275760-09-13[UTC]'", ...edgeLiterals(300)]) {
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
