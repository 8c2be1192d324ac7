// Makes a module of a .duper file, for Node and for bundlers. It checks the file first, as `duper check` does.
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { asModule } from "../core/data/javascript.js";
import { parseLossless } from "../core/index.js";
import {
  type Analysis,
  ConfigResolver,
  isConfigFile,
  type RatedDiagnostic,
  type SchemaChecker,
  type SchemaHost,
  type Service,
  severitiesOf,
} from "../service/index.js";
import { frame } from "./frame.js";
import { contains } from "./repository.js";
import { nodeSchemaHost } from "./schema-host.js";
import { isFailure, reported } from "./schemas.js";
import { analyseFile } from "./source.js";
import { loadService } from "./wasm.js";

export interface Report {
  code: string;
  message: string;
  /** An absolute path. It is a configuration's if that has an error. */
  file: string;
  /** From 1. */
  line: number;
  /** From 0. */
  column: number;
  lineText: string;
  /** All of that, as `duper check` prints it. */
  frame: string;
}

export interface Imported {
  /** Undefined if there are errors. */
  code: string | undefined;
  errors: Report[];
  warnings: Report[];
  /** The configurations and schemas that bear on the result, and those that would if they existed. */
  dependencies: { path: string; exists: boolean }[];
}

/** It may serve a watcher for days: before each file, it looks whether any configuration or schema has changed. */
export class Importer {
  /** Whether each file exists, by path. One list serves all modules, since a needless rebuild costs little. */
  readonly #dependencies = new Map<string, boolean>();
  readonly #resolver: ConfigResolver;
  readonly #checker: SchemaChecker;

  static async create(trustedHosts: string[]): Promise<Importer> {
    return new Importer(await loadService(), trustedHosts);
  }

  private constructor(
    private readonly service: Service,
    trustedHosts: string[],
  ) {
    const host: SchemaHost = { ...nodeSchemaHost, stamp: (uri) => this.#stampAndNote(uri) };
    this.#resolver = new ConfigResolver(host, { analyse: (text) => service.analyse(text, false, "duper") });
    this.#checker = service.schemaChecker(host, {
      schema: undefined,
      trustedHosts,
      advice: (name) => `To allow it, list ${name} in the trustedHosts option of a bundler's plugin.`,
    });
  }

  /** `runtime` is the specifier of `duper-tools/runtime`, as seen from the file. */
  async import(path: string, runtime: string): Promise<Imported> {
    const uri = pathToFileURL(path).href;
    const settings = await this.#resolver.resolve(uri);
    const severities = severitiesOf(settings.layers);
    const { file: config } = settings;
    if (config?.hasError)
      return this.#result(
        undefined,
        fileURLToPath(config.uri),
        config,
        reported(config, config.diagnostics, severities),
      );
    await this.#checker.refresh();
    const analysis = await analyseFile(this.service, { path, name: path }, false);
    const diagnostics = reported(analysis, await this.#checker.diagnosticsOf(uri, analysis, settings), severities);
    const code = diagnostics.some(isFailure) ? undefined : asModule(parseLossless(analysis.text), runtime);
    return this.#result(code, path, analysis, diagnostics);
  }

  #result(code: string | undefined, path: string, source: Analysis, diagnostics: RatedDiagnostic[]): Imported {
    const reportOf = (diagnostic: RatedDiagnostic) => report(path, source, diagnostic);
    return {
      code,
      errors: diagnostics.filter(isFailure).map(reportOf),
      warnings: diagnostics.filter(({ severity }) => severity === "warning").map(reportOf),
      dependencies: Array.from(this.#dependencies, ([path, exists]) => ({ path, exists })),
    };
  }

  async #stampAndNote(uri: string): Promise<string> {
    const stamp = await nodeSchemaHost.stamp(uri);
    if (!uri.startsWith("file:") || uri.endsWith("/.editorconfig")) return stamp;
    const [path, exists] = [fileURLToPath(uri), stamp !== "missing"];
    // The search for a configuration climbs to the root of the disk, which no watcher should be given.
    if (exists || !isConfigFile(uri) || contains(process.cwd(), path)) this.#dependencies.set(path, exists);
    else this.#dependencies.delete(path);
    return stamp;
  }
}

function report(file: string, source: Analysis, diagnostic: RatedDiagnostic): Report {
  const { line, character } = source.positions.positionAt(diagnostic.start);
  const { start, end } = source.positions.lineSpan(line);
  return {
    code: diagnostic.code,
    message: diagnostic.message,
    file,
    line: line + 1,
    column: character,
    lineText: source.text.slice(start, end),
    frame: frame(relative(".", file), source, diagnostic, false).trimEnd(),
  };
}
