// Fails if the built server's memory grows over 10,000 edits or 1,000 open/close cycles. Needs Linux's /proc.
import { memoryOf } from "../bench/measure.js";
import { SHAPES } from "../bench/shapes.js";
import { seeded } from "../test/support/random.js";
import { DUPER, startServer } from "../test/support/server.js";
import { rangeAt } from "../test/support/text.js";

const text = SHAPES.records(60_000);
const ALLOWED_GROWTH_MB = 15;

/** Compares the least memory seen in the run's second quarter with the least in its last: garbage comes and goes. */
async function soak(name, count, prepare) {
  // With a small heap the collector runs often, so what stays is what leaks.
  const server = await startServer({
    command: [process.execPath, "--max-old-space-size=48", "--max-semi-space-size=2", DUPER, "lsp"],
  });
  const step = await prepare(server);
  const least = Array(4).fill(Number.POSITIVE_INFINITY);
  for (let index = 0; index < count; index++) {
    await step(index);
    server.published.length = 0;
    const quarter = Math.floor((4 * index) / count);
    least[quarter] = Math.min(least[quarter], memoryOf(server.child.pid, "VmRSS"));
  }
  await server.stop();
  const flat = least[3] - least[1] < ALLOWED_GROWTH_MB && server.logs.length === 0;
  console.log(
    `${name}: ${least.map((size) => size.toFixed(0)).join(", ")} MB by quarter: ${flat ? "flat" : "FAILED"}`,
    ...server.logs,
  );
  if (!flat) process.exitCode = 1;
}

await soak("10,000 edits", 10_000, async (server) => {
  const random = seeded(1);
  const document = await server.open(text);
  const places = Array.from({ length: 200 }, () => rangeAt(text, random.below(text.length)));
  let range;
  return (index) => {
    if (index % 2 === 1)
      return document.change({
        range: { ...range, end: { ...range.end, character: range.end.character + 1 } },
        text: "",
      });
    range = random.pick(places);
    return document.change({ range, text: random.pick([...'1x",[{} ']) });
  };
});

await soak("1,000 open/close cycles", 1000, (server) => async (index) => {
  const document = await server.open(text);
  if (index % 2 === 0) await document.change({ range: rangeAt(text, 0), text: " " });
  await document.close();
});
