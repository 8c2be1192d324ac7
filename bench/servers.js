// The language server beside its peers.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { startServer } from "../test/support/server.js";
import { median, memoryOf, printTable, timed } from "./measure.js";
import { compare, PEERS, repeated } from "./peers.js";
import { RECORDS_SCHEMA, SHAPES, SIZES } from "./shapes.js";

const RUNS = 7;

const editing =
  (text, everything) =>
  async ({ server, open, isOurs }, result) => {
    result.smallMemory = memoryOf(server.child.pid, "VmHWM");
    const document = await open(text);
    result.open = document.time;
    result.firstKey = await document.change(0, "1");
    result.key = await repeated(11, () => document.change(0, "1"));
    result.format = await repeated(5, () => timed(() => document.format()));
    result.memory = memoryOf(server.child.pid, "VmHWM");
    if (!everything) return;
    result.reindent = await repeated(5, () => timed(() => document.format({ tabSize: 4 })));
    if (isOurs) await server.configure({ format: { trailingCommas: false } });
    result.unchanged = await repeated(5, () => timed(() => document.format()));
    result.quote = await repeated(5, () => document.typeAndUndo('"'));
    result.bracket = await repeated(5, () => document.typeAndUndo("["));
  };

/** Gives `work` a document that holds some records, and names a schema for them. */
async function withSchema(schema, records, work) {
  const folder = mkdtempSync(join(tmpdir(), "duper-bench-"));
  const file = join(folder, "schema.json");
  writeFileSync(file, JSON.stringify({ type: "object", properties: { records: schema } }));
  const text = `{"$schema": "${pathToFileURL(file)}", "records": ${records}}`;
  return work(text).finally(() => rmSync(folder, { recursive: true }));
}

/** Each keystroke makes an id negative, and is timed until the schema's error arrives. */
const validating = (size) =>
  withSchema(RECORDS_SCHEMA, SHAPES.records(size), (text) => {
    const work = async ({ open }, result) => {
      const document = await open(text);
      await document.typeAndUndo("-", 1);
      result.key = await repeated(11, () => document.typeAndUndo("-", 1));
    };
    return compare(RUNS, work, ["ours", "JSON"]);
  });

export async function records() {
  const tiny = await compare(RUNS, editing(SHAPES.records(2000)));
  const small = await compare(RUNS, editing(SHAPES.records(1e4)));
  const large = await compare(RUNS, editing(SHAPES.records(1e6), true));
  const rows = [
    ["Keystroke → diagnostics, 2 kB", tiny, "key"],
    ["Keystroke, 10 kB", small, "key"],
    ["Keystroke, 1 MB", large, "key"],
    ["The first keystroke after opening 1 MB", large, "firstKey"],
    ["A typed opening bracket, 1 MB", large, "bracket"],
    ["A typed opening quote, 1 MB", large, "quote"],
    ["Keystroke → schema diagnostics, 200 lines", await validating(3100), "key"],
    ["Keystroke → schema diagnostics, 1 MB", await validating(1e6), "key"],
    ["Open → diagnostics, 10 kB", small, "open"],
    ["Open, 1 MB", large, "open"],
    ["Format 1 MB, default settings", large, "format"],
    ["Format 1 MB, nothing to change for either", large, "unchanged"],
    ["Format 1 MB, every line indented anew", large, "reindent"],
    ["Start → first diagnostics", small, "start"],
    ["Peak memory, 1 MB (MB)", large, "memory"],
    ["Peak memory, one small file (MB)", small, "smallMemory"],
  ].map(([title, of, figure]) => [
    title,
    ...Object.keys(PEERS).map((name) => of(name, figure)),
    of("ours", figure) / of("JSON", figure),
  ]);
  const peers = Object.keys(PEERS).slice(1);
  printTable("The server, on indented records (ms)", ["Measure", "Ours", ...peers, "Ours ÷ JSON"], rows);
}

export async function shapes() {
  const figures = ["open", "key", "format", "memory"];
  const rows = [];
  const growth = [];
  for (const shape of Object.keys(SHAPES)) {
    const ours = [];
    for (const [label, size] of Object.entries(SIZES)) {
      const names = shape === "temporal" ? ["ours"] : ["ours", "JSON"];
      const of = await compare(3, editing(SHAPES[shape](size)), names);
      const cell = (figure) => names.map((name) => of(name, figure).toFixed(of(name, figure) < 10 ? 1 : 0)).join(" / ");
      rows.push([shape, label, ...figures.map(cell)]);
      ours.push(figures.map((figure) => of("ours", figure)));
    }
    const steps = (at) => ours.slice(1).map((row, step) => row[at] / ours[step][at]);
    growth.push([shape, ...figures.map((_, at) => Math.max(...steps(at)))]);
  }
  const header = ["Open (ms)", "Keystroke (ms)", "Format (ms)", "Peak memory (MB)"];
  printTable("Every shape: ours / JSON", ["Shape", "Size", ...header], rows);
  printTable(
    "Our worst growth for ten times the input",
    ["Shape", "Open", "Keystroke", "Format", "Peak memory"],
    growth,
  );
}

/** How long a small file waits until a slow one has diagnostics that `isDone` accepts. */
async function waitsBehind(text, isDone = () => true) {
  const server = await startServer();
  const small = await server.open("[1]");
  const slow = server.begin(text);
  let done = false;
  server
    .nextPublish(({ uri, diagnostics }) => uri === slow.uri && isDone(diagnostics))
    .then(() => {
      done = true;
    });
  const waits = [];
  while (!done) waits.push(await timed(() => small.change({ text: `[${waits.length}]` })));
  await server.stop();
  return [median(waits), Math.max(...waits)];
}

export async function fairness() {
  const rows = [];
  for (const shape of ["records", "temporal"])
    rows.push([`10 MB opens: ${shape}`, ...(await waitsBehind(SHAPES[shape](1e7)))]);
  // The last record's id is wrong, so that the verdict shows.
  const records = SHAPES.records(4e6).replace(/"id": (?=\d+,[^{]*\{[^{]*$)/, "$&-");
  const validated = await withSchema(RECORDS_SCHEMA, records, (text) => waitsBehind(text, ({ length }) => length > 0));
  rows.push(["4 MB of records opens, with a schema", ...validated]);
  const texts = Array.from({ length: 200 }, (_, index) => `"${"a".repeat(5000)}${index}"`);
  const runaway = await withSchema({ items: { pattern: "^(a+)+$" } }, `[${texts}]`, (text) =>
    waitsBehind(text, ({ length }) => length > 0),
  );
  rows.push(["1 MB fails the pattern `^(a+)+$`", ...runaway]);
  printTable("A keystroke in a small file, behind other work (ms)", ["Meanwhile", "Median", "Longest"], rows);
}
