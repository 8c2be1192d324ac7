import assert from "node:assert/strict";
import { test } from "node:test";
import { DUPER, startServer } from "./support/server.js";
import { applyTextEdits, rangeAt } from "./support/text.js";

const TEXT = "[\n1]";
const hasTrailingComma = async (server) => applyTextEdits(TEXT, await (await server.open(TEXT)).format()).includes(",");
const OFF = { format: { trailingCommas: false } };

test("starts with --stdio, serves a client with no capabilities, and exits cleanly", async () => {
  const server = await startServer({ command: [process.execPath, DUPER, "lsp", "--stdio"], capabilities: {} });
  assert.equal(server.capabilities.textDocumentSync.change, 2);
  const document = await server.open("{a: 255}", { uri: "untitled:Untitled-1" });
  const { contents } = await document.request("hover", { position: { line: 0, character: 5 } });
  assert.deepEqual([contents.kind, contents.value.includes("0xFF")], ["plaintext", true]);
  assert.equal(await server.stop(), 0);
});

test("diagnostics come and go, and closing clears them", async () => {
  const server = await startServer();
  const document = await server.open("[1 2]");
  assert.equal(document.diagnostics.length, 1);
  assert.deepEqual(await document.change({ range: rangeAt("[1 2]", 2), text: "," }), []);
  assert.equal((await document.change({ text: "[" })).length, 1);
  const cleared = server.nextPublish(({ uri }) => uri === document.uri);
  await document.close();
  assert.deepEqual(await cleared, []);
  await server.stop();
});

test("settings arrive at the start or later, under duper or bare, and empty ones wipe nothing", async () => {
  const server = await startServer({ initializationOptions: OFF });
  assert.equal(await hasTrailingComma(server), false);
  await server.configure({ duper: { format: { trailingCommas: true } } });
  assert.equal(await hasTrailingComma(server), true);
  await server.configure(OFF);
  for (const empty of [null, {}, [], { duper: null }, { duper: [] }, { python: { format: {} } }]) {
    await server.configure(empty);
    assert.equal(await hasTrailingComma(server), false);
  }
  await server.stop();
});

test("settings are pulled from a client that offers them, and a refused registration does no harm", async () => {
  let answer = OFF;
  const server = await startServer({
    capabilities: { workspace: { configuration: true, didChangeConfiguration: { dynamicRegistration: true } } },
    requests: { "workspace/configuration": () => [answer] },
  });
  assert.equal(await hasTrailingComma(server), false);
  answer = { format: { trailingCommas: true } };
  await server.configure(null);
  assert.equal(await hasTrailingComma(server), true);
  assert.equal(await server.stop(), 0);
});
