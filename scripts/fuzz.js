// The long run of the fuzzer: npm run fuzz -- [DOCUMENTS] [FIRST_SEED]
import "tsx";

const { fuzz, startFuzzedServer } = await import("../test/support/fuzzer.js");
const [count = 20_000, first = 1] = process.argv.slice(2).map(Number);
const servers = [await startFuzzedServer(), await startFuzzedServer({ resolving: true })];
let failed = 0;
let seed = first;
for (; seed < first + count && failed < 10; seed++) {
  await fuzz(servers[seed % 2], seed).catch((error) => {
    failed++;
    console.log(error.message, error.cause);
  });
}
for (const server of servers) await server.stop();
console.log(`${seed - first - failed} passed, ${failed} failed`);
process.exit(failed === 0 ? 0 : 1);
