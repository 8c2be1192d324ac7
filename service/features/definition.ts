import { type Feature, readHandler } from "./shared/feature.js";

/** Leads from a key or a value into the file of its schema. */
export const definitionFeature: Feature = {
  capabilities: () => ({ definitionProvider: true }),
  handlers: [
    readHandler(
      "textDocument/definition",
      async ({ position }, { analysis, schema, run }) =>
        (await schema?.definitionsAt(analysis, analysis.positions.offsetAt(position), run)) ?? [],
      { needsSchema: true },
    ),
  ],
};
