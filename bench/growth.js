// Ten times the input for the commands: the readers of other formats, a project's types, and many files.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DUPER } from "../test/support/server.js";
import { printTable, timed } from "./measure.js";

/** Not `process.resourceUsage`, whose peak a child inherits from this larger process. */
const REPORT_MEMORY = `data:text/javascript,import { memoryOf } from "${new URL("measure.js", import.meta.url)}";
  process.on("exit", () => console.error(memoryOf(process.pid, "VmHWM")));`;

const each = (count, item, between = "") => Array.from({ length: count }, (_, id) => item(id)).join(between);
const converting = (name, text) => (count) => [["convert", name, "--to", "duper"], { [name]: text(count) }];

/** Each makes a command and its files from a count of records. */
const WORK = {
  YAML: converting("a.yaml", (n) => each(n, (id) => `- id: ${id} # note\n  name: User ${id}\n  tags: [a, b]\n`)),
  TOML: converting("a.toml", (n) => each(n, (id) => `[[user]]\nid = ${id}\nname = "User ${id}"\ntags = ["a", "b"]\n`)),
  JSON5: converting("a.json5", (n) => `[${each(n, (id) => `{id: ${id}, name: 'User ${id}', tags: ['a', 'b']},\n`)}]`),
  Rust: converting(
    "a.ron",
    (n) => `[${each(n, (id) => `User { id: ${id}, name: "User ${id}", role: Role::Guest },\n`)}]`,
  ),
  ".io": converting(
    "a.io",
    (n) => `|\n${each(n, (id) => `\t|\n\t\tid->|${id}|\n\t\tname->|User ${id}|\n\t|`, "\n\t+\n")}\n|`,
  ),
  "`types`": (n) => [
    ["check", "a.duper"],
    {
      "duper.config.duper": '{types: {Port: {type: "integer", minimum: 1}}}',
      "a.duper": `[${each(n, (id) => `{from: Port(${id + 1}), to: Port(${id + 2})},\n`)}]`,
    },
  ],
  "1,000 to 10,000 files": (n) => [
    ["check", "."],
    Object.fromEntries(
      Array.from({ length: n / 5 }, (_, id) => [`${id}.duper`, `[${each(50, (at) => `{id: ${at}},\n`)}]`]),
    ),
  ],
};

/** In ms and MB. */
async function measure([args, files]) {
  const cwd = mkdtempSync(join(tmpdir(), "duper-bench-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  let result;
  const time = await timed(() => {
    const options = { cwd, stdio: ["ignore", "ignore", "pipe"], encoding: "utf8" };
    result = spawnSync(process.execPath, ["--import", REPORT_MEMORY, DUPER, ...args], options);
  });
  rmSync(cwd, { recursive: true });
  if (result.status !== 0) throw new Error(`${args.join(" ")} failed: ${result.stderr}`);
  return [time, Number(result.stderr.trim().split("\n").at(-1))];
}

export async function growth() {
  const rows = [];
  for (const [name, make] of Object.entries(WORK)) {
    const [small, large] = [await measure(make(5000)), await measure(make(50_000))];
    rows.push([name, small[0], large[0], large[0] / small[0], large[1] / small[1]]);
  }
  const header = ["Input", "A tenth (ms)", "Whole (ms)", "Time grows", "Peak memory grows"];
  printTable("Ten times the input: 5,000 and 50,000 records", header, rows);
}
