// The server in a web worker. Editors start workers from blob URLs, where no relative path leads to the .wasm files,
// so the first message brings their bytes. The reply is `{}` or `{error}`, and all later messages are LSP.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { startServer } from "./lsp/server.js";
import { loadParser, type WasmFiles } from "./syntax/parser.js";

declare const self: DedicatedWorkerGlobalScope;

self.onmessage = async ({ data }: MessageEvent<WasmFiles>) => {
  try {
    const parser = await loadParser(data);
    startServer(createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self)), { parser });
    self.postMessage({});
  } catch (error) {
    self.postMessage({ error: String(error) });
  }
};
