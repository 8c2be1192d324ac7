// Fails if the built server's memory grows over 10,000 edits, with or without a schema, or 1,000 open/close cycles. Needs Linux's /proc.
import { memoryOf } from "../bench/measure.js";
import { RECORDS_SCHEMA, SHAPES } from "../bench/shapes.js";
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

/** Types a character, and takes it back at the next step. */
function typing(document, characters) {
  const random = seeded(1);
  const places = Array.from({ length: 200 }, () => rangeAt(text, random.below(text.length)));
  let range;
  return (index) => {
    if (index % 2 === 1)
      return document.change({
        range: { ...range, end: { ...range.end, character: range.end.character + 1 } },
        text: "",
      });
    range = random.pick(places);
    return document.change({ range, text: random.pick([...characters]) });
  };
}

await soak("10,000 edits", 10_000, async (server) => typing(await server.open(text), '1x",[{} '));

await soak("10,000 edits under a schema", 10_000, async (server) => {
  const configure = (title) =>
    server.configure({ schemas: { "*.duper": { ...RECORDS_SCHEMA, title, uniqueItems: true } } });
  await configure("First");
  const document = await server.open(text);
  const type = typing(document, '1x-",[');
  const random = seeded(2);
  return async (index) => {
    if (index % 10 === 0)
      await document.request("completion", { position: rangeAt(text, random.below(text.length)).start });
    // What was kept for an earlier schema must go with it.
    if (index % 50 === 0) await configure(`Schema ${index}`);
    const diagnostics = await type(index);
    if (index % 2 === 1 && diagnostics.length > 0) throw new Error(`An error stayed: ${diagnostics[0].message}`);
  };
});

await soak("1,000 open/close cycles", 1000, (server) => async (index) => {
  const document = await server.open(text);
  if (index % 2 === 0) await document.change({ range: rangeAt(text, 0), text: " " });
  await document.close();
});
