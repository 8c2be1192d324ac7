// The commands' way to duper.config.duper and .editorconfig.
import { statSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  type ConfigFile,
  ConfigResolver,
  type ProjectSettings,
  severitiesOf,
  withSeverities,
} from "../service/index.js";
import { Reported, reasonFor, UsageError } from "./command.js";
import { frame, wantsColour } from "./frame.js";
import { nodeSchemaHost } from "./schema-host.js";
import { loadService } from "./wasm.js";

/** The options that every command but `lsp` takes. */
export const CONFIG_OPTIONS = { config: { type: "string" }, "no-config": { type: "boolean" } } as const;

/** From the working folder. */
export const pathOfUri = (uri: string) => relative(".", fileURLToPath(uri));

/** One run sees one state of the project, however long it takes. */
function once<Answer>(ask: (uri: string) => Answer): (uri: string) => Answer {
  const answers = new Map<string, Answer>();
  return (uri) => answers.get(uri) ?? (answers.set(uri, ask(uri)).get(uri) as Answer);
}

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
    const { read, stamp, realFolder } = nodeSchemaHost;
    this.#resolver = new ConfigResolver(
      { read, stamp: once(stamp), realFolder: realFolder && once(realFolder) },
      {
        analyse: async (text) => (await loadService()).analyse(text, false, "duper"),
        config: none ? false : config && pathToFileURL(config).href,
      },
    );
  }

  /** The file need not exist. A folder's path ends in a slash. */
  async settingsOf(path: string): Promise<ProjectSettings> {
    const settings = await this.#resolver.resolve(pathToFileURL(path).href);
    if (settings.file && !this.#used.has(settings.file)) this.#used.set(settings.file, settings);
    return settings;
  }

  /**
   * Prints what is wrong in the configurations used so far, and ends the run if that is an error. Call it before writing
   * anything. The warnings of a file that `willBeChecked` are left for then.
   */
  vet(willBeChecked: (path: string) => boolean = () => false): void {
    const broken = [...this.#used.keys()].filter(({ hasError }) => hasError);
    for (const [file, { layers }] of this.#used) {
      const path = pathOfUri(file.uri);
      if (broken.length === 0 && willBeChecked(path)) continue;
      for (const diagnostic of withSeverities(file.diagnostics, severitiesOf(layers))) {
        const matters = diagnostic.severity === "error" || diagnostic.code === "unknown-setting";
        if (matters) process.stderr.write(frame(path, file, diagnostic, wantsColour(process.stderr)));
      }
    }
    const paths = broken.map(({ uri }) => pathOfUri(uri)).join(" and ");
    if (paths) throw new Reported(`Nothing was done: correct ${paths} first, or pass --no-config.`);
  }
}
