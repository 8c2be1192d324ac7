// Which documents hold schemas. This runs for every file, so it loads nothing of the engine.
import { isMarkdown } from "../../../core/endings.js";
import type { Analysis } from "../../analysis/document.js";
import { isConfigFile } from "../../config/config-file.js";
import { chainOf } from "../../config/inheritance.js";
import { type Loader, layerWith } from "../../config/layers.js";
import type { ConfigFile, ProjectSettings } from "../../config/project.js";
import { entryOf, type Node, type Tree, unwrap } from "../../syntax/tree.js";
import { pathOf } from "../../text/uris.js";
import { referencesUnder } from "../associations.js";
import { isRemote, type SchemaHost } from "../shared/host.js";
import { memoized } from "../shared/memoized.js";
import { type Reference, referenceIn } from "../shared/reference.js";

/** Whether a file says that it is a schema, by its name or its `"$schema"`. */
export function looksLikeSchema(tree: Tree, uri: string): boolean {
  if (isMarkdown(uri) || tree.lineDelimited) return false;
  return (
    /\.schema\.(?:duper|json)$/i.test(uri) || /^https?:\/\/json-schema\.org\//.test(referenceIn(tree, uri)?.uri ?? "")
  );
}

/** Those of a configuration's schemas, and of the ones that it extends, that are local files. */
export function localSchemasOf(file: ConfigFile | undefined): Reference[] {
  return chainOf(file)
    .flatMap((one) => [...referencesUnder("types", one).values(), ...referencesUnder("schemas", one).values()])
    .filter(({ uri, inline }) => uri && inline === undefined && !isRemote(uri));
}

/** A file that a pointer leads into may be of any kind, such as an OpenAPI document, unless it leads to a definition. */
const namedBy = memoized(
  (file: ConfigFile) =>
    new Set(
      localSchemasOf(file)
        .filter(({ uri = "" }) => !/#\/(?!(?:\$|%24)defs\/|definitions\/|properties\/)/.test(uri))
        .map(({ uri = "" }) => pathOf(uri)),
    ),
);

export function isSchemaFile(tree: Tree, uri: string, { file }: ProjectSettings): boolean {
  const isNamed = file && namedBy(file).size > 0 && namedBy(file).has(pathOf(uri));
  return !isConfigFile(uri) && (isNamed || looksLikeSchema(tree, uri));
}

/** No program loads a schema or a configuration with the project's loader. */
export function loaderFor(tree: Tree, uri: string, project: ProjectSettings): Loader {
  const { loader = "json" } = layerWith(project.layers, "loader") ?? {};
  return loader === "json" || isConfigFile(uri) || isSchemaFile(tree, uri, project) ? "json" : loader;
}

/** The values under `types` and `schemas` of a configuration: each a path, or a schema. */
export function schemaEntriesOf({ text, root }: Tree): Node[] {
  const settings = root.children
    .slice(0, 1)
    .flatMap((value) => ["types", "schemas"].flatMap((name) => entryOf(text, value, name) ?? []));
  return settings.flatMap((setting) => unwrap(setting).children.filter(({ key }) => key));
}

/** Where schemas stand in a document, if any do. */
export function schemaRootsOf(tree: Tree, uri: string, project: ProjectSettings): Node[] {
  if (isConfigFile(uri)) return schemaEntriesOf(tree);
  return isSchemaFile(tree, uri, project) ? tree.root.children.slice(0, 1) : [];
}

/** An analysis with the warnings about the schemas that are written or named in it. */
export async function withSchemaWarnings(
  analysis: Analysis,
  uri: string,
  project: ProjectSettings,
  host: SchemaHost,
): Promise<Analysis> {
  const roots = schemaRootsOf(analysis, uri, project);
  const found = roots.length > 0 ? await (await import("./warnings.js")).warningsIn(analysis, uri, roots, host) : [];
  // An open configuration has been analysed alone. Its unsaved text may no longer have the error.
  const { extendsError, text, uri: configUri = "" } = project.file ?? {};
  if (
    extendsError &&
    isConfigFile(uri) &&
    pathOf(configUri) === pathOf(uri) &&
    text?.replace(/^\uFEFF/, "") === analysis.text.replace(/^\uFEFF/, "")
  )
    found.push(extendsError);
  if (found.length === 0) return analysis;
  return { ...analysis, diagnostics: analysis.diagnostics.concat(found).sort((a, b) => a.start - b.start) };
}
