// Finds what a project's files say of one file. The server and every command ask here, so that they agree.
import { diagnose, isError } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import { foldersAbove, pathFrom } from "../text/uris.js";
import { CONFIG_NAME, type Config, readConfig } from "./config-file.js";
import { EDITORCONFIG_NAME, editorConfigLayers, type Properties, parseEditorConfig } from "./editorconfig.js";
import type { Layer } from "./layers.js";

/** What the resolver needs from the world outside. Addresses are URIs. */
export interface ConfigHost {
  /** Throws an error whose message says why not, in a few lower-case words. */
  read(uri: string): Promise<Uint8Array>;
  /** Changes whenever the file does, and is "missing" if there is none. Never throws. */
  stamp(uri: string): Promise<string>;
  /** A folder's address with no symlink in it. Never throws. */
  realFolder?(uri: string): Promise<string>;
}

export interface ResolverOptions {
  /** Asked for only when there is a file to read, so that a command that has no parser need not load one. */
  analyse(text: string): Analysis | Promise<Analysis>;
  /** The URI of a file to use in place of the nearest duper.config.duper, or false for none. */
  config?: string | false;
  /** Called when a file that was looked for before is found to have changed. */
  onChange?(): void;
}

export interface ConfigFile extends Analysis {
  uri: string;
  /** Empty if the file has an error. */
  config: Config;
  hasError: boolean;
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
  /** Whether folder walks take Markdown files. */
  markdown: boolean;
}

/** Whether an editor may change a file unasked, as it does on save. */
export const mayRewrite = ({ excluded, file }: ProjectSettings) => !excluded && !file?.hasError;

const NO_PROJECT: ProjectSettings = {
  file: undefined,
  layers: [],
  association: undefined,
  excluded: false,
  markdown: false,
};

/** Looks at every file's stamp on every call, so that what it has parsed is never stale. */
export class ConfigResolver {
  readonly #known = new Map<string, { stamp: string; parsed: Promise<unknown> | undefined }>();

  constructor(
    private readonly host: ConfigHost,
    private readonly options: ResolverOptions,
  ) {}

  /** The file need not exist. A folder's URI ends in a slash. */
  async resolve(uri: string): Promise<ProjectSettings> {
    // A file has the same settings by whichever link its folder is reached, unless only the link is in a project.
    const places = new Set([await withRealFolder(this.host, uri), uri]);
    const found = await Promise.all([...places].map((place) => this.#resolveAt(place)));
    return found.find(({ file }) => file) ?? found.find(({ layers }) => layers.length > 0) ?? NO_PROJECT;
  }

  async #resolveAt(uri: string): Promise<ProjectSettings> {
    const folders = foldersAbove(uri);
    const [file, weaker] = await Promise.all([this.#nearestConfig(folders), this.#editorConfigLayers(uri, folders)]);
    if (!file) return { ...NO_PROJECT, layers: weaker };
    const { excludes, matchesGlob, matchesGlobs } = await import("./globs.js");
    const { overrides = [], schemas = [], exclude = [], markdown = false } = file.config;
    const own = [layerOf(file.config, { file: file.uri })];
    const path = pathFrom(foldersAbove(file.uri)[0] ?? "", uri);
    // A file that --config is used on may lie outside its folder, where no glob reaches.
    if (!path) return { ...NO_PROJECT, file, layers: [...own, ...weaker], markdown };
    overrides.forEach((override, index) => {
      const source = { file: file.uri, part: `overrides[${index}]` };
      if (matchesGlobs(override.files ?? [], path)) own.unshift(layerOf(override, source));
    });
    const entry = schemas.find(([glob]) => matchesGlob(glob, path));
    const association = entry && { glob: entry[0], schema: entry[1], file: file.uri };
    return { file, layers: [...own, ...weaker], association, excluded: excludes(exclude, path), markdown };
  }

  async #nearestConfig(folders: string[]): Promise<ConfigFile | undefined> {
    const { config } = this.options;
    if (config === false) return undefined;
    for (const uri of config
      ? [await withRealFolder(this.host, config)]
      : folders.map((folder) => folder + CONFIG_NAME)) {
      const file = await this.#parsed(uri, () => this.#readConfig(uri));
      if (file) return file;
    }
    return undefined;
  }

  async #readConfig(uri: string): Promise<ConfigFile> {
    const { config, analysis } = readConfig(await this.#analyse(uri));
    const hasError = analysis.diagnostics.some(isError);
    return { ...analysis, uri, config: hasError ? {} : config, hasError };
  }

  async #analyse(uri: string): Promise<Analysis> {
    const { analyse } = this.options;
    return this.host
      .read(uri)
      .then(decode)
      .then(analyse, async (error: Error) => {
        const message = `This file cannot be read: ${error.message}.`;
        return { ...(await analyse("")), diagnostics: [diagnose("invalid-setting", { start: 0, end: 0 }, message)] };
      });
  }

  async #editorConfigLayers(uri: string, folders: string[]): Promise<Layer[]> {
    const properties: Properties = new Map();
    for (const folder of folders) {
      const file = folder + EDITORCONFIG_NAME;
      // Editors pass over one that they cannot read.
      const read = () => this.host.read(file).catch(() => new Uint8Array());
      const found = await this.#parsed(file, async () => parseEditorConfig(new TextDecoder().decode(await read())));
      if (!found) continue;
      const { matchesSection } = await import("./globs.js");
      for (const section of found.sections.toReversed()) {
        if (!matchesSection(section.glob, pathFrom(folder, uri) ?? "")) continue;
        for (const [name, value] of section.properties)
          if (!properties.has(name)) properties.set(name, { value, file });
      }
      if (found.root) break;
    }
    return editorConfigLayers(properties);
  }

  /** Undefined if there is no such file. */
  async #parsed<Parsed>(uri: string, parse: () => Promise<Parsed>): Promise<Parsed | undefined> {
    const stamp = await this.host.stamp(uri);
    const known = this.#known.get(uri);
    if (known?.stamp === stamp) return known.parsed as Promise<Parsed> | undefined;
    const parsed = stamp === "missing" ? undefined : parse();
    this.#known.set(uri, { stamp, parsed });
    if (known) this.options.onChange?.();
    return parsed;
  }
}

/** A link to a file counts where it stands, so only its folder is followed. */
export async function withRealFolder(host: ConfigHost, uri: string): Promise<string> {
  const [folder] = foldersAbove(uri);
  return folder && host.realFolder ? (await host.realFolder(folder)) + uri.slice(folder.length) : uri;
}

function layerOf({ format = {}, diagnostics }: Pick<Config, "format" | "diagnostics">, source: Layer["source"]): Layer {
  const { indent, lineWidth, trailingCommas } = format;
  const unit = typeof indent === "number" ? " ".repeat(indent) : indent && "\t";
  return { source, indent: unit, lineWidth, trailingCommas, severities: diagnostics?.severity };
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new Error("it is not UTF-8");
  }
}
