import type { ExtensionContext } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { activateWith } from "./extension.js";

export { deactivate } from "./extension.js";

export function activate(context: ExtensionContext) {
  const server = {
    // The editor's own Node, so that users need none.
    command: process.execPath,
    args: [context.asAbsolutePath("dist/duper.cjs"), "lsp", "--stdio"],
    options: { env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } },
  };
  return activateWith(context, (id, name, options) => new LanguageClient(id, name, server, options));
}
