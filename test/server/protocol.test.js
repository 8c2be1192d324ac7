import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { createMessageConnection } from "vscode-languageserver/node";
import { DUPER, startServer } from "../support/server.js";
import { applyTextEdits, rangeAt } from "../support/text.js";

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

test("requests before initialize and after shutdown are refused, and notifications dropped", async (t) => {
  const child = spawn(process.execPath, [DUPER, "lsp"]);
  t.after(() => child.kill());
  const connection = createMessageConnection(child.stdout, child.stdin);
  connection.listen();
  const textDocument = { uri: "file:///a.duper", languageId: "duper", version: 1, text: "[1]" };
  const symbols = () => connection.sendRequest("textDocument/documentSymbol", { textDocument });
  const initialize = () => connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  const requests = [
    symbols,
    ...["shutdown", "duper/convert", "unknown"].map((name) => () => connection.sendRequest(name)),
  ];
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  for (const request of requests) await assert.rejects(request(), { code: -32002 });
  await initialize();
  assert.equal(await symbols(), null);
  await assert.rejects(initialize(), { code: -32600 });
  await connection.sendRequest("shutdown");
  for (const request of [...requests, initialize]) await assert.rejects(request(), { code: -32600 });
  connection.sendNotification("exit");
  assert.deepEqual(await once(child, "exit"), [0, null]);
});

async function started(t, options) {
  const server = await startServer(options);
  t.after(() => server.stop());
  return server;
}

test("workspace folders are added and removed", async (t) => {
  const server = await started(t, {
    capabilities: { workspace: { workspaceFolders: true } },
    workspaceFolders: [],
    initializationOptions: { schemas: { "conf/*.duper": { type: "string" } } },
  });
  const folders = [{ uri: "file:///conf/project", name: "project" }];
  const codesAfter = async (event) => {
    const published = server.nextPublish(() => true);
    await server.connection.sendNotification("workspace/didChangeWorkspaceFolders", { event });
    return (await published).map(({ code }) => code);
  };
  // The glob starts at the folder if there is one, and matches at any depth if not.
  const document = await server.open("1", { uri: "file:///conf/project/deep/conf/a.duper" });
  assert.equal(document.diagnostics.length, 1);
  assert.deepEqual(await codesAfter({ added: folders, removed: [] }), []);
  assert.deepEqual(await codesAfter({ added: [], removed: folders }), ["schema"]);
});

test("results use only what the client can show", async (t) => {
  const shown = async (textDocument) => {
    const server = await started(t, { capabilities: { textDocument } });
    const document = await server.open("{a: {b: null}, a: 255}");
    const { contents } = await document.request("hover", { position: { line: 0, character: 19 } });
    const kinds = (await document.request("documentSymbol")).map(({ kind }) => kind);
    return [contents.kind, kinds, "relatedInformation" in document.diagnostics[0]];
  };
  assert.deepEqual(await shown({ hover: { contentFormat: ["plaintext", "markdown"] } }), [
    "plaintext",
    [2, 14, 16],
    false,
  ]);
  const capable = {
    hover: { contentFormat: ["html", "markdown", "plaintext"] },
    documentSymbol: { symbolKind: { valueSet: [13, 19, 21] } },
    publishDiagnostics: { relatedInformation: true },
  };
  assert.deepEqual(await shown(capable), ["markdown", [19, 21, 13], true]);
});

test("an untrusted workspace's settings cannot name a network path", async (t) => {
  const server = await started(t, { rootUri: "file:///test", initializationOptions: { workspaceTrusted: false } });
  for (const path of [
    "//127.0.0.1/s/a.json",
    "\\\\127.0.0.1\\s\\a.json",
    "file://127.0.0.1/s",
    "file:////127.0.0.1/s",
  ]) {
    for (const [schema, reason] of [
      [path, /network path/],
      [{ $ref: path }, /may not read from there/],
    ]) {
      await server.configure({ schemas: { "*": schema } });
      const document = await server.open("1");
      assert.match(document.diagnostics[0].message, reason, path);
      await document.close();
    }
  }
});
