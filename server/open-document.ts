import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { dialectOf, holdsLines } from "../core/endings.js";
import { type Analysis, Document } from "../service/analysis/document.js";
import { inSlices, type Steps } from "../service/budget/steps.js";
import type { DuperParser } from "../service/syntax/parser.js";
import { ChangeLog, type Delivery } from "./change-log.js";

/** A document that the client has open, and the one analysis of it that may be under way. */
export class OpenDocument {
  readonly uri: string;
  readonly changes: ChangeLog;
  /** Counts changes: a client's version numbers need not. */
  revision = 0;
  /** Leaves out the changes that came late, which the client had made before it sent what overtook them. */
  clientRevision = 0;
  closed = false;
  readonly #document: Document;
  #latest: Analysis | undefined;
  #running: Promise<Analysis | undefined> | undefined;

  constructor(parser: DuperParser, { uri, version, languageId, text }: TextDocumentItem, delivery: Delivery) {
    this.uri = uri;
    this.#document = new Document(parser, text, languageId === "duperl" || holdsLines(uri), dialectOf(uri));
    this.changes = new ChangeLog(this.#document, version, delivery);
  }

  get text(): string {
    if (!this.closed) this.changes.apply();
    return this.#document.text;
  }

  change(version: number | null, changes: TextDocumentContentChangeEvent[]): void {
    this.revision++;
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

  /** Best called once the client has its answer. */
  catchUp(): Promise<unknown> {
    return inSlices(this.#document.catchUp(), () => !this.closed, 0);
  }

  *#analyse(): Steps<Analysis> {
    for (;;) {
      const { revision } = this;
      this.changes.apply();
      const analysis = yield* this.#document.analyse();
      if (revision !== this.revision) continue;
      this.#latest = analysis;
      return analysis;
    }
  }
}
