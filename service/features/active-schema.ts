import { type Feature, readHandler } from "./shared/feature.js";

/** The schema that a document is checked against, for an editor to show. Null if it has none. */
export const activeSchemaFeature: Feature = {
  handlers: [
    readHandler("duper/activeSchema", async (_, { analysis, schema }) => (await schema?.activeIn(analysis)) ?? null, {
      needsSchema: true,
    }),
  ],
};
