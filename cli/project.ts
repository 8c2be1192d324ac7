// The commands' way to duper.config.duper and .editorconfig.
import { statSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isError } from "../core/diagnostic.js";
import {
  type ConfigFile,
  ConfigResolver,
  type ProjectSettings,
  severitiesOf,
  withIgnores,
  withSeverities,
} from "../service/index.js";
import { passOver, Reported, reasonFor, UsageError } from "./command.js";
import { frame, wantsColour } from "./frame.js";
import { schemaHostWith } from "./schema-host.js";
import { loadService } from "./wasm.js";

/** The options that every command but `lsp` takes. */
export const CONFIG_OPTIONS = { config: { type: "string" }, "no-config": { type: "boolean" } } as const;

/** From the working folder. */
export const pathOfUri = (uri: string) => relative(".", fileURLToPath(uri));

export class Project {
  readonly #resolver: ConfigResolver;
  readonly #used = new Map<ConfigFile, ProjectSettings>();

  constructor({ config, "no-config": none }: { config?: string; "no-config"?: boolean }) {
    if (config !== undefined && none) throw new UsageError("Give either --config or --no-config, not both.");
    try {
      if (config !== undefined) statSync(config);
    } catch (error) {
      throw new UsageError(`Cannot read the configuration ${config}: ${reasonFor(error)}.`);
    }
    const named = config && pathToFileURL(config).href;
    this.#resolver = new ConfigResolver(schemaHostWith({ named }), {
      analyse: async (text) => (await loadService()).analyse(text, false, "duper"),
      config: none ? false : named,
      snapshot: true,
      onPassedOver: (uri, reason) => passOver(pathOfUri(uri), reason),
    });
  }

  /** The file need not exist. A folder's path ends in a slash. */
  async settingsOf(path: string): Promise<ProjectSettings> {
    const settings = await this.#resolver.resolve(pathToFileURL(path).href);
    if (settings.file && !this.#used.has(settings.file)) this.#used.set(settings.file, settings);
    return settings;
  }

  /** The errors and unknown keys of the configurations used so far. */
  get diagnostics() {
    return [...this.#used].flatMap(([file, { layers }]) =>
      withSeverities(withIgnores(file), severitiesOf(layers))
        .filter((diagnostic) => isError(diagnostic) || diagnostic.code === "unknown-setting")
        .map((diagnostic) => ({ path: pathOfUri(file.uri), file, diagnostic })),
    );
  }

  /**
   * Prints those diagnostics, and ends the run if one is an error. Call it before writing anything. The warnings of a
   * file that `willBeChecked` are left for then.
   */
  vet(willBeChecked: (path: string) => boolean = () => false): void {
    const { diagnostics } = this;
    const broken = new Set(diagnostics.flatMap(({ path, file }) => (file.hasError ? [path] : [])));
    for (const { path, file, diagnostic } of diagnostics) {
      if (broken.size > 0 || !willBeChecked(path))
        process.stderr.write(frame(path, file, diagnostic, wantsColour(process.stderr)));
    }
    if (broken.size > 0) throw new Reported(`Nothing was done: correct ${[...broken].join(" and ")} first.`);
  }
}
