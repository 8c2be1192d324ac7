import type { ClientCapabilities, Connection } from "vscode-languageserver";
import type { Diagnostic } from "../../core/diagnostic.js";
import {
  type Analysis,
  type Context,
  type DocumentSchemas,
  type EditorSupport,
  inSlices,
  type SchemaHost,
  type SchemaSet,
  type Service,
  withSchemaWarnings,
} from "../../service/index.js";
import { BURST_WAIT_MS } from "./change-log.js";
import { withClientDownloads } from "./client-downloads.js";
import { withClientFiles } from "./client-files.js";
import { ClientSettings } from "./client-settings.js";
import { quirksOf } from "./clients.js";
import type { Disk } from "./disk.js";
import { DocumentSettings } from "./document-settings.js";
import { HalfTyped } from "./half-typed.js";
import { Indentation } from "./indentation.js";
import { LastValidation } from "./last-validation.js";
import type { MarkdownFile } from "./markdown-file.js";
import type { OpenDocument } from "./open-document.js";
import { ProjectCheck } from "./project-check.js";
import { Refusals } from "./refusals.js";
import { UnsavedTexts } from "./unsaved.js";
import { queuedMessages } from "./waiting.js";
import { filesIn, type ReadFolder, textOf, workspaceFiles } from "./workspace.js";

/** Long enough for the next message of a burst to arrive, too short to notice. */
const BURST_GAP_MS = 2;
/** On opening, a schema validates the whole text. Past this length, the other diagnostics do not wait for that. */
const QUICK_VALIDATION_LENGTH = 100_000;
/** After an edit it validates only what has changed, but even that can be a whole text or a slow pattern. */
const VALIDATION_WAIT_MS = 300;

/** What differs between Node and a browser worker. */
export interface Host {
  service: Service;
  /** A browser worker has no files of its own. `folders` gives the URIs of the workspace's. */
  schemas?(folders: () => string[]): SchemaHost;
  readFolder?: ReadFolder;
  disk?: Disk;
}

/** What the server knows of one client: its documents, settings and capabilities. */
export class Session {
  readonly documents = new Map<string, OpenDocument>();
  /** Their fences are among the documents; they themselves are not. */
  readonly markdownFiles = new Map<string, MarkdownFile>();
  readonly settings: ClientSettings;
  readonly documentSettings: DocumentSettings;
  readonly schemas: DocumentSchemas<OpenDocument>;
  readonly refusals: Refusals;
  readonly project = new ProjectCheck(this);
  readonly unsaved = new UnsavedTexts();
  readonly indentation: Indentation;
  capabilities: ClientCapabilities = {};
  /** Whether the client answers `duper/download`. */
  clientDownloads = false;
  quirks = quirksOf();
  readonly #files: SchemaHost;
  /** The latest call of `publishSoon` for each document. Earlier ones give way to it. */
  readonly #turns = new WeakMap<OpenDocument, object>();
  readonly #unanswered = new WeakSet<OpenDocument>();
  readonly #validations = new WeakMap<OpenDocument, LastValidation>();
  readonly #halfTyped: HalfTyped;

  constructor(
    readonly connection: Connection,
    readonly host: Host,
    readonly support: EditorSupport,
  ) {
    this.refusals = new Refusals(connection);
    this.indentation = new Indentation(connection);
    this.#halfTyped = new HalfTyped(support, this.publishSoon);
    this.settings = new ClientSettings(connection);
    const { documents, settings } = this;
    const onChange = () => {
      documents.forEach(this.publishSoon);
      this.project.soon();
    };
    settings.onChange(onChange);
    const { service } = host;
    const own = withClientFiles(
      host.schemas?.(() => settings.folders),
      connection,
    );
    const files = this.unsaved.over(withClientDownloads(own, connection, () => this.clientDownloads));
    this.#files = files;
    this.documentSettings = new DocumentSettings({ connection, service, files, client: settings, documents, onChange });
    this.schemas = host.service.documentSchemas(files, {
      documents,
      settings,
      onSchemaChange: this.publishSoon,
      onClosedChange: this.project.soon,
    });
  }

  /** The documents and Markdown files that the client has open. Fences are none of them. */
  get openFiles(): OpenDocument[] {
    const own = [...this.documents.values()].filter(({ uri }) => !this.markdownFiles.has(uri));
    return [...own, ...[...this.markdownFiles.values()].map(({ source }) => source)];
  }

  /** What a feature is told of the client, as things stand now. */
  get context(): Context {
    return this.contextWhile(() => true);
  }

  /** Its walk of the workspace ends early once `isWanted` fails. */
  contextWhile(isWanted: () => boolean): Context {
    return this.host.service.contextFor({
      client: this.capabilities,
      takesSnippetChoices: this.quirks.takesSnippetChoices,
      files: this.#files,
      textOf: (uri) => textOf(uri, this.openFiles, this.#files),
      openFiles: () => this.openFiles.map(({ uri }) => uri),
      workspaceFolders: this.settings.folders,
      isTrusted: this.documentSettings.workspaceTrusted,
      filesIn: (folder, settingsOf, onGap) =>
        filesIn(this.host.disk, this.settings.folders, { folder, settingsOf, onGap }),
      settings: this.settings.current,
      workspace: () => {
        // A fence's positions are not those of its Markdown file.
        const open = [...this.documents.values()].filter(({ uri }) => !this.markdownFiles.has(uri));
        return workspaceFiles(this.host, open, this.settings.folders, isWanted);
      },
      sendRequest: (method, params) =>
        params ? this.connection.sendRequest(method, params) : this.connection.sendRequest(method),
    });
  }

  /** A lone change is checked at once. One that comes before the last is answered is part of a burst, and waits for the rest. */
  readonly publishSoon = (document: OpenDocument): void => {
    const wait = document.changes.awaitsChange ? BURST_WAIT_MS : this.#unanswered.has(document) ? BURST_GAP_MS : 0;
    const turn = {};
    const isCurrent = () => this.#turns.get(document) === turn && !document.closed;
    this.#turns.set(document, turn);
    this.#unanswered.add(document);
    const publish = () =>
      isCurrent() && this.#publish(document, isCurrent).catch((error) => this.logFailure(document.uri, error));
    if (wait > 0) setTimeout(publish, wait);
    else publish();
  };

  async #publish(document: OpenDocument, isCurrent: () => boolean): Promise<void> {
    const { uri, revision } = document;
    const isLatest = () => isCurrent() && document.revision === revision;
    const send = (analysis: Analysis, awaitsSchema = false) => {
      this.#unanswered.delete(document);
      if (document.revision === revision) document.published = analysis;
      const context = { ...this.context, settings: resolved.settings };
      const all = this.support.diagnosticsFor(analysis, uri, context, awaitsSchema);
      const diagnostics = this.#halfTyped.shown(document, analysis, all);
      const markdown = this.markdownFiles.get(uri);
      if (markdown) return markdown.report(document, diagnostics);
      return this.connection.sendDiagnostics({ uri, version: document.changes.version, diagnostics });
    };
    await (this.markdownFiles.get(uri)?.turnOf(document) ?? queuedMessages());
    const own = isLatest() && (await document.analysis());
    if (!own) return;
    const resolved = await this.documentSettings.of(uri);
    if (!this.markdownFiles.has(uri)) this.indentation.tell(document, resolved.settings.indent);
    const analysis = await withSchemaWarnings(own, uri, resolved.project, this.#files);
    const schemas = await this.schemas.of(document, analysis, resolved, "check");
    await queuedMessages();
    if (!isLatest()) return;
    if (!schemas) {
      this.#validations.delete(document);
      return send(analysis);
    }
    const found = await this.#validate(document, analysis, schemas, isLatest, (earlier) =>
      send({ ...analysis, diagnostics: schemas.merged(analysis, earlier) }, true),
    );
    if (found) await send({ ...analysis, diagnostics: schemas.merged(analysis, found) });
  }

  /** If that will take a while, `sendInterim` publishes the other diagnostics, with what the schemas found before. */
  async #validate(
    document: OpenDocument,
    analysis: Analysis,
    schemas: SchemaSet,
    isLatest: () => boolean,
    sendInterim: (earlier: Diagnostic[]) => Promise<void>,
  ): Promise<Diagnostic[] | undefined> {
    const loading = schemas.awaitedBy(analysis);
    if (loading.length > 0) this.#validations.delete(document);
    const last = this.#validations.get(document);
    const isLarge = analysis.text.length > QUICK_VALIDATION_LENGTH;
    if (loading.length > 0 || (isLarge && !last)) {
      await sendInterim([]);
      await Promise.all(loading.map(({ loaded }) => loaded));
      await queuedMessages();
    }
    const keepEarlier = () => {
      // If they cannot be placed, the editor keeps those it has.
      const earlier = isLatest() && last?.movedTo(analysis.text);
      if (earlier) sendInterim(earlier).catch((error) => this.logFailure(document.uri, error));
    };
    const timer = isLarge ? setTimeout(keepEarlier, VALIDATION_WAIT_MS) : undefined;
    const found = await inSlices(schemas.validate(analysis), isLatest).finally(() => clearTimeout(timer));
    if (found) this.#validations.set(document, new LastValidation(analysis.text, found));
    return found;
  }

  logFailure(uri: string, error: unknown): void {
    this.connection.console.error(`Internal error on ${uri}: ${error instanceof Error ? error.stack : error}`);
  }
}
