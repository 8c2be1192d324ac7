import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";

export const DUPER = fileURLToPath(new URL("../../dist/duper.cjs", import.meta.url));

const USUAL = {
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    publishDiagnostics: { relatedInformation: true },
  },
};

/** Starts the built server, or another `command`, and drives it over stdio as an editor does. */
export async function startServer({ command = [process.execPath, DUPER, "lsp"], env, requests = {}, ...params } = {}) {
  const child = spawn(command[0], command.slice(1), {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, ...env },
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const published = [];
  const logs = [];
  const waiting = new Set();
  const exited = new Promise((resolve) => child.on("exit", resolve));
  connection.onNotification("textDocument/publishDiagnostics", (message) => {
    published.push(message);
    for (const waiter of waiting) waiter(message);
  });
  connection.onNotification("window/logMessage", ({ message }) => logs.push(message));
  for (const [method, handler] of Object.entries(requests)) connection.onRequest(method, handler);
  connection.listen();
  exited.then(() => connection.dispose());

  /** The next published diagnostics that pass a test. */
  const nextPublish = (test) =>
    new Promise((resolve, reject) => {
      const waiter = (message) => {
        if (!test(message)) return;
        waiting.delete(waiter);
        resolve(message.diagnostics);
      };
      waiting.add(waiter);
      waiter.fail = reject;
    });
  exited.then((code) => {
    for (const waiter of waiting) waiter.fail(new Error(`The server exited with ${code}.`));
  });

  let opened = 0;
  /** Opens a document without waiting. `ready` resolves with its first diagnostics. */
  function begin(text, { languageId = "duper", uri = `file:///test/${++opened}.${languageId}` } = {}) {
    const current = () =>
      nextPublish((message) => message.uri === uri && (message.version ?? document.version) === document.version);
    const document = {
      uri,
      version: 1,
      send(...contentChanges) {
        const textDocument = { uri, version: ++document.version };
        return connection.sendNotification("textDocument/didChange", { textDocument, contentChanges });
      },
      async change(...contentChanges) {
        document.send(...contentChanges);
        document.diagnostics = await current();
        return document.diagnostics;
      },
      request: (method, more, ...token) =>
        connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...more }, ...token),
      format: (options) => document.request("formatting", { options: { tabSize: 2, insertSpaces: true, ...options } }),
      close: () => connection.sendNotification("textDocument/didClose", { textDocument: { uri } }),
    };
    document.ready = current();
    document.ready.catch(() => {});
    connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
    return document;
  }

  const initialize = { processId: null, rootUri: null, capabilities: USUAL, ...params };
  const { capabilities } = await connection.sendRequest("initialize", initialize);
  await connection.sendNotification("initialized", {});

  return {
    child,
    connection,
    capabilities,
    published,
    logs,
    nextPublish,
    begin,
    async open(text, options) {
      const document = begin(text, options);
      document.diagnostics = await document.ready;
      return document;
    },
    configure: (settings) => connection.sendNotification("workspace/didChangeConfiguration", { settings }),
    /** Resolves with the exit code. */
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return exited;
    },
  };
}
