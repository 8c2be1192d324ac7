import { spawn } from "node:child_process";
import { once } from "node:events";
import { createMessageConnection } from "vscode-languageserver/node";

const WARM_UP = `
  process.argv = [process.execPath, "duper", "lsp"];
  const { script } = require("./dist/duper.cjs");
  process.on("exit", () => require("node:fs").writeFileSync("dist/main.cache", script.createCachedData()));
`;

/** V8 caches only the functions that have run, so this serves one small file first. */
export async function writeCodeCache() {
  const server = spawn(process.execPath, ["--input-type=commonjs", "--eval", WARM_UP], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(server, "exit");
  const connection = createMessageConnection(server.stdout, server.stdin);
  exited.then(() => connection.dispose());
  connection.listen();
  const textDocument = {
    uri: "untitled:a",
    languageId: "duper",
    version: 1,
    text: 'A({"a": [1, "b", true],\nc: 1.5})',
  };
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  await connection.sendRequest("textDocument/formatting", { textDocument, options: {} });
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  await exited;
}
