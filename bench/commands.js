// duper check and duper fmt, beside Prettier and Biome on the same JSON text.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DUPER } from "../test/support/server.js";
import { median, printTable, timed } from "./measure.js";
import { SHAPES } from "./shapes.js";

const { resolve } = createRequire(import.meta.url);
const PRETTIER = resolve("prettier/bin/prettier.cjs");
const BIOME = resolve("@biomejs/biome/bin/biome");

const TOOLS = {
  "duper check": ["duper", DUPER, "check"],
  "biome lint": ["json", BIOME, "lint"],
  "duper fmt": ["duper", DUPER, "fmt"],
  "prettier --write": ["json", PRETTIER, "--write"],
  "biome format --write": ["json", BIOME, "format", "--write"],
};

async function run([ending, ...args], texts) {
  const folder = mkdtempSync(join(tmpdir(), "duper-bench-"));
  mkdirSync(join(folder, "data"));
  for (const [index, text] of texts.entries()) writeFileSync(join(folder, "data", `${index}.${ending}`), text);
  const time = await timed(() => {
    const { status, stderr } = spawnSync(process.execPath, [...args, "data"], { cwd: folder });
    if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  });
  rmSync(folder, { recursive: true });
  return time;
}

export async function commands() {
  const inputs = [[SHAPES.records(1e6)], Array(1000).fill(SHAPES.records(1000))];
  const rows = [];
  for (const [name, tool] of Object.entries(TOOLS)) {
    const row = [`\`${name}\``];
    for (const texts of inputs)
      row.push(median([await run(tool, texts), await run(tool, texts), await run(tool, texts)]));
    rows.push(row);
  }
  printTable("Commands (ms)", ["Command", "One file of 1 MB", "1,000 files of 1 kB"], rows);
}
