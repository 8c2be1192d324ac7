// The built playground in Chromium, with real keystrokes. With SCREENSHOTS=FOLDER, it saves pictures there.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";
import { launchChromium } from "./support/code-server.js";
import { eventually } from "./support/eventually.cjs";

/** Not where it is served, as if it were a folder of another host. */
const SITE = "https://example.test/some/path/";

const linkTo = (state) =>
  `${SITE}#1.${deflateRawSync(JSON.stringify({ schema: "{}", config: "{}", ...state })).toString("base64url")}`;

test("the playground", { timeout: 600_000 }, async (t) => {
  const server = spawn(process.execPath, ["playground/serve.js"], { env: { ...process.env, PORT: "0" } });
  t.after(() => server.kill());
  const [served] = /http\S+/.exec(await once(server.stdout, "data"));
  const browser = (await launchChromium(t)).context().browser();

  /** A new visitor, who must meet no error and fetch nothing from elsewhere. */
  async function visit(t, url, options) {
    const permissions = ["clipboard-read", "clipboard-write"];
    const context = await browser.newContext({ viewport: { width: 1200, height: 680 }, permissions, ...options });
    const troubles = [];
    await context.route("**", async (route) => {
      const asked = route.request().url();
      if (asked.startsWith(SITE))
        return route.fulfill({ response: await route.fetch({ url: asked.replace(SITE, served) }) });
      troubles.push(asked);
      return route.abort();
    });
    const page = await context.newPage();
    page.on("pageerror", ({ message }) => message === "Canceled" || troubles.push(message));
    page.on("console", (entry) => entry.type() === "error" && troubles.push(entry.text()));
    t.after(async () => {
      await context.close();
      assert.deepEqual(troubles, []);
    });
    await page.goto(url);
    const textOf = async (selector) =>
      (await page.locator(selector).allInnerTexts()).join("\n").replaceAll("\xA0", " ");
    const shows = (selector, pattern) => eventually(async () => assert.match(await textOf(selector), pattern));
    await shows("#problems", /\S/);
    const { keyboard } = page;
    return {
      page,
      keyboard,
      shows,
      async open(tab) {
        await page.getByRole("tab", { name: tab }).click();
        await page.locator(".view-lines").click();
      },
      async paste(text) {
        await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
        await keyboard.press("Control+a");
        await keyboard.press("Control+v");
      },
      picture: (name) => process.env.SCREENSHOTS && page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` }),
    };
  }

  await t.test("opens on three mistakes, whose fixes give the value in each format", async (t) => {
    const { page, shows, picture } = await visit(t, SITE);
    await shows("#problems .fix", /2026-03-14.*8080.*debug/s);
    await picture("playground");
    for (const [fix, left] of [
      [/2026-03-14/, /^Line 5\b/],
      [/8080/, /^Line 6\b/],
      [/debug/, /^No problems/],
    ]) {
      await page.locator("#problems .fix", { hasText: fix }).first().click();
      await shows("#problems", left);
    }
    await shows("#output", /"opens": "2026-03-14",\n {2}"port": 8080/);
    await page.getByRole("tab", { name: "YAML" }).click();
    await shows("#output", /^logLevel: debug$/m);
    await page.keyboard.press("ArrowRight");
    await shows("#output", /^opens = 2026-03-14$/m);
  });

  await t.test("completes, fixes, formats and explains, all by keyboard", async (t) => {
    const schema = '{properties: {level: {enum: ["debug", "info"], description: "How much is logged."}}}';
    const { page, keyboard, shows } = await visit(
      t,
      linkTo({ document: "", schema, config: '{schemas: {"app.*": "shape.schema.duper"}}' }),
    );
    for (let tabs = 0; tabs < 5; tabs++) await keyboard.press("Tab");
    await keyboard.type("{lev", { delay: 80 });
    await shows(".suggest-widget.visible", /level/);
    await keyboard.press("Tab");
    await shows(".suggest-widget.visible", /info/);
    await keyboard.press("Tab");
    await shows(".view-lines", /^\{level: "debug"\}$/);
    await keyboard.press("End");
    await keyboard.press("ArrowLeft");
    await keyboard.type(",on:True", { delay: 80 });
    await shows("#problems", /true/);
    await keyboard.press("Escape");
    await keyboard.press("Control+.");
    await shows(".action-widget", /true/);
    await keyboard.press("Enter");
    await shows("#problems", /No problems/);
    await keyboard.press("Control+Shift+i");
    await shows(".view-lines", /^\{level: "debug", on: true\}/);
    for (const key of ["Control+Home", "ArrowRight", "ArrowRight", "Control+k", "Control+i"]) await keyboard.press(key);
    await shows(".monaco-hover", /How much is logged/);
    await keyboard.press("Escape");
    await keyboard.press("Escape");
    assert.equal(await page.evaluate(() => document.activeElement.id), "output");
  });

  await t.test("the schema and the configuration bear on the document as they are typed", async (t) => {
    const config = '{schemas: {"app.*": "shape.schema.duper"}}';
    const { keyboard, shows, open, paste } = await visit(t, linkTo({ document: "{port: Port(80)}", config }));
    await open("Schema");
    await keyboard.press("ArrowLeft");
    await keyboard.type("maxProperties: 0", { delay: 60 });
    await shows("#problems", /^Line 1\s+Expected at most 0 keys/);
    await open("Configuration");
    await paste("{types: {Port: {maximum: 79}}}");
    await shows("#problems .message", /^Expected at most 79[^\n]*$/);
  });

  await t.test("offers to convert each format that is pasted", async (t) => {
    const { page, shows, open, paste } = await visit(t, linkTo({ document: "" }));
    await open("Document");
    for (const text of [
      "a: 1 # c\nb: [x]\n",
      'a = 1\nb = ["x"]\n',
      '{"a": 1, "b": ["x"]}',
      "{a: 1, b: ['x']}",
      '(a: 1, b: ["x"])',
    ]) {
      await paste(text);
      await page.getByRole("button", { name: "Convert it to Duper" }).click();
      await shows(".view-lines", /^\{\s*a: 1,.*b: \["x"\]/s);
      await shows("#problems", /No problems/);
    }
  });

  await t.test("each example is valid, and Back, a reload and a link lose nothing", async (t) => {
    const { page, keyboard, shows, open } = await visit(t, SITE);
    for (const [label, value] of [
      ["Dates and times", /P1Y6M/],
      ["Your own types", /9090/],
      ["Bytes and raw text", /binary/],
      ["A log", /5432/],
    ]) {
      await page.locator("#examples").selectOption({ label });
      await shows("#output", value);
      await shows("#problems", /No problems/);
    }
    await page.goBack();
    await shows("#output", /binary/);
    await open("Document");
    await keyboard.press("Control+Home");
    await keyboard.type("// é typed\n");
    await page.reload();
    await shows("#output", /# é typed/);
    await page.getByRole("button", { name: "Copy link" }).click();
    await shows("#notice", /copied/);
    await (await visit(t, await page.evaluate(() => navigator.clipboard.readText()))).shows("#output", /# é typed/);
  });

  await t.test("what a link brings stays text, has a limit, and downloads nothing", async (t) => {
    const markup = "<img src=https://other.test/a onerror=alert(1)> ![a](https://other.test/b)";
    const text = `{"$schema": "https://www.schemastore.org/a.json", a: A("${markup}")}`;
    const config = JSON.stringify({ types: { A: { const: 1, errorMessage: markup, markdownDescription: markup } } });
    const { page, shows } = await visit(t, linkTo({ document: text, config }));
    await shows("#problems", /nothing is downloaded.*<img src/s);
    await shows("#output", /<img src/);
    await page.locator(".view-line span span", { hasText: /^A$/ }).hover();
    await shows(".monaco-hover", /identified as A/);
    assert.equal(await page.locator("main img").count(), 0);
    await (await visit(t, linkTo({ document: " ".repeat(50_000_000) }))).shows("#notice", /limit of 200 kB/);
    await (await visit(t, linkTo({ document: "1" }).slice(0, -9))).shows("#notice", /damaged/);
  });

  await t.test("fits a narrow screen, and has the extension's colours in light and dark", async (t) => {
    for (const [colorScheme, colour] of [
      ["light", "rgb(38, 127, 153)"],
      ["dark", "rgb(78, 201, 176)"],
    ]) {
      const { page, shows, picture } = await visit(t, SITE, { viewport: { width: 360, height: 900 }, colorScheme });
      await shows("#problems .fix", /debug/);
      const name = page.locator(".view-line span span", { hasText: /^Shop$/ });
      assert.equal(await name.evaluate((span) => getComputedStyle(span).color), colour);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
      await picture(`playground-narrow-${colorScheme}`);
    }
  });
});
