import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
} from "vscode-languageserver";
import { VERSION } from "../version.js";
import { answerConversions } from "./conversions.js";
import { OpenDocument } from "./open-document.js";
import { answerRequests, capabilitiesFor } from "./requests.js";
import { type Host, Session } from "./session.js";

export function startServer(connection: Connection, host: Host): void {
  const session = new Session(connection, host);
  const { documents, settings, schemas } = session;

  connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
    session.capabilities = capabilities ?? {};
    settings.initialize(initializationOptions, session.capabilities.workspace?.configuration === true);
    schemas.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    schemas.workspaceTrusted = initializationOptions?.workspaceTrusted !== false;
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

  connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
    schemas.folders = schemas.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
    schemas.folders.push(...added.map(({ uri }) => uri));
    documents.forEach(session.publishSoon);
  });

  connection.onDidChangeConfiguration((params) => settings.refresh(params?.settings));

  connection.onDidOpenTextDocument(({ textDocument }) => {
    documents.get(textDocument.uri)?.close();
    const document = new OpenDocument(host.parser, textDocument);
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

  answerRequests(session);
  answerConversions(connection, host.parser);
  connection.listen();
}
