import { type DocumentHighlight, DocumentHighlightKind } from "vscode-languageserver-types";
import type { Analysis } from "../analysis/document.js";
import { countWhile } from "../text/search.js";
import { type Feature, readHandler } from "./shared/feature.js";
import { occurrencesAt } from "./shared/occurrences.js";

export const highlightFeature: Feature = {
  capabilities: () => ({ documentHighlightProvider: true }),
  handlers: [
    readHandler("textDocument/documentHighlight", ({ position }, { analysis }) =>
      highlights(analysis, analysis.positions.offsetAt(position)),
    ),
  ],
};

/** Those nearest the cursor are kept. */
const MAX_HIGHLIGHTS = 1000;

function highlights(analysis: Analysis, offset: number): DocumentHighlight[] {
  const spans = occurrencesAt(analysis, offset);
  const centred = countWhile(spans, ({ end }) => end < offset) - MAX_HIGHLIGHTS / 2;
  const first = Math.max(0, Math.min(centred, spans.length - MAX_HIGHLIGHTS));
  return spans
    .slice(first, first + MAX_HIGHLIGHTS)
    .map((span) => ({ range: analysis.positions.rangeOf(span), kind: DocumentHighlightKind.Text }));
}
