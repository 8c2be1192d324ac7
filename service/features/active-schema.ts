import { errorIn } from "../config/config-error.js";
import { CONFIG_NAME, isConfigFile } from "../config/config-file.js";
import type { ProjectSettings } from "../config/project.js";
import type { ActiveSchema } from "../schema/schema-set.js";
import { type DocumentContext, type Feature, readHandler } from "./shared/feature.js";

/** The schema that a document is checked against, for an editor to show. Null if it has none. */
export const activeSchemaFeature: Feature = {
  handlers: [readHandler("duper/activeSchema", (_, context) => activeSchema(context), { needsSchema: true })],
};

async function activeSchema({ analysis, schema, project, uri }: DocumentContext): Promise<ActiveSchema | null> {
  const active = await schema?.activeIn(analysis);
  const error = isConfigFile(uri) ? undefined : errorIn(project.file);
  if (!error) return active ?? null;
  const configError = `${CONFIG_NAME} has an error. ${error.reason} ${error.effect}`.trimEnd();
  if (active && !active.isOff) return { ...active, configError };
  if (!active && !mayHideSchema(project)) return null;
  const { location } = error;
  const nothing = { uri: undefined, title: undefined, isLoading: false };
  return { ...nothing, type: active?.type, location, failure: configError, configError, isOff: true };
}

/** Whether the error may be why a file has no schema. */
function mayHideSchema({ file }: ProjectSettings): boolean {
  const { extent, off = [] } = file?.salvage ?? {};
  // A schema that was added with the error is not among the last good settings.
  return extent !== "by part" || off.includes("schemas") || off.includes("types");
}
