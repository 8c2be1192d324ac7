// For `npm install --global` from a git address, as pre-commit runs it, npm prepares the clone in global mode too, and
// so installs none of the build's tools.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

if (process.env.npm_config_global === "true" && !existsSync("node_modules")) {
  const install = [
    "ci",
    "--global=false",
    "--prefix",
    process.cwd(),
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
  ];
  execFileSync(process.execPath, [process.env.npm_execpath, ...install], { stdio: "inherit" });
}
