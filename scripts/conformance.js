// Drives the built server and command through the public test sets: npm run conformance -- FOLDER
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { startServer } from "../test/support/server.js";
import { applyTextEdits } from "../test/support/text.js";
import { schemaSets } from "./schema-sets.js";
import { serdeCases } from "./serde-set.js";

const folder = process.argv[2];
if (!folder) {
  console.error("Usage: npm run conformance -- FOLDER (the one that holds cases/ and public/)");
  process.exit(2);
}

const read = (...path) => readFileSync(join(folder, ...path), "utf8");
const records = (...path) =>
  read(...path)
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const files = (set, ending) =>
  readdirSync(join(folder, "public", set))
    .filter((name) => name.endsWith(ending))
    .map((name) => ({ name, text: read("public", set, name) }));

const server = await startServer();
let passed = 0;
let failed = 0;

async function withDocument(text, use) {
  const document = await server.open(text);
  const result = await use(document);
  await document.close();
  return result;
}

const found = (text, severity) =>
  withDocument(text, ({ diagnostics }) => diagnostics.filter((one) => one.severity <= severity));
const codes = (diagnostics) => diagnostics.map(({ code }) => code);

/** `outcome` gives what was seen and what is expected. */
async function runSet(title, cases, outcome) {
  let good = 0;
  for (const one of cases) {
    const [seen, expected] = await outcome(one);
    if (isDeepStrictEqual(seen, expected)) good++;
    else console.log(`  FAILED ${one.name ?? one.text}: ${JSON.stringify(seen)}, not ${JSON.stringify(expected)}`);
  }
  console.log(`${title}: ${good} of ${cases.length}`);
  passed += good;
  failed += cases.length === 0 ? 1 : cases.length - good;
}

await runSet("Diagnostics cases", records("cases", "diagnostics.jsonl"), async (one) => {
  const diagnostics = await found(one.text, 2);
  const line = one.line && diagnostics[0]?.range.start.line + 1;
  return [
    [codes(diagnostics), line],
    [one.codes, one.line],
  ];
});

await runSet("Formatting cases", records("cases", "format.jsonl"), async ({ text, formatted }) => [
  applyTextEdits(text, await withDocument(text, (document) => document.format())),
  formatted,
]);

await runSet("test262", records("public", "test262", "temporal.jsonl"), async ({ type, text, valid }) => [
  (await found(`${type}('${text}')`, 1)).length === 0,
  valid,
]);

await runSet("JSONTestSuite", files("JSONTestSuite", ".json"), async ({ name, text }) => [
  codes(await found(text, 1)),
  name.includes("duplicated_key") ? ["duplicate-key"] : text.includes("\x7F") ? ["control-character"] : [],
]);

await runSet("Duper files", files("duper", ".duper"), async ({ text }) => [codes(await found(text, 1)), []]);

for (const { title, cases } of await schemaSets(join(folder, "public")))
  await runSet(title, cases, ({ seen, valid }) => [seen, valid ? [] : ["schema"]]);

await runSet("serde_duper", serdeCases(records("cases", "serde-loads.jsonl")), (one) => [one.isReported, one.mustBe]);

await server.stop();
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed === 0 ? 0 : 1);
