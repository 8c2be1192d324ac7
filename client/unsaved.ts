import { type Disposable, type TextDocument, workspace } from "vscode";
import type { Server } from "./server.js";

const WAIT_MS = 100;
/** As for a schema on disk. */
const LONGEST = 10_000_000;

/** JSON files are another server's, but one may be a schema, which counts as it stands in the editor. */
export function shareUnsavedJson(server: Server): Disposable[] {
  const waiting = new Set<TextDocument>();
  const send = (document: TextDocument) => {
    waiting.delete(document);
    const text = document.isDirty && !document.isClosed ? document.getText() : null;
    const params = { uri: document.uri.toString(), text: text && text.length > LONGEST ? null : text };
    if (server.client?.isRunning()) server.client.sendNotification("duper/unsavedText", params).catch(() => {});
  };
  const share = (document: TextDocument) => {
    if (!/^jsonc?$/.test(document.languageId) || waiting.has(document)) return;
    waiting.add(document);
    setTimeout(send, WAIT_MS, document);
  };
  return [
    // This also tells of a save or a revert, which end the unsaved state.
    workspace.onDidChangeTextDocument(({ document }) => share(document)),
    workspace.onDidCloseTextDocument(share),
    server.onStart(() => workspace.textDocuments.filter(({ isDirty }) => isDirty).forEach(share)),
  ];
}
