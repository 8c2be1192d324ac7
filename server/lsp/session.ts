import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver";
import type { Analysis } from "../document.js";
import { diagnostics } from "../features/diagnostics.js";
import type { SchemaHost } from "../schema/host.js";
import type { Schema } from "../schema/schema.js";
import { inSlices } from "../steps.js";
import type { DuperParser } from "../syntax/parser.js";
import { ClientSettings } from "./client-settings.js";
import type { OpenDocument } from "./open-document.js";
import { DocumentSchemas } from "./schemas.js";

/** Long enough for the next message of a burst to arrive, too short to notice. */
const BURST_GAP_MS = 2;
/** A schema validates the whole text. Past this length that waits for a pause in the typing. */
const QUICK_VALIDATION_LENGTH = 100_000;
const TYPING_PAUSE_MS = 300;

/** What differs between Node and a browser worker. */
export interface Host {
  parser: DuperParser;
  schemas: SchemaHost;
}

interface AboutDocument {
  textDocument: { uri: string };
}

type Feature<Params, Result> = (analysis: Analysis, params: Params, schema: Schema | undefined) => Result;

/** What the server knows of one client: its documents, settings and capabilities. */
export class Session {
  readonly documents = new Map<string, OpenDocument>();
  readonly settings: ClientSettings;
  readonly schemas = new DocumentSchemas(this);
  capabilities: ClientCapabilities = {};
  readonly #timers = new WeakMap<OpenDocument, ReturnType<typeof setTimeout>>();

  constructor(
    readonly connection: Connection,
    readonly host: Host,
  ) {
    this.settings = new ClientSettings(connection);
    this.settings.onChange(() => this.documents.forEach(this.publishSoon));
  }

  readonly publishSoon = (document: OpenDocument): void => {
    clearTimeout(this.#timers.get(document));
    const publish = () => this.#publish(document).catch((error) => this.logFailure(document.uri, error));
    this.#timers.set(document, setTimeout(publish, BURST_GAP_MS));
  };

  async #publish(document: OpenDocument): Promise<void> {
    const { uri, revision } = document;
    const timer = this.#timers.get(document);
    const isLatest = () => this.#timers.get(document) === timer && document.revision === revision && !document.closed;
    const send = (analysis: Analysis) => {
      const found = diagnostics(analysis, uri, this.settings.current.severities);
      return this.connection.sendDiagnostics({ uri, version: document.version, diagnostics: found });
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
      const problems = await inSlices(binding.schema.problemsOf(analysis, binding.reference), isLatest);
      if (problems) await send({ ...analysis, problems });
    }
    await document.catchUp();
  }

  /** A handler for a request about one document. For a document that is not open, the answer is null. */
  handler<Params extends AboutDocument, Result>(feature: (analysis: Analysis, params: Params) => Result) {
    return this.#handler(feature, false);
  }

  /** Likewise, for a feature that uses the document's schema. */
  handlerWithSchema<Params extends AboutDocument, Result>(feature: Feature<Params, Result>) {
    return this.#handler(feature, true);
  }

  #handler<Params extends AboutDocument, Result>(feature: Feature<Params, Result>, withSchema: boolean) {
    return async (params: Params, token: CancellationToken): Promise<Result | null> => {
      const document = this.documents.get(params?.textDocument?.uri);
      if (!document) return null;
      const { revision } = document;
      try {
        const analysis = await untilCancelled(token, () => this.settings.settled.then(() => document.analysis()));
        if (!analysis) return null;
        const binding = withSchema ? await this.schemas.of(document, analysis) : undefined;
        if (document.revision === revision) return feature(analysis, params, binding?.schema);
        throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
      } catch (error) {
        if (!(error instanceof ResponseError)) this.logFailure(document.uri, error);
        throw error;
      }
    };
  }

  logFailure(uri: string, error: unknown): void {
    this.connection.console.error(`Internal error on ${uri}: ${error instanceof Error ? error.stack : error}`);
  }
}

/** Node's connection takes a turn of the event loop for each message, so a timer can fire in the midst of a burst. */
async function queuedMessages(): Promise<void> {
  for (let turn = 0; turn < 3 && "setImmediate" in globalThis; turn++)
    await new Promise((resume) => setImmediate(resume));
}

function untilCancelled<T>(token: CancellationToken, work: () => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = () => reject(new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled."));
    if (token.isCancellationRequested) return cancel();
    const listener = token.onCancellationRequested(cancel);
    work()
      .then(resolve, reject)
      .finally(() => listener.dispose());
  });
}
