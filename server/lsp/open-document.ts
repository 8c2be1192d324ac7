import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { dialectOf, holdsLines } from "../../core/endings.js";
import type { Edit } from "../../core/problem.js";
import { type Analysis, Document } from "../document.js";
import { applyEdits } from "../format/edits.js";
import { inSlices, type Steps } from "../steps.js";
import type { DuperParser } from "../syntax/parser.js";

/** A document that the client has open, and the one analysis of it that may be under way. */
export class OpenDocument {
  readonly uri: string;
  version: number;
  /** Counts changes: a client's version numbers need not. */
  revision = 0;
  closed = false;
  readonly #document: Document;
  #latest: Analysis | undefined;
  #running: Promise<Analysis | undefined> | undefined;

  constructor(parser: DuperParser, { uri, version, languageId, text }: TextDocumentItem) {
    this.uri = uri;
    this.version = version;
    this.#document = new Document(parser, text, languageId === "duperl" || holdsLines(uri), dialectOf(uri));
  }

  get text(): string {
    return this.#document.text;
  }

  change(version: number, changes: TextDocumentContentChangeEvent[]): void {
    const document = this.#document;
    this.version = version;
    this.revision++;
    this.#latest = undefined;
    // Each edit copies the text. Those of a formatting come by the thousand, last first, and can be made as one.
    let batch: Edit[] = [];
    const flush = () => {
      const [start, end] = [batch.at(-1)?.start, batch[0]?.end];
      if (start !== undefined && end !== undefined)
        document.edit({ start, end, text: applyEdits(document.text, batch.reverse(), start, end) });
      batch = [];
    };
    for (const change of changes) {
      const range = "range" in change ? change.range : undefined;
      const last = batch.at(-1);
      if (last && !(range && document.positions.spanOf(range).end + 1 < last.start)) flush();
      if (range) batch.push({ ...document.positions.spanOf(range), text: change.text });
      else document.replace(change.text);
    }
    flush();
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
    this.#latest = yield* this.#document.analyse();
    return this.#latest;
  }
}
