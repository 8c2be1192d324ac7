// Runs the editor tests one file at a time, or only those named: `node test/editors/run.js neovim helix`.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { desktopVsCode } from "./support/tools.js";

const USES_CHROMIUM = ["keeping-text", "playground", "typing", "vscode", "workbench", "worker"];
// Chromium tries the network whatever its flags say.
const LOOPBACK_ONLY = ["unshare", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"];

const run = ([command, ...args], stdio) => spawnSync(command, args, { stdio }).status === 0;
const canIsolate = run([...LOOPBACK_ONLY, "true"], "ignore");
if (!canIsolate) console.warn("No network namespace is available, so Chromium can reach the network.");

const all = readdirSync("test/editors").flatMap((file) => file.match(/^(.*)\.test\.js$/)?.[1] ?? []);
const named = process.argv.slice(2);
const failed = (named.length > 0 ? named : all).filter((name) => {
  const isolate = canIsolate && USES_CHROMIUM.includes(name) && !(name === "vscode" && desktopVsCode);
  const test = [process.execPath, "--test", "--test-reporter=spec", `test/editors/${name}.test.js`];
  return !run([...(isolate ? LOOPBACK_ONLY : []), ...test], "inherit");
});
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(", ")}`);
  process.exit(1);
}
