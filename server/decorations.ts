import { colourPresentations, colours } from "../service/features/colours.js";
import { inlayHints } from "../service/features/inlay-hints.js";
import { semanticTokens } from "../service/features/semantic-tokens.js";
import type { Session } from "./session.js";

/** The protocol allows no null as the answer about colours. */
function orEmpty<Args extends unknown[], Item>(handler: (...args: Args) => Promise<Item[] | null>) {
  return async (...args: Args) => (await handler(...args)) ?? [];
}

export function answerDecorations(session: Session): void {
  const { connection, settings } = session;
  const { languages } = connection;

  languages.semanticTokens.on(session.handler((analysis) => semanticTokens(analysis, analysis.root)));

  languages.semanticTokens.onRange(
    session.handler((analysis, { range }) => semanticTokens(analysis, analysis.positions.spanOf(range))),
  );

  languages.inlayHint.on(
    session.handler((analysis, { range }) =>
      inlayHints(analysis, analysis.positions.spanOf(range), settings.current.inlayHints),
    ),
  );

  settings.onChange(() => {
    if (!session.capabilities.workspace?.inlayHint?.refreshSupport) return;
    languages.inlayHint.refresh().catch(() => connection.console.warn("The editor did not refresh its inlay hints."));
  });

  connection.onDocumentColor(orEmpty(session.handler(colours)));

  connection.onColorPresentation(
    orEmpty(
      session.editHandler((analysis, { range, color }) =>
        colourPresentations(analysis, analysis.positions.offsetAt(range.start), color),
      ),
    ),
  );
}
