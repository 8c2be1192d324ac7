import { type Connection, DidChangeConfigurationNotification } from "vscode-languageserver";
import type { DuperParser } from "../syntax/parser.js";
import { VERSION } from "../version.js";
import { answerConversions } from "./conversions.js";
import { OpenDocument } from "./open-document.js";
import { answerRequests, capabilitiesFor } from "./requests.js";
import { Session } from "./session.js";

/** What differs between Node and a browser worker. */
export interface Host {
  /** It may still be loading: a worker must listen at once, or it misses the first message. */
  parser: DuperParser | Promise<DuperParser>;
}

export function startServer(connection: Connection, host: Host): void {
  const session = new Session(connection);
  const { documents, settings } = session;
  let parser: DuperParser;

  connection.onInitialize(async ({ capabilities, initializationOptions }) => {
    session.capabilities = capabilities ?? {};
    settings.initialize(initializationOptions, session.capabilities.workspace?.configuration === true);
    parser = await host.parser;
    return { capabilities: capabilitiesFor(session.capabilities), serverInfo: { name: "duper", version: VERSION } };
  });

  connection.onInitialized(() => {
    if (session.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client
        .register(DidChangeConfigurationNotification.type)
        .catch(() => connection.console.warn("The editor will not tell of changed settings."));
    }
    settings.refresh();
  });

  connection.onDidChangeConfiguration((params) => settings.refresh(params?.settings));

  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.get(textDocument.uri)?.close();
    const document = new OpenDocument(parser, textDocument);
    documents.set(document.uri, document);
    session.publishSoon(document);
  });

  connection.onDidChangeTextDocument(({ textDocument, contentChanges }) => {
    const document = documents.get(textDocument.uri);
    if (!document) return;
    document.change(textDocument.version, contentChanges);
    session.publishSoon(document);
  });

  connection.onDidCloseTextDocument(async ({ textDocument: { uri } }) => {
    documents.get(uri)?.close();
    if (documents.delete(uri)) await connection.sendDiagnostics({ uri, diagnostics: [] });
  });

  answerRequests(session, () => parser);
  answerConversions(connection, host.parser);
  connection.listen();
}
