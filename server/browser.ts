// The server in a web worker. Editors start workers from blob URLs, where no relative path leads to the .wasm files,
// so the first message brings their bytes. The reply is `{}` or `{error}`, and all later messages are LSP.
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import type { SchemaHost } from "../service/index.js";
import { createService, type WasmFiles } from "../service/index.js";
import { startServer } from "./server.js";

declare const self: DedicatedWorkerGlobalScope;

const FIRST_ANSWER_MS = 3000;

/** Every document asks after its configuration, so a page that never answers must count as having no files. */
function unlessSilent(stamp: SchemaHost["stamp"]): SchemaHost["stamp"] {
  let hasAnswered = false;
  let silence: Promise<string> | undefined;
  return (uri) => {
    const answer = stamp(uri).finally(() => {
      hasAnswered = true;
    });
    silence ??= new Promise((giveUp) => setTimeout(giveUp, FIRST_ANSWER_MS, "missing"));
    return hasAnswered ? answer : Promise.race([answer, silence]);
  };
}

self.onmessage = async ({ data }: MessageEvent<WasmFiles>) => {
  try {
    const service = await createService(data);
    // Only the editor can read a web workspace's files.
    const schemas: SchemaHost = {
      read: (uri) => connection.sendRequest<Uint8Array>("duper/readFile", { uri }),
      stamp: unlessSilent((uri) => connection.sendRequest<string>("duper/stampFile", { uri }).catch(() => "missing")),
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
