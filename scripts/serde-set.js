// Holds `loader: "serde"` to what the real serde_duper refused and wrote, for each of many Rust types.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DUPER } from "../test/support/server.js";

/** Each case has a `name`, whether it `isReported`, and whether it `mustBe`. */
export function serdeCases(types) {
  const folder = mkdtempSync(join(tmpdir(), "duper-conformance-"));
  const schemas = {};
  const cases = types.flatMap(({ name, schema, refused, written }) => {
    const lines = [...refused.map((value) => `{v: ${value}}`), ...written];
    writeFileSync(join(folder, `${name}.duperl`), lines.join("\n"));
    schemas[`${name}.duperl`] = schema;
    return lines.map((text, line) => ({
      name: `${name}: ${text}`,
      place: `${name}.duperl:${line}`,
      mustBe: line < refused.length,
    }));
  });
  writeFileSync(join(folder, "duper.config.duper"), JSON.stringify({ loader: "serde", schemas }));
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 1e8 };
  const { stdout } = spawnSync(process.execPath, [DUPER, "check", "--format=json", "."], options);
  rmSync(folder, { recursive: true });
  const serious = JSON.parse(stdout).filter(({ severity }) => severity === "error" || severity === "warning");
  const places = new Set(serious.map(({ file, range }) => `${file}:${range.start.line}`));
  return cases.map((one) => ({ ...one, isReported: places.has(one.place) }));
}
