// Types in VS Code key by key, as a user would. With SCREENSHOTS=FOLDER it keeps pictures of what it saw.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { launchChromium, saveAndExpect, startCodeServer } from "./support/code-server.js";
import { eventually } from "./support/eventually.cjs";
import { scratch } from "./support/machine.js";

const ONE_LINE = String.raw`A({re: r#"a "b" c"#, l: [r##"x"#y"##, r"\d", br#"{"#, b"\x00", b64"AQ=="], /* it's [ */ "k\"": ('2024-07-01T12:00+02:00[Europe/Paris]', "bar", "")}) // "end`;
const CONFIG = String.raw`Server({
  paths: [r"C:\"|, "a\\"|, r#"\"#|],
  routes: [
    {
      method: "GET",
      public: true
    }|,
    {
      note: null,
      method: "GE"
    }|,
  ]|,
}|)|`;

test("typing in VS Code", { timeout: 900_000 }, async (t) => {
  const page = await launchChromium(t, { viewport: { width: 1100, height: 640 } });
  const server = await startCodeServer(t, { "editor.minimap.enabled": false });
  const folder = scratch({ "new.duper": "[\n  1 2\n]", "other.duper": '[{name: "Lisbon"}]' });
  const path = join(folder, "new.duper");
  await server.open(page, folder, { openFile: path });
  await page.locator(".squiggly-error").waitFor();
  await page.locator(".editor-instance .view-line").first().click();

  const { keyboard } = page;
  const type = async (text) => {
    await keyboard.type(text, { delay: 20 });
    // The screen follows a frame later.
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
  };
  const suggestions = page.locator(".suggest-widget.visible .monaco-list-row");
  const lines = page.locator(".editor-instance .view-line");
  const shownText = async () => (await lines.allTextContents()).join("").replace(/\s/g, "");
  const picture = (name) =>
    process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, `typing-${name}.png`) });
  const expectSaved = (expected) => saveAndExpect(page, path, expected);
  /** On a busy machine the keys outrun the answer, and VS Code asks again only at the next one. */
  async function typeForSuggestions(text) {
    await type(text);
    await eventually(() =>
      suggestions
        .first()
        .waitFor({ timeout: 3000 })
        .catch(async (error) => {
          await keyboard.press("Backspace");
          await type(text.at(-1));
          throw error;
        }),
    );
  }
  const fromNothing = (name, run) =>
    t.test(name, async () => {
      for (const keys of ["Escape", "Control+A", "Delete"]) await keyboard.press(keys);
      await run();
    });

  await fromNothing("every kind of literal, closers included, comes out as typed", async () => {
    await type(ONE_LINE);
    await expectSaved(ONE_LINE);
  });

  await fromNothing("so does a file of many lines, with the editor's indentation", async () => {
    // At each | the server removes a spare closer. VS Code drops that answer if the next key comes first.
    const closersAhead = ["]})", "]})", "]})", "]})", "]})", "})", ")", ""];
    let typed = "";
    for (const [index, part] of CONFIG.replace(/^ +/gm, "").split("|").slice(0, -1).entries()) {
      // The screen lags behind, and VS Code outdents a closer only once it has caught up with the lines before.
      for (const keys of [part.slice(0, -1), part.slice(-1)]) {
        await type(keys);
        await page.waitForTimeout(400);
      }
      typed += part.replace(/\s/g, "");
      // Only its length: the lines are in the page in no order.
      await eventually(async () => assert.equal((await shownText()).length, (typed + closersAhead[index]).length));
    }
    await picture("file");
    await expectSaved(CONFIG.replaceAll("|", ""));
  });

  await fromNothing("prefixed quotes close", async () => {
    for (const opener of ['[r"', 'b"', 'br"', 'b64"']) {
      await type(opener);
      await keyboard.press("ArrowRight");
      await type(",");
    }
    await expectSaved('[r"",b"",br"",b64"",]');
  });

  await fromNothing("Enter after a whole keyword starts a line, even above another entry", async () => {
    await type("{\nz: 1");
    for (const keyword of ["true", "null"]) {
      await keyboard.press("Control+Shift+Enter");
      await typeForSuggestions(`${keyword[0]}: ${keyword.slice(0, 2)}`);
      await type(`${keyword.slice(2)}\n,`);
      await keyboard.press("ArrowUp");
    }
    await expectSaved(/^{\n {2}n: null\n *,\n {2}t: true\n *,\n {2}z: 1\n}$/);
  });

  await fromNothing("Date and Enter give a PlainDate", async () => {
    await typeForSuggestions("[Date");
    await picture("date");
    await keyboard.press("Enter");
    await expectSaved(/^\[PlainDate\('\d{4}-\d\d-\d\d'\)\]$/);
  });

  await fromNothing("a quote offers the values of sibling records", async () => {
    await typeForSuggestions('[{method: "GET"}, {method: "POST"}, {method: "');
    await eventually(async () => assert.equal(await suggestions.count(), 2));
    await picture("values");
    await type("P");
    await eventually(async () => assert.equal(await suggestions.count(), 1));
    await keyboard.press("Enter");
    await expectSaved('[{method: "GET"}, {method: "POST"}, {method: "POST"}]');
  });

  await fromNothing("Format Document says why it refuses, and the code links to help", async () => {
    await type("[1 2]");
    await eventually(async () => assert.equal(await shownText(), "[12]"));
    await keyboard.press("Control+Shift+I");
    await page.locator(".statusbar-item", { hasText: "Not formatted. Line 1" }).waitFor();
    // The test driver turns toasts off, so the notification is read in the list of them.
    await page.locator(".statusbar-item .codicon-bell-dot").click();
    await page.locator(".notification-list-item", { hasText: "Not formatted. Line 1" }).waitFor();
    await lines.first().click();
    await keyboard.press("F8");
    await picture("refusal");
    await page.locator(".marker-widget .code-link").click();
    await lines.getByText("Wrong:").waitFor();
    await picture("help");
  });

  await t.test("workspace symbols reach a file that is not open", async () => {
    await keyboard.press("Control+P");
    await type("#lisb");
    await page.locator(".quick-input-list .monaco-list-row", { hasText: "other.duper" }).waitFor();
    await picture("symbols");
  });
});
