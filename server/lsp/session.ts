import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver";
import type { Analysis } from "../document.js";
import { diagnostics } from "../features/diagnostics.js";
import { ClientSettings } from "./client-settings.js";
import type { OpenDocument } from "./open-document.js";

/** Long enough for the next message of a burst to arrive, too short to notice. */
const BURST_GAP_MS = 2;

/** What the server knows of one client: its documents, settings and capabilities. */
export class Session {
  readonly documents = new Map<string, OpenDocument>();
  readonly settings: ClientSettings;
  capabilities: ClientCapabilities = {};
  readonly #timers = new WeakMap<OpenDocument, ReturnType<typeof setTimeout>>();

  constructor(readonly connection: Connection) {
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
    const analysis = await document.analysis();
    if (!analysis || document.revision !== revision) return;
    await this.connection.sendDiagnostics({
      uri,
      version: document.version,
      diagnostics: diagnostics(analysis, uri, this.settings.current.severities),
    });
    await document.catchUp();
  }

  /** A handler for a request about one document. For a document that is not open, the answer is null. */
  handler<Params extends { textDocument: { uri: string } }, Result>(
    feature: (analysis: Analysis, params: Params) => Result,
  ): (params: Params, token: CancellationToken) => Promise<Awaited<Result> | null> {
    return async (params, token): Promise<Awaited<Result> | null> => {
      const document = this.documents.get(params?.textDocument?.uri);
      if (!document) return null;
      const { revision } = document;
      try {
        const analysis = await untilCancelled(token, () => this.settings.settled.then(() => document.analysis()));
        if (document.revision !== revision)
          throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
        return analysis ? await feature(analysis, params) : null;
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
