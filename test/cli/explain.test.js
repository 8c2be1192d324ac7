import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { SEVERITIES } from "../../core/diagnostic.ts";
import { EXPLANATIONS } from "../../core/explanations.ts";
import { ADJUSTABLE_CODES } from "../../service/analysis/severities.ts";
import { workspace } from "../support/cli.js";

const CODES = Object.keys(SEVERITIES);

/** Does what the comment of a wrong example says, where its text cannot show the fault. */
const AS_DESCRIBED = {
  encoding: (text) => Buffer.from(text, "latin1"),
  limit: (text) => text.replace("…", "[".repeat(1998) + "]".repeat(1998)),
  "byte-order-mark": (text) => `\uFEFF${text}`,
};

test("every code has an explanation, and a row in the docs", () => {
  assert.deepEqual(Object.keys(EXPLANATIONS).sort(), CODES.toSorted(), "See core/explanations.ts.");
  const { status, stderr } = spawnSync(process.execPath, ["--import", "tsx", "scripts/docs.js", "--check"]);
  assert.equal(status, 0, String(stderr));
  const page = readFileSync("docs/diagnostics.md", "utf8");
  for (const code of CODES) assert.ok(page.includes(`\n| \`${code}\` `), code);
});

test("VS Code's settings take every code whose severity can change", () => {
  const { properties } = JSON.parse(readFileSync("package.json", "utf8")).contributes.configuration;
  assert.deepEqual(properties["duper.diagnostics.severity"].propertyNames.enum.toSorted(), ADJUSTABLE_CODES.toSorted());
});

test("each wrong example gets its code alone, and each right one nothing", (t) => {
  const { duper, write } = workspace(t);
  const examples = Object.entries(EXPLANATIONS).flatMap(([code, { wrong, right, ...setting }]) => [
    { ...setting, folder: `${code}-wrong`, text: AS_DESCRIBED[code]?.(wrong) ?? wrong, codes: [code] },
    { ...setting, folder: `${code}-right`, text: right, codes: [] },
  ]);
  const pathOf = ({ folder, file = "example.duper" }) => `${folder}/${file}`;
  for (const example of examples) {
    for (const [name, text] of Object.entries(example.beside ?? {})) write(`${example.folder}/${name}`, text);
    write(pathOf(example), example.text);
  }
  const check = (paths) => JSON.parse(duper(["check", "--format", "json", ...paths]).stdout);
  // An error in a configuration would stop the run for all the others.
  const isAlone = (example) => example.command || example.file === "duper.config.duper";
  const together = check(examples.filter((example) => !isAlone(example)).map(pathOf));
  const codesOf = (example) => {
    const path = pathOf(example);
    if (example.command) return duper([...example.command.split(" "), path]).stderr.match(/(?<=\w\[)[a-z-]+(?=\]: )/g);
    const found = isAlone(example) ? check([path]) : together;
    return found.filter(({ file }) => file.startsWith(example.folder)).map(({ code }) => code);
  };
  for (const example of examples) assert.deepEqual([...new Set(codesOf(example))], example.codes, example.folder);
});

test("explain prints a code's meaning and examples, lists the codes, and refuses others", (t) => {
  const { duper } = workspace(t);
  const shown = duper(["explain", "missing-colon"]);
  const lines = [
    "missing-colon (error)",
    EXPLANATIONS["missing-colon"].meaning,
    "Wrong:",
    "    {a = 1}",
    "Right:",
    "    {a: 1}\n",
  ];
  assert.deepEqual([shown.status, shown.stdout], [0, lines.join("\n\n")]);
  assert.deepEqual(duper(["explain"]).stdout.match(/\S+$/gm), CODES);
  for (const [name, advice] of [
    ["comma", /Similar codes: missing-comma, extra-comma\./],
    ["constructor", /"duper explain" lists them/],
  ]) {
    const { status, stdout, stderr } = duper(["explain", name]);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, advice);
  }
});
