// Runs vscode/suite.cjs inside VS Code, against the installed .vsix, and reports each of its cases.
import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import { downloadAndUnzipVSCode, resolveCliArgsFromVSCodeExecutablePath, runTests } from "@vscode/test-electron";
import { launchChromium, QUIET_SETTINGS, startCodeServer } from "./support/code-server.js";
import { run, scratch, vsix } from "./support/machine.js";
import { desktopVsCode } from "./support/tools.js";

const paths = {
  // VS Code runs tests only for an extension in development, so it gets an empty one.
  extensionDevelopmentPath: scratch({
    "package.json": JSON.stringify({ name: "host", publisher: "test", version: "0.0.0", engines: { vscode: "*" } }),
  }),
  extensionTestsPath: resolve("test/editors/vscode/suite.cjs"),
};

const log = [];

async function inCodeServer(t, workspace) {
  const page = await launchChromium(t);
  const { open } = await startCodeServer(t);
  await page.exposeFunction("codeAutomationLog", (_type, args) => log.push(args.join(" ")));
  await new Promise((exit, fail) => {
    page
      .exposeFunction("codeAutomationExit", exit)
      .then(() => open(page, workspace, paths))
      .catch(fail);
  });
}

async function onDesktop(_t, workspace) {
  const vscodeExecutablePath = process.env.VSCODE_PATH || (await downloadAndUnzipVSCode());
  const home = scratch({ "data/User/settings.json": JSON.stringify(QUIET_SETTINGS) });
  const profile = [`--user-data-dir=${join(home, "data")}`, `--extensions-dir=${join(home, "extensions")}`];
  const [cli] = resolveCliArgsFromVSCodeExecutablePath(vscodeExecutablePath);
  run([cli, ...profile, "--install-extension", vsix], { shell: process.platform === "win32" });
  await runTests({ vscodeExecutablePath, ...paths, launchArgs: [workspace, ...profile] });
}

test(`the extension in ${desktopVsCode ? "desktop VS Code" : "code-server"}`, { timeout: 1_200_000 }, async (t) => {
  const workspace = scratch();
  await (desktopVsCode ? onDesktop : inCodeServer)(t, workspace);
  const report = join(workspace, "results.json");
  assert.ok(existsSync(report), `The suite did not finish.\n${log.join("\n")}`);
  const results = JSON.parse(readFileSync(report, "utf8"));
  assert.notEqual(results.length, 0);
  for (const { name, failure } of results) await t.test(name, () => failure && assert.fail(failure));
});
