import type { ClientCapabilities, Connection } from "vscode-languageserver";
import {
  type Analysis,
  type Context,
  type DocumentSchemas,
  type EditorSupport,
  inSlices,
  type SchemaHost,
  type Service,
} from "../../service/index.js";
import { BURST_WAIT_MS, deliveryOf } from "./change-log.js";
import { ClientSettings } from "./client-settings.js";
import type { OpenDocument } from "./open-document.js";
import { queuedMessages } from "./waiting.js";

/** Long enough for the next message of a burst to arrive, too short to notice. */
const BURST_GAP_MS = 2;
/** A schema validates the whole text. Past this length that waits for a pause in the typing. */
const QUICK_VALIDATION_LENGTH = 100_000;
const TYPING_PAUSE_MS = 300;

/** What differs between Node and a browser worker. */
export interface Host {
  service: Service;
  schemas: SchemaHost;
}

/** What the server knows of one client: its documents, settings and capabilities. */
export class Session {
  readonly documents = new Map<string, OpenDocument>();
  readonly settings: ClientSettings;
  readonly schemas: DocumentSchemas<OpenDocument>;
  capabilities: ClientCapabilities = {};
  delivery = deliveryOf();
  readonly #timers = new WeakMap<OpenDocument, ReturnType<typeof setTimeout>>();

  constructor(
    readonly connection: Connection,
    readonly host: Host,
    readonly support: EditorSupport,
  ) {
    this.settings = new ClientSettings(connection);
    this.settings.onChange(() => this.documents.forEach(this.publishSoon));
    const { documents, settings } = this;
    this.schemas = host.service.documentSchemas(host.schemas, {
      documents,
      settings,
      onSchemaChange: this.publishSoon,
    });
  }

  /** What a feature is told of the client, as things stand now. */
  get context(): Context {
    return this.support.contextFor({
      client: this.capabilities,
      settings: this.settings.current,
      sendRequest: (method, params) =>
        params ? this.connection.sendRequest(method, params) : this.connection.sendRequest(method),
    });
  }

  readonly publishSoon = (document: OpenDocument): void => {
    clearTimeout(this.#timers.get(document));
    const publish = () => this.#publish(document).catch((error) => this.logFailure(document.uri, error));
    this.#timers.set(document, setTimeout(publish, document.changes.awaitsChange ? BURST_WAIT_MS : BURST_GAP_MS));
  };

  async #publish(document: OpenDocument): Promise<void> {
    const { uri, revision } = document;
    const timer = this.#timers.get(document);
    const isLatest = () => this.#timers.get(document) === timer && document.revision === revision && !document.closed;
    const send = (analysis: Analysis) => {
      const diagnostics = this.support.diagnosticsFor(analysis, uri, this.context);
      return this.connection.sendDiagnostics({ uri, version: document.changes.version, diagnostics });
    };
    await queuedMessages();
    const analysis = isLatest() && (await document.analysis());
    if (!analysis) return;
    const binding = await this.schemas.of(document, analysis);
    if (!isLatest()) return;
    const large = analysis.text.length > QUICK_VALIDATION_LENGTH;
    if (!binding || binding.schema.isLoading || large) await send(analysis);
    if (binding) {
      await binding.schema.loaded;
      if (large) await new Promise((resume) => setTimeout(resume, TYPING_PAUSE_MS));
      const diagnostics = await inSlices(binding.schema.diagnosticsOf(analysis, binding.reference), isLatest);
      if (diagnostics) await send({ ...analysis, diagnostics });
    }
  }

  logFailure(uri: string, error: unknown): void {
    this.connection.console.error(`Internal error on ${uri}: ${error instanceof Error ? error.stack : error}`);
  }
}
