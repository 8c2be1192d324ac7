import assert from "node:assert/strict";
import { test } from "node:test";
import { startServer } from "../support/server.js";

test("the server converts on request, and gives no text for one with an error", async (t) => {
  const server = await startServer();
  t.after(() => server.stop());
  const ask = (params) => server.connection.sendRequest("duper/convert", params);
  assert.deepEqual(await ask({ text: '\uFEFF{"a": 1}', to: "duper" }), { text: "{a: 1}\n", problem: null });
  const { text, problem } = await ask({ text: "1\n'2025-02-29'\n", to: "json", lines: true });
  assert.deepEqual([text, problem.range.start.line], [null, 1]);
  assert.match(problem.message, /February 2025 has 28 days/);
  await assert.rejects(ask({ text: "1", to: "xml" }), { code: -32602 });
});
