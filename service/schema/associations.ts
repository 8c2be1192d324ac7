import { minimatch } from "minimatch";
import type { Reference } from "./reference.js";
import { mayRefer, pathOf, resolveLocation } from "./uris.js";

/** The first entry of the `schemas` setting that matches. Globs and paths start at the document's workspace folder. */
export function configuredReference(
  schemas: Record<string, unknown>,
  documentUri: string,
  folders: string[],
  workspaceTrusted: boolean,
): Reference | undefined {
  const path = pathOf(documentUri);
  const folder = folders
    .map((uri) => uri.replace(/\/?$/, "/"))
    .filter((uri) => path.startsWith(pathOf(uri)))
    .sort((a, b) => b.length - a.length)[0];
  const relative = folder ? path.slice(pathOf(folder).length) : undefined;
  for (const [glob, schema] of Object.entries(schemas)) {
    if (!matchesGlob(glob, path, relative)) continue;
    const base = folder ?? documentUri;
    if (typeof schema === "string") {
      const uri = resolveLocation(schema, base);
      // Opening a network path hands the user's Windows credentials to its host.
      if (!uri || workspaceTrusted || mayRefer(base, uri)) return { uri };
      return {
        uri: undefined,
        refusal: "The setting duper.schemas cannot name a network path in a workspace that is not trusted.",
      };
    }
    if (schema !== null)
      return { uri: resolveLocation("duper.schemas", base) ?? "settings:/duper.schemas", inline: schema };
  }
  return undefined;
}

function matchesGlob(glob: string, path: string, inFolder: string | undefined): boolean {
  const pattern = glob.replace(/^\.?\//, "");
  if (!pattern) return false;
  const matches = (form: string, subject: string) => minimatch(subject, form, { dot: true });
  // With no slash in the glob, or no folder to start from, it may match at any depth.
  if (inFolder === undefined || !glob.includes("/")) return matches(`**/${pattern}`, path.replace(/^\//, ""));
  return matches(pattern, inFolder) || (glob.startsWith("/") && matches(glob, path));
}
