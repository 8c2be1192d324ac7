import { EventEmitter, type LogOutputChannel, workspace } from "vscode";
import {
  type BaseLanguageClient,
  ErrorAction,
  type ErrorHandler,
  type LanguageClientOptions,
} from "vscode-languageclient";
import { askAgainIfOvertaken } from "./completion.js";
import { serveFiles } from "./files.js";
import { linkCodes } from "./help.js";
import type { Indentation } from "./indentation.js";
import { withLineEnding } from "./line-endings.js";
import { serveMarkdown } from "./markdown.js";
import type { Refusals } from "./refusals.js";
import { traceChannel } from "./trace.js";

export type CreateClient = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

/** The language server's life. Each start gets a new client, as one that failed to start cannot be reused. */
export class Server {
  client: BaseLanguageClient | undefined;
  /** Whether anything has needed the server yet. */
  isStarted = false;
  #lastRestart = Promise.resolve();
  readonly #started = new EventEmitter<void>();
  /** Also after the client has restarted a server that died. */
  readonly onStart = this.#started.event;

  constructor(
    private readonly createClient: CreateClient,
    private readonly log: LogOutputChannel,
    private readonly refusals: Refusals,
    private readonly indentation: Indentation,
  ) {}

  /** Restarts take turns, since a client cannot be stopped while it starts. */
  restart(): Promise<void> {
    this.isStarted = true;
    this.#lastRestart = this.#lastRestart.then(() => this.stop()).then(() => this.#start());
    return this.#lastRestart;
  }

  async request<Result>(method: string, params: unknown): Promise<Result> {
    await (this.isStarted ? this.#lastRestart : this.restart());
    if (!this.client) throw new Error("The Duper language server is not running.");
    return this.client.sendRequest(method, params);
  }

  async stop(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    await client?.dispose().catch((error) => this.log.warn("The server did not stop cleanly.", error));
  }

  async #start(): Promise<void> {
    let standard: ErrorHandler | undefined;
    const client: BaseLanguageClient = this.createClient("duper", "Duper", {
      // No scheme, so that untitled files and virtual file systems are served too.
      documentSelector: [{ language: "duper" }, { language: "duperl" }],
      // Settings are proxies, which cannot be posted to a worker.
      initializationOptions: () =>
        JSON.parse(
          JSON.stringify({
            duper: workspace.getConfiguration().get("duper"),
            workspaceTrusted: workspace.isTrusted,
            showsRefusals: true,
            takesIndentation: true,
          }),
        ),
      synchronize: { configurationSection: "duper" },
      middleware: {
        handleDiagnostics: linkCodes,
        provideCompletionItem: askAgainIfOvertaken,
        async provideDocumentFormattingEdits(document, options, token, next) {
          const edits = await next(document, options, token);
          return edits && withLineEnding(document, edits);
        },
      },
      outputChannel: this.log,
      traceOutputChannel: traceChannel(this.log),
      errorHandler: {
        // A server that dies fails the writes under way. By default, that stops the client before it can restart it.
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          standard ??= client.createDefaultErrorHandler();
          return standard.closed();
        },
      },
    });
    serveFiles(client);
    client.onNotification("duper/refusal", (refusal) => this.refusals.show(refusal));
    client.onNotification("duper/indentation", (params) => this.indentation.set(params));
    this.client = client;
    // As a feature, so that it is set up again when the client restarts a server that has died.
    client.registerFeature({
      fillClientCapabilities() {},
      initialize: () => {
        serveMarkdown(client);
        this.#started.fire();
      },
      getState: () => ({ kind: "static" }),
      clear() {},
    });
    // The client has already told the user.
    await this.client.start().catch((error) => this.log.error("The server did not start.", error));
  }
}
