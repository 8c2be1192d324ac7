// The server in a web worker. Editors start workers from blob URLs, where no relative path leads to the .wasm files,
// so the first message brings their bytes. The reply is `{}` or `{error}`, and all later messages are LSP.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import type { SchemaHost } from "../service/index.js";
import { createService, type WasmFiles } from "../service/index.js";
import { startServer } from "./server.js";

declare const self: DedicatedWorkerGlobalScope;

self.onmessage = async ({ data }: MessageEvent<WasmFiles>) => {
  try {
    const service = await createService(data);
    // Only the editor can read a web workspace's files.
    const schemas: SchemaHost = {
      read: (uri) => connection.sendRequest<Uint8Array>("duper/readFile", { uri }),
      stamp: (uri) => connection.sendRequest<string>("duper/stampFile", { uri }).catch(() => "missing"),
    };
    const connection = await startServer(
      (options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
      { service, schemas },
    );
    self.postMessage({});
  } catch (error) {
    self.postMessage({ error: String(error) });
  }
};
