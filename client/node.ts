import type { ExtensionContext } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import type { DownloadResult } from "../service/index.js";
import { download } from "./download.js";
import { activateWith } from "./extension.js";

export { deactivate } from "./extension.js";

export function activate(context: ExtensionContext) {
  const server = {
    // The editor's own Node, so that users need none.
    command: process.execPath,
    args: [context.asAbsolutePath("dist/duper.cjs"), "lsp", "--stdio"],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
  };
  return activateWith(context, (id, name, options) => {
    const initializationOptions = () => ({ ...options.initializationOptions(), downloads: true });
    const client = new LanguageClient(id, name, server, { ...options, initializationOptions });
    client.onRequest<DownloadResult, void>("duper/download", download);
    return client;
  });
}
