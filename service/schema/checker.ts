import type { Diagnostic } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import { finish } from "../budget/steps.js";
import { isConfigFile, readConfig } from "../config/config-file.js";
import type { ProjectSettings } from "../config/project.js";
import { DEFAULT_TRUSTED_HOSTS } from "../config/settings.js";
import type { DuperParser } from "../syntax/parser.js";
import { resolveLocation } from "../text/uris.js";
import { referenceFor, typesFor } from "./associations.js";
import { loaderFor, withSchemaWarnings } from "./authoring/roles.js";
import type { SchemaSet } from "./schema-set.js";
import { isRemote, type SchemaHost, type Trust } from "./shared/host.js";
import { SchemaStore } from "./store.js";

export interface CheckerOptions extends Pick<Trust, "advice"> {
  /** A schema for every file, whatever the file names: a path or URL, and the URI that a path starts from. */
  schema: { location: string; base: string } | undefined;
  /** Trusted beside the default hosts, and the host of `schema`. */
  trustedHosts: string[];
}

/** Validates files that are not being edited, as a command does. It loads each schema once, and waits for downloads. */
export class SchemaChecker {
  readonly #store: SchemaStore;
  readonly #forced: { uri: string | undefined } | undefined;

  constructor(parser: DuperParser, host: SchemaHost, { schema, trustedHosts, advice }: CheckerOptions) {
    this.#forced = schema && { uri: resolveLocation(schema.location, schema.base) };
    const uri = this.#forced?.uri;
    const hosts = [...DEFAULT_TRUSTED_HOSTS, ...trustedHosts, ...(uri && isRemote(uri) ? [new URL(uri).host] : [])];
    this.#store = new SchemaStore({ parser, host, run: finish, trust: { hosts, downloads: true, advice } });
  }

  /** Why the schema in the options cannot be used, if there is one and it cannot. */
  async failure(): Promise<string | undefined> {
    const schema = this.#forced && this.#store.for(this.#forced);
    await schema?.loaded;
    return schema?.failure ?? schema?.resolved?.misnaming;
  }

  /** A file's own diagnostics, with those of its schema and its project's types. */
  async diagnosticsOf(uri: string, own: Analysis, project: ProjectSettings): Promise<Diagnostic[]> {
    const read = isConfigFile(uri) ? readConfig(own).analysis : own;
    const analysis = await withSchemaWarnings(read, uri, project, this.#store.context.host);
    if (isConfigFile(uri)) return analysis.diagnostics;
    const schemas = await this.schemasOf(uri, analysis, project);
    return schemas.merged(analysis, finish(schemas.validate(analysis)));
  }

  /** Those that the file uses have loaded, or have failed to. */
  async schemasOf(uri: string, analysis: Analysis, project: ProjectSettings): Promise<SchemaSet> {
    const reference = this.#forced ?? (await referenceFor(analysis, uri, project));
    const schemas = this.#store.setFor(reference, typesFor(uri, project), loaderFor(analysis, uri, project));
    await Promise.all(schemas.usedBy(analysis).map(({ loaded }) => loaded));
    return schemas;
  }

  /** Forgets the schemas that have changed since they were loaded. */
  async refresh(): Promise<void> {
    for (const schema of this.#store.all()) if (await schema.isStale()) this.#store.drop(schema);
  }
}
