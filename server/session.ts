import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver";
import type { Analysis } from "../service/analysis/document.js";
import { inSlices } from "../service/budget/steps.js";
import { diagnostics } from "../service/features/diagnostics.js";
import type { SchemaHost } from "../service/schema/host.js";
import type { Schema } from "../service/schema/schema.js";
import type { DuperParser } from "../service/syntax/parser.js";
import { BURST_WAIT_MS, deliveryOf } from "./change-log.js";
import { ClientSettings } from "./client-settings.js";
import { supportedDiagnostics } from "./client-support.js";
import type { OpenDocument } from "./open-document.js";
import { DocumentSchemas } from "./schemas.js";

/** Long enough for the next message of a burst to arrive, too short to notice. */
const BURST_GAP_MS = 2;
/** A schema validates the whole text. Past this length that waits for a pause in the typing. */
const QUICK_VALIDATION_LENGTH = 100_000;
const TYPING_PAUSE_MS = 300;

const OUT_OF_STEP = "The server has missed a change to this file. Close the file and open it again.";

/** What differs between Node and a browser worker. */
export interface Host {
  parser: DuperParser;
  schemas: SchemaHost;
}

interface AboutDocument {
  textDocument: { uri: string };
}

type Feature<Params, Result> = (analysis: Analysis, params: Params, schema: Schema | undefined) => Result;

interface Needs {
  schema?: boolean;
  exactText?: boolean;
  formatting?: boolean;
}

/** What the server knows of one client: its documents, settings and capabilities. */
export class Session {
  readonly documents = new Map<string, OpenDocument>();
  readonly settings: ClientSettings;
  readonly schemas = new DocumentSchemas(this);
  capabilities: ClientCapabilities = {};
  delivery = deliveryOf();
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
    this.#timers.set(document, setTimeout(publish, document.changes.awaitsChange ? BURST_WAIT_MS : BURST_GAP_MS));
  };

  async #publish(document: OpenDocument): Promise<void> {
    const { uri, revision } = document;
    const timer = this.#timers.get(document);
    const isLatest = () => this.#timers.get(document) === timer && document.revision === revision && !document.closed;
    const send = (analysis: Analysis) => {
      const found = supportedDiagnostics(
        this.capabilities,
        diagnostics(analysis, uri, this.settings.current.severities),
      );
      return this.connection.sendDiagnostics({ uri, version: document.changes.version, diagnostics: found });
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
    await document.catchUp();
  }

  /** A handler for a request about one document. For a document that is not open, the answer is null. */
  handler<Params extends AboutDocument, Result>(feature: Feature<Params, Result>, needs: Needs = {}) {
    return async (params: Params, token: CancellationToken): Promise<Result | null> => {
      const document = this.documents.get(params?.textDocument?.uri);
      if (!document) return null;
      const { clientRevision } = document;
      // A change that follows the request may have been made before it. Only the client can tell.
      const takesLatest = needs.formatting && this.delivery.dropsStaleFormatting;
      const isOutdated = () => !takesLatest && document.clientRevision !== clientRevision;
      const isWanted = () => !isOutdated() && !token.isCancellationRequested;
      try {
        if (needs.exactText) await untilCancelled(token, () => missingChanges(document, isWanted));
        const { revision } = document;
        const analysis = await untilCancelled(token, () => this.settings.settled.then(() => document.analysis()));
        if (!analysis) return null;
        const binding = needs.schema ? await this.schemas.of(document, analysis) : undefined;
        if (document.revision !== revision || isOutdated())
          throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
        if (needs.exactText && document.changes.isBroken)
          throw new ResponseError(LSPErrorCodes.RequestFailed, OUT_OF_STEP);
        return feature(analysis, params, binding?.schema);
      } catch (error) {
        if (!(error instanceof ResponseError)) this.logFailure(document.uri, error);
        throw error;
      }
    };
  }

  /** For a request whose answer holds edits. It is never answered from a text that is in doubt. */
  editHandler<Params extends AboutDocument, Result>(feature: Feature<Params, Result>, needs: Needs = {}) {
    return this.handler(feature, { ...needs, exactText: true });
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

/** Waits for changes that may be on their way. It looks often, since the one that fills a gap ends the wait. */
async function missingChanges({ changes }: OpenDocument, isWanted: () => boolean): Promise<void> {
  const asked = performance.now();
  while (changes.timeInDoubt(asked) > 0 && isWanted()) {
    await new Promise((resume) => setTimeout(resume, Math.min(changes.timeInDoubt(asked), BURST_WAIT_MS)));
    await queuedMessages();
  }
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
