import { type Feature, readHandler } from "./shared/feature.js";
import { occurrencesAt } from "./shared/occurrences.js";

const MAX_REFERENCES = 20_000;

/** No occurrence is a declaration, so `includeDeclaration` changes nothing. */
export const referencesFeature: Feature = {
  capabilities: () => ({ referencesProvider: true }),
  handlers: [
    readHandler("textDocument/references", ({ position }, { analysis, uri }) =>
      occurrencesAt(analysis, analysis.positions.offsetAt(position))
        .slice(0, MAX_REFERENCES)
        .map((span) => ({ uri, range: analysis.positions.rangeOf(span) })),
    ),
  ],
};
