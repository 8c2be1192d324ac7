import {
  type Connection,
  type ConnectionOptions,
  DidChangeConfigurationNotification,
  type DidChangeTextDocumentParams,
  DidChangeWorkspaceFoldersNotification,
} from "vscode-languageserver";
import { deliveryOf } from "./change-log.js";
import { answerConversions } from "./conversions.js";
import { Lifecycle } from "./lifecycle.js";
import { OpenDocument } from "./open-document.js";
import { answerRequests, capabilitiesFor } from "./requests.js";
import { type Host, Session } from "./session.js";
import { VERSION } from "./version.js";

/** How long a change is kept for a document that is not open, in case it has overtaken the opening. */
const EARLY_CHANGE_MS = 1000;

export function startServer(connect: (options: ConnectionOptions) => Connection, host: Host): Connection {
  const lifecycle = new Lifecycle();
  const connection = connect({ messageStrategy: lifecycle });
  const earlyChanges = new Set<DidChangeTextDocumentParams>();
  const session = new Session(connection, host);
  const { documents, settings, schemas } = session;

  connection.onInitialize(({ capabilities, clientInfo, initializationOptions, workspaceFolders, rootUri }) => {
    session.capabilities = capabilities ?? {};
    session.delivery = deliveryOf(clientInfo?.name);
    settings.initialize(initializationOptions, session.capabilities.workspace?.configuration === true);
    schemas.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    schemas.workspaceTrusted = initializationOptions?.workspaceTrusted !== false;
    // No sooner: vscode-languageserver has just put a handler of its own in this place.
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      schemas.folders = schemas.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
      schemas.folders.push(...added.map(({ uri }) => uri));
      documents.forEach(session.publishSoon);
    });
    lifecycle.stage = "running";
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
    const document = new OpenDocument(host.parser, textDocument, session.delivery);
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

  answerRequests(session);
  answerConversions(connection, host.parser);
  lifecycle.listen(connection);
  return connection;
}
