// The library against other JavaScript parsers, on the same JSON. Run `npm run build` first.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import JSON5 from "json5";
import jsonc from "jsonc-parser";
import { parse, parseLossless, stringify } from "../dist/library/index.js";
import { seeded } from "../test/support/random.js";
import { logEntry } from "./log-entry.js";
import { printTable } from "./measure.js";

const ROUNDS = 9;

/** The best time of each, in milliseconds. They take turns, so that a busy spell slows all alike. */
function best(works) {
  const times = works.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    works.forEach((work, index) => {
      const start = performance.now();
      work();
      times[index] = Math.min(times[index], performance.now() - start);
    });
  }
  return times;
}

const random = seeded(1);
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const records = many(6000, (index) => logEntry(random, index));
const DOCUMENTS = {
  "Records, indented": JSON.stringify(records, null, 2),
  "Records, minified": JSON.stringify(records),
  Floats: JSON.stringify(many(80_000, () => [random.below(36e7) / 1e6 - 180, random.below(18e7) / 1e6 - 90])),
  "Text with escapes": JSON.stringify(
    many(25_000, (index) => `Line ${index}: "naïve" café, 日本語\n\tC:\\logs\\${index} and more`),
  ),
  "Distinct keys": JSON.stringify(Object.fromEntries(many(80_000, (index) => [`key-${index}`, index]))),
};

printTable(
  `Library: parse, best of ${ROUNDS} (ms)`,
  ["JSON", "MB", "parse", "parseLossless", "jsonc-parser", "json5", "JSON.parse", "× jsonc-parser", "× json5"],
  Object.entries(DOCUMENTS).map(([name, text]) => {
    const readers = [parse, parseLossless, jsonc.parse, JSON5.parse, JSON.parse];
    if (JSON.stringify(parse(text)) !== JSON.stringify(JSON.parse(text))) throw new Error(`${name} is misread.`);
    const times = best(readers.map((read) => () => read(text)));
    return [name, Buffer.byteLength(text) / 1e6, ...times, times[2] / times[0], times[3] / times[0]];
  }),
);

printTable(
  `Library: stringify, best of ${ROUNDS} (ms)`,
  ["Value", "stringify", "json5", "JSON.stringify"],
  [["Records", ...best([stringify, JSON5.stringify, JSON.stringify].map((write) => () => write(records)))]],
);

async function gzippedKilobytes(external) {
  const options = { entryPoints: ["dist/library/index.js"], bundle: true, minify: true, format: "esm", write: false };
  const { outputFiles } = await build({ ...options, external });
  return gzipSync(outputFiles[0].contents).length / 1000;
}

printTable(
  "Library: bundle, minified and gzipped (kB)",
  ["Without the Temporal polyfill", "With it"],
  [[await gzippedKilobytes(["temporal-polyfill"]), await gzippedKilobytes([])]],
);
