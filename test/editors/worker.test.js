import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { host } from "../support/host.js";
import { launchChromium } from "./support/code-server.js";

/** Runs in the page: starts the worker as client/browser.ts does, and holds a short session with it. */
async function session({ script, runtime, grammar, text, initializationOptions }) {
  const worker = new Worker(URL.createObjectURL(new Blob([script])));
  const next = (matches) =>
    new Promise((resolve, reject) => {
      worker.addEventListener("error", ({ message }) => reject(new Error(message)));
      worker.addEventListener("message", ({ data }) => matches(data) && resolve(data));
    });
  const notify = (method, params) => worker.postMessage({ jsonrpc: "2.0", method, params });
  const request = (method, params) => {
    worker.postMessage({ jsonrpc: "2.0", id: method, method, params });
    return next(({ id }) => id === method);
  };

  worker.postMessage({ runtime, grammar, vendorFolder: new URL("vendor/", location.href).href });
  const { error } = await next(() => true);
  if (error) return { error };
  const initialized = await request("initialize", {
    processId: null,
    rootUri: null,
    capabilities: {},
    initializationOptions,
  });
  notify("initialized", {});
  const uri = "vscode-vfs://github/a.duper";
  notify("textDocument/didOpen", { textDocument: { uri, languageId: "duper", version: 1, text } });
  const published = await next(({ method }) => method === "textDocument/publishDiagnostics");
  const options = { tabSize: 2, insertSpaces: true };
  const formatted = await request("textDocument/formatting", { textDocument: { uri }, options });
  return { ...initialized.result, diagnostics: published.params.diagnostics, edits: formatted.result };
}

const files = {
  script: readFileSync("dist/web/server.js", "utf8"),
  runtime: new Uint8Array(readFileSync("dist/web-tree-sitter.wasm")),
  grammar: new Uint8Array(readFileSync("dist/tree-sitter-duper.wasm")),
};

const script = (path) => (response) =>
  response.writeHead(200, { "content-type": "text/javascript" }).end(readFileSync(path));

test("the web server in a Chromium worker, where no text may be run as code", { timeout: 300_000 }, async (t) => {
  const page = await launchChromium(t);
  const routes = Object.fromEntries(
    readdirSync("dist/vendor").map((file) => [`/vendor/${file}`, script(`dist/vendor/${file}`)]),
  );
  const headers = {
    "content-type": "text/html",
    "content-security-policy": "script-src 'self' blob: 'wasm-unsafe-eval'",
  };
  const site = await host(t, { ...routes, "/": (response) => response.writeHead(200, headers).end() });
  await page.goto(site.url("/"));

  await t.test("loads the parsers of other formats", async () => {
    for (const text of ["a: x\nb: y\n", "[t]\na = 1\n", "export default 1;\n"]) {
      const { diagnostics } = await page.evaluate(session, { ...files, text });
      assert.deepEqual(
        diagnostics.map(({ code }) => code),
        ["foreign-format"],
      );
    }
  });

  await t.test("initializes, checks and formats", async () => {
    const text = "{a:'2025-02-29',b:b64\"AQ==\"}\n";
    const { error, capabilities, diagnostics, edits } = await page.evaluate(session, { ...files, text });
    assert.equal(error, undefined);
    assert.ok(capabilities.hoverProvider);
    assert.equal(diagnostics.length, 1);
    assert.match(diagnostics[0].message, /February 2025 has 28 days/);
    const offset = ({ line, character }) => (line === 0 ? character : text.length);
    const apply = (old, { range, newText }) =>
      old.slice(0, offset(range.start)) + newText + old.slice(offset(range.end));
    assert.equal(edits.reduceRight(apply, text), "{a: '2025-02-29', b: b64\"AQ==\"}\n");
  });

  await t.test("gives the verdict of a pattern that would take JavaScript for ever", async () => {
    const initializationOptions = { schemas: { "*.duper": { pattern: "^(?=a)(a+)+$" } } };
    const text = `"${"a".repeat(80)}!"`;
    const { diagnostics } = await page.evaluate(session, { ...files, text, initializationOptions });
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ["schema"],
    );
  });

  await t.test("reports a damaged .wasm file instead of hanging", async () => {
    const { error } = await page.evaluate(session, { ...files, grammar: new Uint8Array(8) });
    assert.match(error, /Error/);
  });
});
