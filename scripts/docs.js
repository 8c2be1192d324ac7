// Writes the tables of codes in docs/diagnostics.md from core/explanations.ts. With --check it only fails when stale.
import { readFileSync, writeFileSync } from "node:fs";
import { SEVERITIES } from "../core/diagnostic.ts";
import { EXPLANATIONS } from "../core/explanations.ts";

const PATH = "docs/diagnostics.md";

const span = (line) => (line.includes("`") ? `\`\` ${line} \`\`` : `\`${line}\``);
const example = (text) => text.split("\n").filter(Boolean).map(span).join("<br>");
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |\n`;

function table(severity) {
  const rows = Object.entries(EXPLANATIONS)
    .filter(([code]) => SEVERITIES[code] === severity)
    .map(([code, { meaning, wrong, right }]) => [span(code), meaning, example(wrong), example(right)]);
  return [["Code", "Meaning", "Wrong", "Right"], Array(4).fill("---"), ...rows].map(row).join("");
}

const page = readFileSync(PATH, "utf8");
const written = page.replace(
  /^(<!-- npm run build:docs writes this table: (\w+) -->\n\n)(?:\|.*\n)*/gm,
  (_, marker, severity) => marker + table(severity),
);
// The formatter pads the cells.
const unpadded = (text) => text.replace(/([ -])\1+/g, "$1");
if (!process.argv.includes("--check")) writeFileSync(PATH, written);
else if (unpadded(written) !== unpadded(page)) {
  console.error(`${PATH} is stale: run npm run build:docs.`);
  process.exitCode = 1;
}
