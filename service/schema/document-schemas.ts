import type { Analysis } from "../analysis/document.js";
import { inSlices, type Steps } from "../budget/steps.js";
import { CONFIG_SCHEMA, isConfigFile, LATEST_DRAFT } from "../config/config-file.js";
import type { ProjectSettings } from "../config/project.js";
import type { Settings } from "../config/settings.js";
import type { DuperParser } from "../syntax/parser.js";
import { isSameFile } from "../text/uris.js";
import { type EditorSchemas, referenceFor, typesFor } from "./associations.js";
import { isSchemaFile, loaderFor, localSchemasOf } from "./authoring/roles.js";
import type { Assistance, Schema } from "./schema.js";
import type { SchemaSet } from "./schema-set.js";
import type { SchemaHost } from "./shared/host.js";
import { type Reference, referenceIn } from "./shared/reference.js";
import { SchemaStore } from "./store.js";

/** Files are polled, since not every editor tells of changes, and none does outside its workspace. */
const POLL_MS = 500;
const DOWNLOAD_DELAY_MS = 300;

export interface OpenText {
  readonly uri: string;
  readonly text: string;
}

/** What schemas need to know of an editor. */
export interface Editor<Document extends OpenText> {
  documents: ReadonlyMap<string, Document>;
  /** `settled` is pending while new settings are on their way. */
  settings: { readonly current: Settings; readonly settled: Promise<unknown> };
  onSchemaChange(document: Document): void;
  /** A schema of a closed file has changed or arrived. */
  onClosedChange(): void;
}

type Purpose = "check" | "assist";
type Resolved = { project: ProjectSettings; editorSchemas: EditorSchemas };

/** What gives a configuration or a schema its completion and hover. Their checks are their own. */
function guideFor(analysis: Analysis, uri: string, project: ProjectSettings): Reference | undefined {
  if (isConfigFile(uri)) return { uri: "duper:/duper.config.schema.json", inline: CONFIG_SCHEMA };
  return isSchemaFile(analysis, uri, project) && !referenceIn(analysis, uri)?.uri?.startsWith("http")
    ? { uri: LATEST_DRAFT }
    : undefined;
}

/** Gives each open document its schemas, and checks it again when a file of one changes. */
export class DocumentSchemas<Document extends OpenText> {
  #store: SchemaStore | undefined;
  readonly #used = new WeakMap<Document, Partial<Record<Purpose, Schema[]>>>();
  /** Those of closed files. */
  #kept = new Set<Schema>();
  #assistance: Assistance | undefined;
  #polling = false;

  constructor(
    private readonly parser: DuperParser,
    private readonly host: SchemaHost,
    private readonly editor: Editor<Document>,
  ) {}

  /** Waits for local files, but never for the network. To `assist` is to complete, explain and navigate. */
  async of(
    document: Document,
    analysis: Analysis,
    resolved: Resolved,
    purpose: Purpose,
  ): Promise<SchemaSet | undefined> {
    const { uri } = document;
    const guide = purpose === "assist" ? guideFor(analysis, uri, resolved.project) : undefined;
    const found = await this.#setFor(uri, analysis, resolved, guide);
    await Promise.all(found?.all.map((schema) => this.#dropIfStale(this.#store as SchemaStore, schema)) ?? []);
    const set = found && (await this.#setFor(uri, analysis, resolved, guide));
    // A configuration warns of the files that it names and that are missing, so it is checked again when they change.
    const named = isConfigFile(uri) && !guide ? localSchemasOf(resolved.project.file) : [];
    const store = named.length > 0 ? await this.#storeFor(resolved.editorSchemas) : undefined;
    const used = [...(set?.all ?? []), ...named.flatMap((reference) => store?.for(reference) ?? [])];
    this.#used.set(document, { ...this.#used.get(document), [purpose]: used });
    await Promise.all(used.map(({ loadedOrDownloading }) => loadedOrDownloading));
    return set;
  }

  /** For a file that is not open. The schemas that it `used` are watched until `keepOnly` leaves them out. */
  async ofClosed(uri: string, analysis: Analysis, resolved: Resolved) {
    const set = await this.#setFor(uri, analysis, resolved, undefined);
    const used = set?.usedBy(analysis) ?? [];
    for (const schema of used) this.#kept.add(schema);
    await Promise.all(used.map(({ loadedOrDownloading }) => loadedOrDownloading));
    // A slow host must not hold up the other files. This one is checked again when the download ends.
    const awaited = used.filter(({ isLoading }) => isLoading);
    for (const { loaded } of awaited) loaded.then(this.editor.onClosedChange);
    return { set, used, awaited };
  }

  keepOnly(schemas: Schema[]): void {
    this.#kept = new Set(schemas);
  }

  /** False once one of its files has changed. */
  isCurrent(schema: Schema): boolean {
    return this.#store?.has(schema) === true;
  }

  async #setFor(uri: string, analysis: Analysis, { project, editorSchemas }: Resolved, guide: Reference | undefined) {
    const reference = guide ?? (await referenceFor(analysis, uri, project, editorSchemas));
    const types = typesFor(uri, project);
    if (!reference && types.size === 0) return undefined;
    return (await this.#storeFor(editorSchemas)).setFor(reference, types, loaderFor(analysis, uri, project));
  }

  async #storeFor({ workspaceTrusted }: EditorSchemas): Promise<SchemaStore> {
    this.#assistance ??= await import("./assistance/index.js");
    // Settings that are on their way may take a host off the trusted list.
    await this.editor.settings.settled;
    this.#pollSoon();
    return this.#currentStore(workspaceTrusted);
  }

  #currentStore(workspaceTrusted: boolean): SchemaStore {
    const { settings } = this.editor;
    const hosts = settings.current.trustedSchemaHosts;
    if (this.#store && String(this.#store.context.trust.hosts) === String(hosts)) return this.#store;
    const advice = (name: string) => `To allow it, add "${name}" to the setting duper.trustedSchemaHosts.`;
    const trust = { hosts, downloads: workspaceTrusted, advice };
    const isWanted = async (schema: Schema) => {
      await new Promise((resume) => setTimeout(resume, DOWNLOAD_DELAY_MS));
      if (this.#inUse().has(schema)) return true;
      this.#store?.drop(schema);
      return false;
    };
    this.#store = new SchemaStore({
      parser: this.parser,
      host: this.#withOpenText(this.host),
      trust,
      run: <T>(steps: Steps<T>) => inSlices(steps, () => true) as Promise<T>,
      isWanted,
      assistance: this.#assistance,
    });
    return this.#store;
  }

  /** A schema that is open in the editor counts as it stands there, saved or not. */
  #withOpenText(host: SchemaHost): SchemaHost {
    const open = (uri: string) => {
      // The fences of a Markdown file share its URI, and comparing one is slow.
      let compared: string | undefined;
      for (const document of this.editor.documents.values()) {
        if (document.uri !== compared && isSameFile(document.uri, uri)) return document;
        compared = document.uri;
      }
      return undefined;
    };
    return {
      ...host,
      read: async (uri) => {
        const document = open(uri);
        return document ? new TextEncoder().encode(document.text) : host.read(uri);
      },
      stamp: async (uri) => open(uri)?.text ?? host.stamp(uri),
    };
  }

  async #dropIfStale(store: SchemaStore, schema: Schema): Promise<void> {
    if (!(await schema.isStale())) return;
    store.drop(schema);
    if (this.#kept.delete(schema)) this.editor.onClosedChange();
    for (const document of this.editor.documents.values()) {
      if (this.#usedBy(document).includes(schema)) this.editor.onSchemaChange(document);
    }
  }

  #inUse(): Set<Schema> {
    return new Set([
      ...this.#kept,
      ...[...this.editor.documents.values()].flatMap((document) => this.#usedBy(document)),
    ]);
  }

  #usedBy(document: Document): Schema[] {
    return Object.values(this.#used.get(document) ?? {}).flat();
  }

  #pollSoon(): void {
    if (this.#polling) return;
    this.#polling = true;
    setTimeout(async () => {
      const store = this.#store as SchemaStore;
      const inUse = this.#inUse();
      for (const schema of store.all()) {
        if (inUse.has(schema)) await this.#dropIfStale(store, schema);
        else store.drop(schema);
      }
      this.#polling = false;
      if (store.all().length > 0) this.#pollSoon();
    }, POLL_MS);
  }
}
