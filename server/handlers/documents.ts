import type { DidChangeTextDocumentParams } from "vscode-languageserver";
import { MarkdownFile } from "../session/markdown-file.js";
import { OpenDocument } from "../session/open-document.js";
import type { Session } from "../session/session.js";

/** How long a change is kept for a document that is not open, in case it has overtaken the opening. */
const EARLY_CHANGE_MS = 1000;

/** Markdown, MDX and Quarto, as editors call them. */
const MARKDOWN_LANGUAGES = ["markdown", "mdx", "markdown.mdx", "quarto"];

export function handleDocuments(session: Session): void {
  const { connection, documents, markdownFiles, host, project } = session;
  const earlyChanges = new Set<DidChangeTextDocumentParams>();

  connection.onDidOpenTextDocument(({ textDocument }) => {
    const { uri, languageId } = textDocument;
    close(uri);
    project.opened(uri);
    if (MARKDOWN_LANGUAGES.includes(languageId)) markdownFiles.set(uri, new MarkdownFile(session, textDocument));
    else documents.set(uri, new OpenDocument(host.service, textDocument, session.quirks));
    for (const early of earlyChanges) {
      if (early.textDocument.uri === uri && earlyChanges.delete(early)) change(early);
    }
    check(uri);
  });

  function check(uri: string): void {
    const document = documents.get(uri);
    if (document) session.publishSoon(document);
    else
      markdownFiles
        .get(uri)
        ?.update()
        .catch((error) => session.logFailure(uri, error));
  }

  /** False if it was not open. */
  function close(uri: string): boolean {
    (documents.get(uri) ?? markdownFiles.get(uri))?.close();
    return documents.delete(uri) || markdownFiles.delete(uri);
  }

  function change(params: DidChangeTextDocumentParams): void {
    const { uri, version } = params.textDocument;
    const document = documents.get(uri) ?? markdownFiles.get(uri)?.source;
    project.pace.noteKeystroke();
    if (document) {
      document.change(version, params.contentChanges);
      check(uri);
    } else if (session.quirks.order === "shuffled") {
      earlyChanges.add(params);
      setTimeout(() => earlyChanges.delete(params), EARLY_CHANGE_MS);
    }
  }
  connection.onDidChangeTextDocument(change);

  connection.onDidCloseTextDocument(async ({ textDocument: { uri } }) => {
    if (close(uri)) await connection.sendDiagnostics({ uri, diagnostics: [] });
    project.closed(uri);
  });

  connection.onDidChangeWatchedFiles(project.soon);
  connection.onDidSaveTextDocument(project.soon);
  connection.onNotification("duper/unsavedText", (params?: { uri?: unknown; text?: unknown }) => {
    if (typeof params?.uri === "string") session.unsaved.set(params.uri, params.text);
  });
}
