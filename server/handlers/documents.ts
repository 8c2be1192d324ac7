import type { DidChangeTextDocumentParams } from "vscode-languageserver";
import { OpenDocument } from "../session/open-document.js";
import type { Session } from "../session/session.js";

/** How long a change is kept for a document that is not open, in case it has overtaken the opening. */
const EARLY_CHANGE_MS = 1000;

export function handleDocuments(session: Session): void {
  const { connection, documents, host } = session;
  const earlyChanges = new Set<DidChangeTextDocumentParams>();

  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.get(textDocument.uri)?.close();
    const document = new OpenDocument(host.service, textDocument, session.delivery);
    documents.set(document.uri, document);
    for (const early of earlyChanges) {
      if (early.textDocument.uri === document.uri && earlyChanges.delete(early)) change(early);
    }
    session.publishSoon(document);
  });

  function change(params: DidChangeTextDocumentParams): void {
    const document = documents.get(params.textDocument.uri);
    if (document) {
      document.change(params.textDocument.version, params.contentChanges);
      session.publishSoon(document);
    } else if (session.delivery.order === "shuffled") {
      earlyChanges.add(params);
      setTimeout(() => earlyChanges.delete(params), EARLY_CHANGE_MS);
    }
  }
  connection.onDidChangeTextDocument(change);

  connection.onDidCloseTextDocument(async ({ textDocument: { uri } }) => {
    documents.get(uri)?.close();
    if (documents.delete(uri)) await connection.sendDiagnostics({ uri, diagnostics: [] });
  });
}
