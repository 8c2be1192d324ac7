import { MarkupKind, type ServerCapabilities, TextDocumentSyncKind } from "vscode-languageserver";
import { formatting } from "../features/formatting.js";
import { hover } from "../features/hover.js";
import type { Session } from "./session.js";

export const CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  documentFormattingProvider: true,
};

export function answerRequests(session: Session): void {
  const { connection, settings } = session;

  connection.onHover(
    session.handler((analysis, { position }) => {
      const markdown = session.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false;
      const found = hover(analysis, analysis.positions.offsetAt(position), { markdown });
      if (!found) return null;
      const kind = markdown ? MarkupKind.Markdown : MarkupKind.PlainText;
      return { range: analysis.positions.rangeOf(found.span), contents: { kind, value: found.contents } };
    }),
  );

  connection.onDocumentFormatting(
    session.handler((analysis, { options }) => formatting(analysis, options, settings.current)),
  );
}
