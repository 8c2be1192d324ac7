// The server in a web worker. Editors start workers from blob URLs, where no relative path leads to the .wasm files
// or dist/vendor, so the first message brings the former's bytes and the latter's address. The reply is `{}` or
// `{error}`, and the rest is LSP.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { createService, type WasmFiles } from "../service/index.js";
import { setVendorFolder } from "./browser-vendors.js";
import { startServer } from "./server.js";

declare const self: DedicatedWorkerGlobalScope;

self.onmessage = async ({ data }: MessageEvent<WasmFiles & { vendorFolder: string }>) => {
  try {
    setVendorFolder(data.vendorFolder);
    const service = await createService(data);
    await startServer(
      (options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
      { service },
    );
    self.postMessage({});
  } catch (error) {
    self.postMessage({ error: String(error) });
  }
};
