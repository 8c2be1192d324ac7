// What the files that the resolver has found say of one file.
import type { Diagnostic } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import { folderOf, pathFrom } from "../text/uris.js";
import type { Config } from "./config-file.js";
import { EDITORCONFIG_NAME, type EditorConfig, editorConfigLayers, type Properties } from "./editorconfig.js";
import type * as GlobsModule from "./globs.js";
import type { Layer } from "./layers.js";

/** Passed in, since only a project that has a configuration loads them. */
type Globs = typeof GlobsModule;

export interface ConfigFile extends Analysis {
  uri: string;
  /** If the file has an error, it is empty, or else what was salvaged. An entry that is off has no schema. */
  config: Config;
  hasError: boolean;
  salvage?: Salvage;
  /** The one that it extends. `config` has only its own settings. */
  parent?: ConfigFile;
  /** Among its diagnostics: why that one cannot be used. */
  extendsError?: Diagnostic;
}

/** How the settings that an editor uses differ from a file that has an error. */
export interface Salvage {
  /**
   * If the file's structure is certain, it is taken `by part`. If not, the `last good` settings stay whole. With none
   * of those, the reading is `partial`, and may lack settings that neither list names.
   */
  extent: "by part" | "last good" | "partial";
  /** The parts that keep an earlier value, such as `types.Port`. */
  stale: string[];
  /** Those that have none. */
  off: string[];
  /** The version of the file that each earlier entry of `schemas` and `types` was read from. */
  origins: ReadonlyMap<object, Analysis>;
}

/** An entry of `schemas`. */
export interface Association {
  glob: string;
  /** A path, a URL or the schema itself. */
  schema: unknown;
  /** The URI of the file that holds the entry. */
  file: string;
}

/** What a project says of one file or folder. */
export interface ProjectSettings {
  /** The duper.config.duper that applies. Nothing may be formatted or written while it `hasError`. */
  file: ConfigFile | undefined;
  /** The strongest first. */
  layers: Layer[];
  association: Association | undefined;
  excluded: boolean;
  /** The URI of the configuration that says so. */
  excludedBy?: string;
  /** Whether folder walks take Markdown files. */
  markdown: boolean;
}

/** Whether an editor may change a file unasked, as it does on save. */
export const mayRewrite = ({ excluded, file }: ProjectSettings) => !excluded && !file?.hasError;

export const NO_PROJECT: ProjectSettings = {
  file: undefined,
  layers: [],
  association: undefined,
  excluded: false,
  markdown: false,
};

/** The files that govern what one folder holds. */
export interface Scope {
  folder: string;
  file: ConfigFile | undefined;
  /** The nearest first. */
  editorConfigs: (EditorConfig & { folder: string })[];
}

export function settingsIn({ file, editorConfigs }: Scope, uri: string, globs: Globs): ProjectSettings {
  const weaker = { ...NO_PROJECT, layers: editorConfigLayers(propertiesOf(uri, editorConfigs, globs)) };
  const over = (own: ConfigFile | undefined): ProjectSettings =>
    own ? withConfig(over(own.parent), own, uri, globs) : weaker;
  return over(file);
}

/** Lays one configuration over what weaker ones say. Its globs start at its own folder. */
function withConfig(weaker: ProjectSettings, file: ConfigFile, uri: string, globs: Globs): ProjectSettings {
  const { overrides = [], schemas = [], exclude = [], markdown = weaker.markdown } = file.config;
  const layers = [layerOf(file.config, { file: file.uri }), ...weaker.layers];
  const path = pathFrom(folderOf(file.uri) ?? "", uri);
  // No glob reaches a file outside the folder, as one under --config or `extends` may be.
  if (!path) return { ...weaker, file, layers, markdown };
  overrides.forEach((override, index) => {
    const source = { file: file.uri, part: `overrides[${index}]` };
    if (globs.matchesGlobs(override.files ?? [], path)) layers.unshift(layerOf(override, source));
  });
  const entry = schemas.find(([glob]) => globs.matchesGlob(glob, path));
  const association = entry ? { glob: entry[0], schema: entry[1], file: file.uri } : weaker.association;
  // What a weaker one excludes is as if this list began with it, so that a `!` here takes it back.
  const excluded = globs.excludes(weaker.excluded ? ["**", ...exclude] : exclude, path);
  return {
    file,
    layers,
    association,
    excluded,
    excludedBy: excluded ? (weaker.excludedBy ?? file.uri) : undefined,
    markdown,
  };
}

function propertiesOf(uri: string, editorConfigs: Scope["editorConfigs"], { matchesSection }: Globs): Properties {
  const properties: Properties = new Map();
  for (const { folder, sections } of editorConfigs) {
    const path = pathFrom(folder, uri) ?? "";
    for (const section of sections.toReversed()) {
      if (!matchesSection(section.glob, path)) continue;
      for (const [name, value] of section.properties)
        if (!properties.has(name)) properties.set(name, { value, file: folder + EDITORCONFIG_NAME });
    }
  }
  return properties;
}

function layerOf(
  { format = {}, diagnostics, loader }: Pick<Config, "format" | "diagnostics" | "loader">,
  source: Layer["source"],
): Layer {
  const { indent, lineWidth, trailingCommas } = format;
  const unit = typeof indent === "number" ? " ".repeat(indent) : indent && "\t";
  return { source, indent: unit, lineWidth, trailingCommas, severities: diagnostics?.severity, loader };
}
