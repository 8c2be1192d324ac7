import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** In MB, from Linux's /proc: `VmHWM` is the peak and `VmRSS` the present. NaN elsewhere. */
export function memoryOf(pid, field) {
  const file = `/proc/${pid}/status`;
  return existsSync(file) ? readFileSync(file, "utf8").match(`${field}:\\s*(\\d+)`)[1] / 1024 : Number.NaN;
}

/** The processor time in ms that a process has used, from Linux's /proc. NaN elsewhere. */
export function processorTimeOf(pid) {
  const file = `/proc/${pid}/stat`;
  if (!existsSync(file)) return Number.NaN;
  const [user, system] = readFileSync(file, "utf8").split(") ")[1].split(" ").slice(11);
  return (Number(user) + Number(system)) * 10;
}

export function isOnPath(program) {
  return spawnSync(program, ["--version"], { input: "", timeout: 5000 }).error?.code !== "ENOENT";
}

export function printTable(title, header, rows) {
  const cell = (value) => {
    if (typeof value !== "number") return value ?? "–";
    return Number.isNaN(value) ? "–" : value.toFixed(value < 2 ? 2 : value < 20 ? 1 : 0);
  };
  const line = (cells) => `| ${cells.map(cell).join(" | ")} |`;
  console.log(`\n### ${title}\n\n${[header, header.map(() => "---"), ...rows].map(line).join("\n")}`);
}
