import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "playwright-core";
import { DEADLINE_MS, eventually } from "./eventually.cjs";
import { manifest, newUser, run, scratch, vsix } from "./machine.js";
import { chromiumPath, codeServer } from "./tools.js";

export const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "extensions.autoUpdate": false,
  "extensions.autoCheckUpdates": false,
  "files.autoSave": "off",
  "telemetry.telemetryLevel": "off",
};

export async function launchChromium(t, options) {
  const browser = await chromium.launch({ executablePath: chromiumPath() });
  t.after(() => browser.close());
  const page = await browser.newPage(options);
  page.setDefaultTimeout(DEADLINE_MS);
  return page;
}

/** Saves the open file until `path` holds `expected`, a text or a pattern. */
export function saveAndExpect(page, path, expected) {
  return eventually(async () => {
    await page.keyboard.press("Control+S");
    // The text is on disk before the save ends. Until it has, another save would cancel this one's formatting, and the
    // extension would take a refused Format Document for a part of it.
    await page.locator(".tab.active.dirty").waitFor({ state: "detached", timeout: 10_000 });
    if (expected instanceof RegExp) assert.match(readFileSync(path, "utf8"), expected);
    else assert.equal(readFileSync(path, "utf8"), expected);
  });
}

/** Runs in the page: adds to the workbench's options after they are parsed, and before its module reads them. */
function addWebExtension(location) {
  document.addEventListener("readystatechange", () => {
    const options = document.getElementById("vscode-workbench-web-configuration")?.dataset;
    if (!options) return;
    options.settings = JSON.stringify({ ...JSON.parse(options.settings), additionalBuiltinExtensions: [location] });
  });
}

/** Starts code-server with the .vsix installed, until test `t` ends. `open` shows a folder in Chromium. */
export async function startCodeServer(t, settings = {}) {
  const home = scratch({ "data/User/settings.json": JSON.stringify({ ...QUIET_SETTINGS, ...settings }) });
  const extensions = join(home, "extensions");
  const env = newUser(home, { EXTENSIONS_GALLERY: "{}", TZ: "America/New_York" });
  const [node, ...args] = [...codeServer(), "--user-data-dir", join(home, "data"), "--extensions-dir", extensions];
  run([node, ...args, "--install-extension", vsix], { env });

  args.push("--bind-addr", "127.0.0.1:0", "--auth", "none", "--vscode-option", "enable-smoke-test-driver");
  args.push("--disable-telemetry", "--disable-update-check", "--disable-proxy");
  if (!settings["security.workspace.trust.enabled"]) args.push("--disable-workspace-trust");
  const server = spawn(node, args, { env, detached: true });
  const exited = once(server, "exit");
  t.after(async () => {
    // Its process group holds the extension hosts and language servers too.
    process.kill(-server.pid, "SIGKILL");
    await exited;
  });
  let output = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (output += chunk));
  const host = await eventually(() => output.match(/http:\/\/(127\.0\.0\.1:\d+)/)?.[1] ?? assert.fail(output));

  /** `paths` maps the names in VS Code's payload, such as `openFile`, to files. */
  async function open(page, folder, paths) {
    const payload = JSON.stringify(Object.entries(paths).map(([key, path]) => [key, `vscode-remote://${host}${path}`]));
    const kind = folder.endsWith(".code-workspace") ? "workspace" : "folder";
    await page.goto(`http://${host}/?${new URLSearchParams({ [kind]: folder, payload })}`);
  }

  /** Moves the installed extension out of Node's reach, and hands it to the page over HTTP, as vscode.dev gets it. */
  async function moveExtensionToWeb(page) {
    renameSync(extensions, join(home, "web"));
    const folder = join(home, "web", `${manifest.publisher}.${manifest.name}-${manifest.version}`);
    const location = { scheme: "http", authority: host, path: "/extension" };
    await page.context().route(`http://${host}${location.path}/**`, (route) => {
      const path = join(folder, new URL(route.request().url()).pathname.slice(location.path.length));
      return route.fulfill(existsSync(path) ? { path } : { status: 404 });
    });
    await page.addInitScript(addWebExtension, location);
  }
  return { open, moveExtensionToWeb, pid: server.pid };
}
