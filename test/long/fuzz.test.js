import assert from "node:assert/strict";
import { test } from "node:test";
import { fuzz, PAST_THE_END, sendEveryRequest, startFuzzedServer } from "../support/fuzzer.js";
import { rounds } from "../support/samples.js";
import { rangeAt } from "../support/text.js";

test("on mangled documents no request throws, every range is inside, and formatting keeps the value", async (t) => {
  const servers = [await startFuzzedServer(), await startFuzzedServer({ resolving: true })];
  t.after(() => Promise.all(servers.map((server) => server.stop())));
  for (const seed of rounds(200)) await fuzz(servers[seed % 2], seed);
});

test("the same holds for blank text, and for nesting at and past the limit", async (t) => {
  const server = await startFuzzedServer({ resolving: true });
  t.after(() => server.stop());
  for (const text of [
    "",
    `${"{a:\n".repeat(1024)}'12:30'${"\n}".repeat(1024)}`,
    `${"A([".repeat(512)}1${"])".repeat(512)}`,
    "[".repeat(1024),
    `${"[".repeat(2000)}${"]".repeat(2000)}`,
  ]) {
    const document = await server.open(text);
    const middle = Math.max(0, text.lastIndexOf("a"), text.lastIndexOf("A"));
    for (const range of [rangeAt(text, 0, text.length), rangeAt(text, middle), PAST_THE_END])
      await sendEveryRequest(server, document, { text, range });
    await document.close();
  }
  assert.deepEqual(server.logs, []);
});
