import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { type Claim, claimOf, holdsLines, kindOf } from "../../core/endings.js";
import type { Service } from "../../service/index.js";
import { type Analysis, type Document, inSlices, isConfigFile, readConfig, type Steps } from "../../service/index.js";
import { ChangeLog } from "./change-log.js";
import type { Quirks } from "./clients.js";

/** A document that the client has open, and the one analysis of it that may be under way. */
export class OpenDocument {
  readonly uri: string;
  readonly changes: ChangeLog;
  /** Rises by one with every change, which a client's version numbers need not do. */
  revision = 0;
  /** Like `revision`, but skips changes that arrived late: the client had made those before any request that it sent since. */
  clientRevision = 0;
  closed = false;
  /** The analysis of the present text as it was last published, with the diagnostics of its schema. */
  published: Analysis | undefined;
  readonly #document: Document;
  #latest: Analysis | undefined;
  #running: Promise<Analysis | undefined> | undefined;

  constructor(service: Service, { uri, version, languageId, text }: TextDocumentItem, quirks: Quirks, claim?: Claim) {
    this.uri = uri;
    // A text that has never been saved is nobody's file.
    const byName = uri.startsWith("untitled:") && !kindOf(uri) ? "duper" : claimOf(uri);
    this.#document = service.open(text, languageId === "duperl" || holdsLines(uri), claim ?? byName);
    this.changes = new ChangeLog(this.#document, version, quirks);
  }

  get text(): string {
    if (!this.closed) this.changes.apply();
    return this.#document.text;
  }

  get lastChange() {
    return this.#document.lastChange;
  }

  change(version: number | null, changes: TextDocumentContentChangeEvent[]): void {
    this.revision++;
    this.published = undefined;
    this.#latest = undefined;
    if (this.changes.add(version, changes)) this.clientRevision++;
  }

  /** Resolves with the analysis of the text as it is by then, or with nothing if it has been closed. */
  async analysis(): Promise<Analysis | undefined> {
    if (this.#latest || this.closed) return this.#latest;
    this.#running ??= inSlices(this.#analyse(), () => !this.closed).finally(() => {
      this.#running = undefined;
    });
    return this.#running;
  }

  close(): void {
    this.closed = true;
    this.#latest = undefined;
    this.#document.dispose();
  }

  *#analyse(): Steps<Analysis> {
    for (;;) {
      const { revision } = this;
      this.changes.apply();
      const analysis = yield* this.#document.analyse();
      if (revision !== this.revision) continue;
      this.#latest = isConfigFile(this.uri) ? readConfig(analysis).analysis : analysis;
      return this.#latest;
    }
  }
}
