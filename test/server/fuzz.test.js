import { test } from "node:test";
import { fuzz, startFuzzedServer } from "../support/fuzzer.js";
import { rounds } from "../support/samples.js";

test("on mangled documents no request throws, every range is inside, and formatting keeps the value", async (t) => {
  const server = await startFuzzedServer();
  t.after(() => server.stop());
  for (const seed of rounds(150)) await fuzz(server, seed);
});
