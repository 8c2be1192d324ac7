// Drives VS Code's interface as a user would. With SCREENSHOTS=FOLDER it keeps pictures of what it saw.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { launchChromium, saveAndExpect, startCodeServer } from "./support/code-server.js";
import { eventually } from "./support/eventually.cjs";
import { scratch } from "./support/machine.js";

const TIMEOUT = { timeout: 600_000 };
const ORDER = `// An order, with three mistakes
Order({
  id: Uuid("7c9e6679-7425-40de-944b-e07fc1f90ae7"),
  "ship to": ("Rua Augusta\\nLisbon", 1100),
  pattern: r#"^"\\d+"$"#,
  label: b64"ZHVwZXI=",
  due: PlainDate('2026-02-29'),
  paid: Instant('2026-03-01T09:30'),
  items: [{sku: 0xBEEF, price: 1_299.50 gift: true}],
  placed: ZonedDateTime('2026-02-20T18:45+09:00[Asia/Tokyo]'),
})
`;
const LOOK = {
  "editor.minimap.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.occurrencesHighlight": "off",
  "editor.hover.above": false,
  "breadcrumbs.enabled": false,
};

async function openFile(t, name, text, { settings, web } = {}) {
  const page = await launchChromium(t, { viewport: { width: 1100, height: 640 }, deviceScaleFactor: 1.5 });
  const server = await startCodeServer(t, { ...LOOK, ...settings });
  const folder = join(scratch({ [`shop/${name}`]: text }), "shop");
  if (web) await server.moveExtensionToWeb(page);
  await server.open(page, folder, { openFile: join(folder, name) });
  await token(page, text.match(/\w+/)[0]).waitFor();
  return { page, server, path: join(folder, name) };
}

const token = (page, text) => page.locator(".editor-instance .view-line span span", { hasText: text }).first();
const expectSquiggles = (page, count) =>
  eventually(async () => assert.equal(await page.locator(".squiggly-error").count(), count));

async function expectDistinctColours(page, texts) {
  const colour = (text) => token(page, text).evaluate((span) => getComputedStyle(span).color);
  await eventually(async () => assert.equal(new Set(await Promise.all(texts.map(colour))).size, texts.length));
}

/** Presses keys until they have an effect, since the workbench binds some of them late. */
const press = (page, keys, check) =>
  eventually(async () => {
    await page.keyboard.press(keys);
    await check();
  });
const SOON = { timeout: 5000 };

for (const [name, theme] of Object.entries({ light: "Light Modern", dark: "Dark Modern" })) {
  test(`colours, diagnostics and hover in a ${name} theme`, TIMEOUT, async (t) => {
    const { page } = await openFile(t, "order.duper", ORDER, { settings: { "workbench.colorTheme": theme } });
    await page.locator(`.monaco-workbench.${name === "dark" ? "vs-dark" : "vs"}`).waitFor();
    await expectSquiggles(page, 3);
    await expectDistinctColours(page, [/^Order$/, "ship", "Augusta", "1100", "true", "mistakes"]);

    await press(page, "Control+B", () => page.locator(".part.sidebar").waitFor({ state: "hidden", ...SOON }));
    await press(page, "Control+Shift+M", () => page.getByText("February 2026 has 28 days").first().waitFor(SOON));
    await eventually(async () => {
      await page.mouse.move(0, 0);
      await token(page, "Tokyo").hover();
      await page.locator(".monaco-hover", { hasText: "Friday" }).waitFor(SOON);
    });
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: join(folder, `vscode-${name}.png`), animations: "disabled" });
  });
}

test("a Markdown fence is coloured, and the text after it is not", TIMEOUT, async (t) => {
  const text = 'Before\n\n- item\n\n  ```duper\n  Name({key: [12, "open\n  ```\n\nAfter\n';
  const { page } = await openFile(t, "notes.md", text);
  await expectDistinctColours(page, ["Name", "key", "12", "open", "After"]);
});

test("in the web extension host, typing a fence into Markdown starts the server", TIMEOUT, async (t) => {
  const { page } = await openFile(t, "notes.md", "Before\n\n~~~\n[True]\n~~~\n", { web: true });
  await token(page, "~~~").click();
  await page.keyboard.press("End");
  await page.keyboard.type("duper");
  await expectSquiggles(page, 1);
});

test("the same .vsix runs in the web extension host", TIMEOUT, async (t) => {
  const { page, server, path } = await openFile(t, "web.duper", "{day:'2025-02-29'}", {
    settings: { "editor.formatOnSave": true, "duper.writeJsonOnSave": ["*.duper"] },
    web: true,
  });
  await expectSquiggles(page, 1);
  await token(page, "day").click();
  await saveAndExpect(page, path, "{day: '2025-02-29'}\n");

  await page.getByRole("button", { name: "Open JSON Preview to the Side" }).click();
  await token(page, "February").waitFor();
  await token(page, "2025-02-29").click();
  await page.keyboard.press("Control+A");
  await page.keyboard.type("0xBEEF");
  await token(page, "48879").waitFor();
  await saveAndExpect(page, path.replace(/duper$/, "json"), "48879\n");
  const nodeServers = spawnSync("pgrep", ["-g", String(server.pid), "-f", "duper.cjs"]);
  assert.equal(nodeServers.status, 1, "the server ran in Node, not in a worker");
});

test("in the web extension host, a schema is read from the workspace", TIMEOUT, async (t) => {
  const text = '{port: "80", "$schema": "schema.json"}';
  const { page, path } = await openFile(t, "web.duper", text, { web: true });
  await page.locator(".squiggly-warning").waitFor();
  writeFileSync(join(path, "../schema.json"), '{"properties": {"port": {"type": "integer"}}}');
  await expectSquiggles(page, 1);
});

for (const web of [false, true]) {
  test(`a schema is chosen, shown, completed from and opened${web ? " on the web" : ""}`, TIMEOUT, async (t) => {
    const { page, path } = await openFile(t, "app.duper", '{\n  "$schema": "x",\n}\n', { web });
    const level = { enum: ["debug", "info"], markdownDescription: "How **much** to log" };
    const db = {
      required: ["id", "port"],
      properties: { id: { "x-duper-identifier": "Uuid" }, port: { default: 5432 } },
    };
    writeFileSync(
      join(path, "../app.schema.json"),
      JSON.stringify({ title: "An app", properties: { level, db } }, null, 2),
    );
    const { keyboard } = page;
    const suggestion = (text) => page.locator(".suggest-widget.visible .monaco-list-row", { hasText: text }).waitFor();
    const accept = async (typed, label) => {
      await keyboard.type(typed, { delay: 50 });
      await suggestion(label);
      await keyboard.press("Tab");
    };
    await page.locator(".squiggly-warning").waitFor();
    await token(page, "schema").click();
    for (const keys of ["End", "ArrowLeft", "ArrowLeft", "Backspace"]) await keyboard.press(keys);
    await accept("./", "app.schema.json");
    await page.locator(".squiggly-warning").waitFor({ state: "detached" });

    for (const keys of ["End", "Enter"]) await keyboard.press(keys);
    await accept("lev", "level");
    await suggestion('"info"');
    for (const keys of ["ArrowDown", "Enter", "Escape", "End", ",", "Enter"]) await keyboard.press(keys);
    await accept("d", "db");
    await token(page, "5432").waitFor();
    const written = '  level: "info",\n  db: {\n    id: Uuid(""),\n    port: 5432\n  }\n';
    await saveAndExpect(page, path, `{\n  "$schema": "./app.schema.json",\n${written}}\n`);

    await token(page, "level").hover();
    await page.locator(".monaco-hover strong", { hasText: "much" }).waitFor();
    await page.locator('[id="status.languageStatus"]').click();
    const status = page.locator(".hover-language-status", { hasText: "Schema: app.schema.json" });
    await status.getByText("An app").waitFor();
    await status.getByText("Open Schema").click();
    await token(page, "An app").waitFor();
  });
}

test("in the web extension host, duper.config.duper and .editorconfig apply", TIMEOUT, async (t) => {
  const settings = { "editor.formatOnSave": true };
  const { page, path } = await openFile(t, "web.duper", "{port:1e06,\nb:2}", { settings, web: true });
  await page.locator(".squiggly-warning").waitFor();
  writeFileSync(join(path, "../.editorconfig"), "[*.duper]\nindent_size = 3");
  writeFileSync(join(path, "../duper.config.duper"), '{diagnostics: {severity: {not-portable: "error"}}}');
  await expectSquiggles(page, 1);
  await token(page, "port").click();
  await saveAndExpect(page, path, "{\n   port: 1e06,\n   b: 2,\n}\n");
});

test("in a multi-root workspace, each folder has its own settings", TIMEOUT, async (t) => {
  const root = scratch({
    "both.code-workspace": JSON.stringify({ folders: [{ path: "lax" }, { path: "strict" }] }),
    "lax/a.duper": "{lax: 1e06}",
    "strict/a.duper": "{strict: 1e06}",
    "strict/.vscode/settings.json": JSON.stringify({ "duper.diagnostics.severity": { "not-portable": "error" } }),
  });
  const page = await launchChromium(t);
  const server = await startCodeServer(t, LOOK);
  await server.open(page, join(root, "both.code-workspace"), { openFile: join(root, "strict/a.duper") });
  await expectSquiggles(page, 1);
  await server.open(page, join(root, "both.code-workspace"), { openFile: join(root, "lax/a.duper") });
  await token(page, "lax").waitFor();
  await page.locator(".squiggly-warning").waitFor();
});

test("a schema is downloaded only once the workspace is trusted", TIMEOUT, async (t) => {
  let downloads = 0;
  const host = createServer((_, response) => response.end(JSON.stringify({ type: "array", title: `${++downloads}` })));
  await once(host.listen(0, "127.0.0.1"), "listening");
  t.after(() => host.close());
  const { page } = await openFile(t, "a.duper", `{a: 1, "$schema": "http://127.0.0.1:${host.address().port}/s.json"}`, {
    settings: {
      "security.workspace.trust.enabled": true,
      "security.workspace.trust.startupPrompt": "never",
      "duper.trustedSchemaHosts": ["127.0.0.1"],
    },
  });
  await page.locator(".squiggly-warning").waitFor();
  await press(page, "Control+Shift+M", () => page.getByText("workspace that is not trusted").first().waitFor(SOON));
  assert.equal(downloads, 0);

  await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).click();
  await page
    .locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust(?! )/ })
    .first()
    .click();
  await page.getByText("Expected an array").first().waitFor();
  assert.equal(downloads, 1);
});

test("a project's diagnostics show with no file open, and follow an unsaved schema in JSON", TIMEOUT, async (t) => {
  const page = await launchChromium(t);
  const server = await startCodeServer(t, { "files.autoSave": "off" });
  const folder = scratch({
    "duper.config.duper": '{types: {Port: "port.json"}}',
    "port.json": '{"maximum": 4}',
    "a.duper": "[Port(5), Port(50)]",
  });
  const expectErrors = (count) =>
    eventually(async () => assert.equal(parseInt(await page.locator('[id="status.problems"]').innerText(), 10), count));
  await server.open(page, folder, {});
  await expectErrors(2);
  await page.getByRole("treeitem", { name: "port.json" }).dblclick();
  await token(page, "maximum").click();
  await page.keyboard.press("End");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("0");
  await expectErrors(1);
  await page.keyboard.press("Control+z");
  await expectErrors(2);
});
