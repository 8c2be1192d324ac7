// Types in VS Code under a schema, types and a configuration. What is saved must be what was typed.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { PROJECT, recordsToType, textOf } from "../support/typed-project.js";
import { launchChromium, saveAndExpect, startCodeServer } from "./support/code-server.js";
import { eventually } from "./support/eventually.cjs";
import { scratch } from "./support/machine.js";

/** Long enough for a list to open. If none has on a slow machine, the test proves less, but does not fail. */
const LIST_MS = 250;

test("VS Code keeps what is typed", { timeout: 900_000 }, async (t) => {
  const page = await launchChromium(t, { viewport: { width: 1100, height: 640 } });
  const server = await startCodeServer(t, { "editor.minimap.enabled": false, "editor.formatOnSave": true });
  const folder = scratch({ ...PROJECT, "new.duper": "[\n  1 2\n]" });
  const path = join(folder, "new.duper");
  await server.open(page, folder, { openFile: path });
  await page.locator(".squiggly-error").first().waitFor();
  await page.locator(".editor-instance .view-line").first().click();

  const { keyboard } = page;
  const type = (text) => keyboard.type(text, { delay: 25 });
  const press = async (...keys) => {
    for (const key of keys) await keyboard.press(key);
  };
  const selected = page.locator(".suggest-widget.visible .monaco-list-row.focused");
  const expectSaved = (expected) => saveAndExpect(page, path, expected);
  /** In front of other text, VS Code asks only at a word's first letter, and not if the next comes too soon. */
  const typeForItem = (sample, text, label) =>
    eventually(async () => {
      await startWith(sample);
      await keyboard.type(text, { delay: 120 });
      await selected.filter({ hasText: label }).waitFor({ timeout: 3000 });
    });
  /** VS Code closes a bracket or quote only once it has coloured the lines before it. */
  async function newLine() {
    await press("Enter");
    await page.evaluate(() => new Promise((idle) => requestIdleCallback(() => requestIdleCallback(idle))));
  }
  async function startWith(sample) {
    await press("Escape", "Control+A", "Delete");
    const [before, after] = sample.split("‸");
    await keyboard.insertText(before + after);
    await press("Escape", ...Array(after.length).fill("ArrowLeft"));
  }

  await t.test("generated records, with Tab on any list that is open at a value's end, and Enter", async () => {
    const records = recordsToType(22, 3);
    await startWith("[‸]");
    for (const record of records) {
      await newLine();
      await type("{");
      for (const [key, value] of record) {
        const open = value.replace(/["')}]+$/, "");
        await newLine();
        await type(`${key}: `);
        await page.waitForTimeout(LIST_MS);
        await type(open);
        await page.waitForTimeout(LIST_MS);
        if (open === value) await press("Enter");
        else await press(...((await selected.isVisible()) ? ["Tab"] : []), "End");
        await type(",");
      }
      await press("ArrowDown", "End");
      await type(",");
    }
    await expectSaved(textOf(records));
  });

  await t.test("an identifier wraps the value after it, and a key keeps the entry after it", async () => {
    for (const [sample, typed, label, expected] of [
      ["{listen: ‸8080}", "Por", "Port", "{listen: Port(8080)}"],
      ['{id: ‸"550e"}', "Uu", "Uuid", '{id: Uuid("550e")}'],
      ["{day: ‸'2024-05-06'}", "PlainD", "PlainDate", "{day: PlainDate('2024-05-06')}"],
      ["{‸replicas: 12}", "tim", "timeout", "{timeout: 2.55, replicas: 12}"],
    ]) {
      await typeForItem(sample, typed, label);
      await press("Enter");
      await expectSaved(`${expected}\n`);
    }
  });

  await t.test("values open after a colon, and after its space", async () => {
    for (const typed of ["debug:", "debug: "]) {
      await typeForItem("{‸}", typed, "false");
      await press("Enter");
      await expectSaved("{debug: false}\n");
    }
  });

  await t.test("a ] typed after an accepted time zone is not doubled", async () => {
    await typeForItem("{a: '2024-07-01T12:00+02:00‸'}", "[Europe/Osl", "Europe/Oslo");
    await press("Enter", "]");
    await page.locator(".view-line", { hasText: "Oslo]'" }).waitFor();
    await expectSaved("{a: '2024-07-01T12:00+02:00[Europe/Oslo]'}\n");
  });

  await t.test("a save that is not formatted raises no notification", async () => {
    await startWith("[1 2‸]");
    for (const digit of "345") {
      await type(digit);
      await press("Control+S");
      await page.locator(".statusbar-item", { hasText: "Not formatted. Line 1" }).waitFor();
      await page.waitForTimeout(1500);
    }
    await press("Control+S");
    await page.waitForTimeout(1500);
    assert.equal(await page.locator(".statusbar-item .codicon-bell-dot").count(), 0);
  });

  await t.test("Enter indents as the configuration says, also once that changes", async () => {
    for (const [setting, status, indent] of [
      ["{indent: 4}", "Spaces: 4", "    "],
      ['{indent: "tab"}', "Tab Size", "\t"],
      ["{}", "Spaces: 2", "  "],
    ]) {
      writeFileSync(join(folder, "duper.config.duper"), `{format: ${setting}}`);
      await page.locator(".statusbar-item", { hasText: status }).waitFor();
      await startWith("[‸]");
      // The missing comma keeps the formatter away.
      await type("\n1 2");
      await expectSaved(`[\n${indent}1 2\n]`);
    }
  });
});
