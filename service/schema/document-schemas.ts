import type { Analysis } from "../analysis/document.js";
import { inSlices, type Steps } from "../budget/steps.js";
import type { ProjectSettings } from "../config/project.js";
import type { Settings } from "../config/settings.js";
import type { DuperParser } from "../syntax/parser.js";
import { isSameFile } from "../text/uris.js";
import { type EditorSchemas, referenceFor, typesFor } from "./associations.js";
import type { Assistance, Schema } from "./schema.js";
import type { SchemaSet } from "./schema-set.js";
import type { SchemaHost } from "./shared/host.js";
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
}

/** Gives each open document its schemas, and checks it again when a file of one changes. */
export class DocumentSchemas<Document extends OpenText> {
  #store: SchemaStore | undefined;
  readonly #used = new WeakMap<Document, Schema[]>();
  #assistance: Assistance | undefined;
  #polling = false;

  constructor(
    private readonly parser: DuperParser,
    private readonly host: SchemaHost,
    private readonly editor: Editor<Document>,
  ) {}

  /** Waits for local files, but never for the network. */
  async of(
    document: Document,
    analysis: Analysis,
    { project, editorSchemas }: { project: ProjectSettings; editorSchemas: EditorSchemas },
  ): Promise<SchemaSet | undefined> {
    const { settings } = this.editor;
    const reference = await referenceFor(analysis, document.uri, project, editorSchemas);
    const types = typesFor(document.uri, project);
    if (!reference && types.size === 0) {
      this.#used.delete(document);
      return undefined;
    }
    this.#assistance ??= await import("./assistance/index.js");
    // Settings that are on their way may take a host off the trusted list.
    await settings.settled;
    const store = this.#currentStore(editorSchemas.workspaceTrusted);
    await Promise.all(store.setFor(reference, types).all.map((schema) => this.#dropIfStale(store, schema)));
    const schemas = store.setFor(reference, types);
    this.#used.set(document, schemas.all);
    this.#pollSoon();
    await Promise.all(schemas.all.map(({ loadedOrDownloading }) => loadedOrDownloading));
    return schemas;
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
    for (const document of this.editor.documents.values()) {
      if (this.#used.get(document)?.includes(schema)) this.editor.onSchemaChange(document);
    }
  }

  #inUse(): Set<Schema> {
    return new Set([...this.editor.documents.values()].flatMap((document) => this.#used.get(document) ?? []));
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
