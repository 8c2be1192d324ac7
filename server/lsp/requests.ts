import {
  type ClientCapabilities,
  MarkupKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { completion } from "../features/completion/completion.js";
import { formatting, rangeFormatting } from "../features/formatting.js";
import { hover } from "../features/hover.js";
import { LEGEND } from "../features/semantic-tokens.js";
import { actionCapabilities, answerActions } from "./actions.js";
import { answerDecorations } from "./decorations.js";
import { answerNavigation } from "./navigation.js";
import type { Session } from "./session.js";

export function capabilitiesFor(client: ClientCapabilities): ServerCapabilities {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    hoverProvider: true,
    // Not on space, comma or colon: Enter would then accept an item that nobody asked for.
    completionProvider: { triggerCharacters: ['"', "'", "["] },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentLinkProvider: {},
    documentHighlightProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    semanticTokensProvider: { legend: LEGEND, full: true, range: true },
    inlayHintProvider: true,
    colorProvider: true,
    ...actionCapabilities(client),
  };
}

export function answerRequests(session: Session): void {
  const { connection, settings } = session;

  connection.onHover(
    session.handlerWithSchema((analysis, { position }, schema) => {
      const markdown = session.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
      const offset = analysis.positions.offsetAt(position);
      const found = hover(analysis, offset, { markdown, documentation: schema?.describeAt(analysis, offset) ?? [] });
      if (!found) return null;
      const kind = markdown ? MarkupKind.Markdown : MarkupKind.PlainText;
      return { range: analysis.positions.rangeOf(found.span), contents: { kind, value: found.contents } };
    }),
  );

  connection.onCompletion(
    session.handlerWithSchema((analysis, { position, context }, schema) =>
      completion(analysis, analysis.positions.offsetAt(position), {
        snippets: session.capabilities.textDocument?.completion?.completionItem?.snippetSupport === true,
        trigger: context?.triggerCharacter,
        fromSchema: schema && ((slot) => schema.suggestions(analysis, slot)),
      }),
    ),
  );

  connection.onDocumentFormatting(
    session.handler((analysis, { options }) => formatting(analysis, options, settings.current)),
  );

  connection.onDocumentRangeFormatting(
    session.handler((analysis, { range, options }) => rangeFormatting(analysis, range, options, settings.current)),
  );

  answerNavigation(session);
  answerDecorations(session);
  answerActions(session);
}
