import { isMarkdown } from "../../../core/endings.js";
import { type Feature, readHandler } from "../shared/feature.js";
import { occurrencesAt } from "../shared/occurrences.js";
import { targetAt } from "./target.js";

const MAX_REFERENCES = 20_000;

export const referencesFeature: Feature = {
  capabilities: () => ({ referencesProvider: true }),
  handlers: [
    readHandler(
      "textDocument/references",
      async ({ position, context: asked }, context) => {
        const { analysis, uri, schema } = context;
        const offset = analysis.positions.offsetAt(position);
        const target = targetAt(analysis, offset);
        // A key that no schema is about is the document's own.
        const mayBeShared = target && (target.kind !== "key" || schema);
        const withDeclaration = asked?.includeDeclaration !== false;
        const found =
          mayBeShared && (await (await import("./across-files.js")).referencesTo(target, context, withDeclaration));
        // A fence's positions are not those of its file.
        const own = isMarkdown(uri) ? [] : occurrencesAt(analysis, offset);
        return (found || own.map((span) => ({ uri, range: analysis.positions.rangeOf(span) }))).slice(
          0,
          MAX_REFERENCES,
        );
      },
      { needsSchema: true, inFences: true },
    ),
  ],
};
