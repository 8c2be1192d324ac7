import assert from "node:assert/strict";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { workspaceFiles } from "../../server/session/workspace.ts";
import { workspace } from "../support/cli.js";
import { startServer } from "../support/server.js";

test("a search for workspace symbols can be cancelled, and the next is whole", async (t) => {
  const files = Array.from({ length: 300 }, (_, index) => [`${index}.duper`, `{key${index}: 1}`]);
  const uri = pathToFileURL(workspace(t, Object.fromEntries(files)).path(".")).href;
  const { connection, stop } = await startServer({ workspaceFolders: [{ uri, name: "many" }] });
  t.after(stop);
  const source = new CancellationTokenSource();
  const cancelled = connection.sendRequest("workspace/symbol", { query: "k" }, source.token);
  source.cancel();
  await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
  assert.equal((await connection.sendRequest("workspace/symbol", { query: "ke" })).length, 300);
});

test("the walk stops reading once it is not wanted", async () => {
  let read = 0;
  async function* readFolder() {
    while (read < 100) yield { uri: `file:///${++read}.duper`, text: "1" };
  }
  const service = { open: () => ({ analyse: () => [].values(), dispose() {} }) };
  const walk = workspaceFiles({ service, readFolder }, [], ["file:///"], () => read < 3);
  assert.equal((await walk.next()).done, true);
  assert.equal(read, 3);
});
