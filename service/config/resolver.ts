// Finds what a project's files say of one file. The server and every command ask here, so that they agree.

import { diagnose, isError } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import { folderOf, foldersAbove } from "../text/uris.js";
import { isOverLimit, OVER_GLOB_LIMIT } from "./braces.js";
import { CONFIG_NAME, readConfig } from "./config-file.js";
import { EDITORCONFIG_NAME, type EditorConfig, parseEditorConfig } from "./editorconfig.js";
import { withAncestors } from "./inheritance.js";
import { type ConfigFile, NO_PROJECT, type ProjectSettings, type Scope, settingsIn } from "./project.js";
import { salvaged } from "./salvage.js";

/** What the resolver needs from the world outside. Addresses are URIs. */
export interface ConfigHost {
  /** Throws an error whose message says why not, in a few lower-case words. */
  read(uri: string): Promise<Uint8Array>;
  /** Changes whenever the file does, and is "missing" if there is none. Never throws. */
  stamp(uri: string): Promise<string>;
  /** A folder's address with no symlink in it. Never throws. */
  realFolder?(uri: string): Promise<string>;
  /** An address in the letter case that it has on disk, where any other leads there too. Never throws. */
  trueCase?(uri: string): string;
}

export interface ResolverOptions {
  /** Asked for only when there is a file to read, so that a command that has no parser need not load one. */
  analyse(text: string): Analysis | Promise<Analysis>;
  /** The URI of a file to use in place of the nearest duper.config.duper, or false for none. */
  config?: string | false;
  /** Called when a file that was looked for before is found to have changed. */
  onChange?(): void;
  /** Called for an .editorconfig, or a section of one, that is not used. `reason` is in lower case. */
  onPassedOver?(uri: string, reason: string): void;
  /** Look at each file and folder only once, so that a command sees one state of the project however long it runs. */
  snapshot?: boolean;
  /** Go on using what is sound, or last was, in a configuration that has an error. */
  salvages?: boolean;
}

/** Outside a snapshot, it looks at every file's stamp on every call, so that what it has parsed is never stale. */
export class ConfigResolver {
  readonly #known = new Map<string, { stamp: string; parsed: Promise<unknown> | undefined }>();
  readonly #snapshot = new Map<string, Promise<Scope[]>>();

  constructor(
    private readonly host: ConfigHost,
    private readonly options: ResolverOptions,
  ) {}

  /**
   * The file need not exist. A folder's URI ends in a slash. Calls that are given the same `seen` look at each folder
   * only once.
   */
  async resolve(typed: string, seen = this.options.snapshot ? this.#snapshot : undefined): Promise<ProjectSettings> {
    const uri = this.host.trueCase?.(typed) ?? typed;
    const folder = folderOf(uri) ?? "";
    const scopes = seen?.get(folder) ?? this.#scopesOf(uri);
    seen?.set(folder, scopes);
    const found: ProjectSettings[] = [];
    for (const scope of await scopes) {
      if (!scope.file && scope.editorConfigs.length === 0) continue;
      found.push(settingsIn(scope, scope.folder + uri.slice(folder.length), await import("./globs.js")));
    }
    return found.find(({ file }) => file) ?? found.find(({ layers }) => layers.length > 0) ?? NO_PROJECT;
  }

  /** A file has the same settings by whichever link its folder is reached, unless only the link is in a project. */
  async #scopesOf(uri: string): Promise<Scope[]> {
    const places = new Set([await withRealFolder(this.host, uri), uri]);
    return Promise.all(
      [...places].map(foldersAbove).map(async (folders) => {
        const [file, editorConfigs] = await Promise.all([this.#nearestConfig(folders), this.#editorConfigs(folders)]);
        return { folder: folders[0] ?? "", file, editorConfigs };
      }),
    );
  }

  async #nearestConfig(folders: string[]): Promise<ConfigFile | undefined> {
    const { config } = this.options;
    if (config === false) return undefined;
    for (const uri of config
      ? [await withRealFolder(this.host, config)]
      : folders.map((folder) => folder + CONFIG_NAME)) {
      const file = await this.#configAt(uri);
      if (file) return withAncestors(file, async (parent) => this.#configAt(await withRealFolder(this.host, parent)));
    }
    return undefined;
  }

  #configAt(uri: string): Promise<ConfigFile | undefined> {
    return this.#parsed<ConfigFile>(uri, (earlier) => this.#readConfig(uri, earlier));
  }

  async #readConfig(uri: string, earlier: Promise<ConfigFile> | undefined): Promise<ConfigFile> {
    const { config, analysis } = readConfig(await this.#analyse(uri));
    const hasError = analysis.diagnostics.some(isError);
    const file = { ...analysis, uri, config: hasError ? {} : config, hasError };
    return hasError && this.options.salvages ? { ...file, ...salvaged(analysis, config, await earlier) } : file;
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

  async #editorConfigs(folders: string[]): Promise<Scope["editorConfigs"]> {
    const all: Scope["editorConfigs"] = [];
    for (const folder of folders) {
      const file = folder + EDITORCONFIG_NAME;
      const found = await this.#parsed(file, () => this.#readEditorConfig(file));
      if (found) all.push({ ...found, folder });
      if (found?.root) break;
    }
    return all;
  }

  /** Editors pass over one that they cannot read. */
  async #readEditorConfig(uri: string): Promise<EditorConfig> {
    const { onPassedOver } = this.options;
    const bytes = await this.host.read(uri).catch((error: Error) => void onPassedOver?.(uri, error.message));
    const config = parseEditorConfig(new TextDecoder().decode(bytes));
    const sections = config.sections.filter(({ glob, line }) => {
      if (!isOverLimit(glob)) return true;
      onPassedOver?.(uri, `only its section on line ${line}, which is ${OVER_GLOB_LIMIT}`);
      return false;
    });
    return { ...config, sections };
  }

  /** Undefined if there is no such file. */
  async #parsed<Parsed>(
    uri: string,
    parse: (earlier?: Promise<Parsed>) => Promise<Parsed>,
  ): Promise<Parsed | undefined> {
    const stamp = (this.options.snapshot && this.#known.get(uri)?.stamp) || (await this.host.stamp(uri));
    const known = this.#known.get(uri);
    const earlier = known?.parsed as Promise<Parsed> | undefined;
    if (known?.stamp === stamp) return earlier;
    const parsed = stamp === "missing" ? undefined : parse(earlier);
    this.#known.set(uri, { stamp, parsed });
    if (known) this.options.onChange?.();
    return parsed;
  }
}

/** A link to a file counts where it stands, so only its folder is followed. */
export async function withRealFolder(host: ConfigHost, typed: string): Promise<string> {
  const uri = host.trueCase?.(typed) ?? typed;
  const folder = folderOf(uri);
  return folder && host.realFolder ? (await host.realFolder(folder)) + uri.slice(folder.length) : uri;
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    throw new Error("it is not UTF-8");
  }
}
