import {
  type ClientCapabilities,
  MarkupKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { completion } from "../service/features/completion/completion.js";
import { formatting, rangeFormatting } from "../service/features/formatting.js";
import { hover } from "../service/features/hover.js";
import { LEGEND } from "../service/features/semantic-tokens.js";
import { actionCapabilities, answerActions } from "./actions.js";
import { hoverFormat, supportedCompletions } from "./client-support.js";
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
    session.handler(
      (analysis, { position }, schema) => {
        const kind = hoverFormat(session.capabilities);
        const markdown = kind === MarkupKind.Markdown;
        const offset = analysis.positions.offsetAt(position);
        const found = hover(analysis, offset, { markdown, documentation: schema?.describeAt(analysis, offset) ?? [] });
        if (!found) return null;
        return { range: analysis.positions.rangeOf(found.span), contents: { kind, value: found.contents } };
      },
      { schema: true },
    ),
  );

  connection.onCompletion(
    session.editHandler(
      (analysis, { position, context }, schema) => {
        const items = completion(analysis, analysis.positions.offsetAt(position), {
          snippets: session.capabilities.textDocument?.completion?.completionItem?.snippetSupport === true,
          trigger: context?.triggerCharacter,
          fromSchema: schema && ((slot) => schema.suggestions(analysis, slot)),
        });
        return supportedCompletions(session.capabilities, items);
      },
      { schema: true },
    ),
  );

  connection.onDocumentFormatting(
    session.editHandler((analysis, { options }) => formatting(analysis, options, settings.current), {
      formatting: true,
    }),
  );

  connection.onDocumentRangeFormatting(
    session.editHandler((analysis, { range, options }) => rangeFormatting(analysis, range, options, settings.current)),
  );

  answerNavigation(session);
  answerDecorations(session);
  answerActions(session);
}
