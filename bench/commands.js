// duper check and duper fmt, beside Biome on the same JSON text.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DUPER } from "../test/support/server.js";
import { median, printTable, timed } from "./measure.js";
import { SHAPES } from "./shapes.js";

const { resolve } = createRequire(import.meta.url);
const BIOME = resolve("@biomejs/biome/bin/biome");

/** Each is the ending of the tool's files, and its command. */
const CHECKERS = [
  ["duper", DUPER, "check"],
  ["json", BIOME, "lint"],
];
const FORMATTERS = [
  ["duper", DUPER, "fmt"],
  ["json", BIOME, "format", "--write", "--indent-style=space"],
];

/** Runs a tool twice on new files. A formatter must change them the first time, so that it has no work the second. */
async function runTwice([ending, ...args], text, count) {
  const folder = mkdtempSync(join(tmpdir(), "duper-bench-"));
  const file = (index) => join(folder, "data", `${index}.${ending}`);
  mkdirSync(join(folder, "data"));
  for (let index = 0; index < count; index++) writeFileSync(file(index), text);
  const run = () =>
    timed(() => {
      const { status, stderr } = spawnSync(process.execPath, [...args, "data"], { cwd: folder });
      if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
    });
  const times = [await run(), await run()];
  const changed = readFileSync(file(count - 1), "utf8") !== text;
  rmSync(folder, { recursive: true });
  if (changed !== /fmt|format/.test(args[1])) throw new Error(`${args.join(" ")} did unequal work.`);
  return times;
}

/** The shorter a run, the more noise it has. */
const roundsFor = (size, count) => (count > 1000 ? 1 : size * count < 1e5 ? 21 : 5);

async function rowsFor(tools, titles, size, count) {
  // Indented by four, which neither formatter keeps.
  const text = SHAPES.records(size * 0.75).replace(/^ +/gm, "$&$&");
  const times = tools.map(() => []);
  for (let round = 0; round < roundsFor(size, count); round++) {
    for (const [index, tool] of tools.entries()) times[index].push(await runTwice(tool, text, count));
  }
  return titles.map((title, pass) => {
    const [ours, biome] = times.map((rounds) => median(rounds.map((both) => both[pass])));
    return [title, ours, biome, ours / biome];
  });
}

export async function commands() {
  const rows = [];
  for (const [input, size, count] of [
    ["one file of 1 kB", 1000, 1],
    ["1,000 files of 1 kB", 1000, 1000],
    ["10,000 files of 1 kB", 1000, 10_000],
    ["one file of 1 MB", 1e6, 1],
  ]) {
    rows.push(...(await rowsFor(CHECKERS, [`Check ${input}`], size, count)));
    const titles = [`Format ${input}, rewriting`, `Format ${input}, with nothing to change`];
    rows.push(...(await rowsFor(FORMATTERS, titles, size, count)));
  }
  printTable("Commands (ms)", ["Work", "Ours", "Biome", "Ours ÷ Biome"], rows);
}
