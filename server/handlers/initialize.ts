// The handshake, and later changes to what it set: settings and workspace folders.
import {
  DidChangeConfigurationNotification,
  DidChangeWorkspaceFoldersNotification,
  type ServerCapabilities,
  type ServerInfo,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { quirksOf } from "../session/clients.js";
import type { Session } from "../session/session.js";
import { featureCapabilities } from "./features.js";
import type { Lifecycle } from "./lifecycle.js";

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
};

export function handleInitialize(session: Session, lifecycle: Lifecycle, serverInfo: ServerInfo): void {
  const { connection, documents, settings, documentSettings } = session;

  connection.onInitialize(({ capabilities, clientInfo, initializationOptions, workspaceFolders, rootUri }) => {
    session.capabilities = capabilities ?? {};
    session.quirks = quirksOf(clientInfo?.name);
    session.refusals.initialize(session.quirks, initializationOptions?.showsRefusals);
    session.indentation.isWanted = initializationOptions?.takesIndentation === true;
    session.clientDownloads = initializationOptions?.downloads === true;
    settings.initialize(initializationOptions, session.capabilities.workspace?.configuration === true);
    settings.folders = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    documentSettings.workspaceTrusted = initializationOptions?.workspaceTrusted !== false;
    // Registered only now, since vscode-languageserver sets its own handler for this during `initialize`.
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event: { added, removed } }) => {
      const kept = settings.folders.filter((folder) => !removed.some(({ uri }) => uri === folder));
      settings.folders = [...kept, ...added.map(({ uri }) => uri)];
      if (added.length > 0) settings.refresh();
      documents.forEach(session.publishSoon);
      session.project.soon();
    });
    lifecycle.stage = "running";
    return { capabilities: { ...CAPABILITIES, ...featureCapabilities(session) }, serverInfo };
  });

  connection.onInitialized(() => {
    if (session.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration) {
      connection.client
        .register(DidChangeConfigurationNotification.type)
        .catch(() => connection.console.warn("The editor will not tell of changed settings."));
    }
    settings.refresh();
    session.project.start();
  });

  connection.onDidChangeConfiguration((params) => settings.refresh(params?.settings));
}
