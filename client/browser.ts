import { type ExtensionContext, Uri, workspace } from "vscode";
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from "vscode-languageclient/browser";
import { activateWith } from "./extension.js";

export { deactivate } from "./extension.js";

export function activate(context: ExtensionContext) {
  const inDist = (path: string) => Uri.joinPath(context.extensionUri, "dist", path);
  let worker: Worker | undefined;
  context.subscriptions.push({ dispose: () => worker?.terminate() });

  /** server/browser.ts is the other side of this handshake. */
  async function startWorker(): Promise<MessageTransports> {
    const [runtime, grammar] = await Promise.all([
      workspace.fs.readFile(inDist("web-tree-sitter.wasm")),
      workspace.fs.readFile(inDist("tree-sitter-duper.wasm")),
    ]);
    worker?.terminate();
    const started = new Worker(inDist("web/server.js").toString(true));
    worker = started;
    await new Promise<void>((resolve, reject) => {
      started.onerror = ({ message }) => reject(new Error(message ?? "The server's script did not load."));
      started.onmessage = ({ data }) => (data.error ? reject(new Error(data.error)) : resolve());
      started.postMessage({
        runtime,
        grammar,
        vendorFolder: `${inDist("vendor").toString(true)}/`,
      });
    });
    // VS Code wraps `Worker`, so the language client would not recognise the worker itself.
    return { reader: new BrowserMessageReader(started), writer: new BrowserMessageWriter(started) };
  }

  return activateWith(context, (id, name, options) => new LanguageClient(id, name, startWorker, options));
}
