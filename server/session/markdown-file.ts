import type { Connection, Diagnostic, Position, Range, TextDocumentItem } from "vscode-languageserver";
import type { Fence, Service } from "../../service/index.js";
import type { Delivery } from "./change-log.js";
import { OpenDocument } from "./open-document.js";
import { queuedMessages } from "./waiting.js";

/** What a Markdown file needs of the session. */
interface Surroundings {
  connection: Connection;
  host: { service: Service };
  delivery: Delivery;
  documents: Map<string, OpenDocument>;
  publishSoon(document: OpenDocument): void;
}

interface OpenFence {
  fence: Fence;
  /** Its key among the session's documents. */
  key: string;
  document: OpenDocument;
  /** With the fence's own positions. Undefined until it has been checked. */
  diagnostics?: Diagnostic[];
}

export const rangeInFile = (fence: Fence, { start, end }: Range): Range => ({
  start: fence.toFile(start),
  end: fence.toFile(end),
});

/**
 * A Markdown file that the client has open. Each Duper fence becomes a document of the session with the file's URI, so
 * it gets settings and schemas as any other does. Their diagnostics are published together.
 */
export class MarkdownFile {
  /** Holds the text, and is never analysed. */
  readonly source: OpenDocument;
  #fences: OpenFence[] = [];
  /** The revision that the fences are from. */
  #revision = -1;
  #opened = 0;
  #willPublish = false;

  constructor(
    private readonly session: Surroundings,
    item: TextDocumentItem,
  ) {
    this.source = new OpenDocument(session.host.service, item, session.delivery);
  }

  /** Brings the fences up to date. One whose text is the same keeps its document, wherever it now stands. */
  async update(): Promise<void> {
    const { source, session } = this;
    await queuedMessages();
    const { revision } = source;
    if (revision === this.#revision) return;
    const fences = await session.host.service.fencesIn(source.text);
    if (source.closed || revision !== source.revision || revision === this.#revision) return;
    const old = this.#fences;
    this.#fences = fences.map((fence) => {
      const same = old.findIndex((open) => open.fence.text === fence.text && open.fence.language === fence.language);
      return same < 0 ? this.#open(fence) : { ...(old.splice(same, 1)[0] as OpenFence), fence };
    });
    this.#revision = revision;
    this.#release(old);
    await this.#publish();
  }

  /** Takes the diagnostics of a fence's document. */
  report(document: OpenDocument, diagnostics: Diagnostic[]): Promise<void> {
    const open = this.#fences.find((open) => open.document === document);
    if (open) open.diagnostics = diagnostics;
    return this.#publish();
  }

  /** The fence at a position of the file, and the position within it. */
  async fenceAt(place: Position): Promise<(OpenFence & { position: Position }) | undefined> {
    await this.update();
    for (const open of this.#fences) {
      const position = open.fence.fromFile(place);
      if (position) return { ...open, position };
    }
    return undefined;
  }

  close(): void {
    this.source.close();
    this.#release(this.#fences);
  }

  #open(fence: Fence): OpenFence {
    const { host, delivery, documents, publishSoon } = this.session;
    const { uri } = this.source;
    const document = new OpenDocument(
      host.service,
      { uri, version: 0, languageId: fence.language, text: fence.text },
      delivery,
      "duper",
    );
    const key = `${uri}#fence-${++this.#opened}`;
    documents.set(key, document);
    publishSoon(document);
    return { fence, key, document };
  }

  #release(fences: OpenFence[]): void {
    for (const { key, document } of fences) {
      document.close();
      this.session.documents.delete(key);
    }
  }

  /** A change of settings has every fence report again, and one message does for them all. */
  async #publish(): Promise<void> {
    if (this.#willPublish) return;
    this.#willPublish = true;
    await queuedMessages();
    this.#willPublish = false;
    const { closed, revision, uri, changes } = this.source;
    if (closed || revision !== this.#revision || this.#fences.some(({ diagnostics }) => !diagnostics)) return;
    const diagnostics = this.#fences.flatMap(({ fence, diagnostics = [] }) =>
      diagnostics.map((one) => this.#placed(fence, one)),
    );
    await this.session.connection.sendDiagnostics({ uri, version: changes.version, diagnostics });
  }

  #placed(fence: Fence, diagnostic: Diagnostic): Diagnostic {
    const relatedInformation = diagnostic.relatedInformation?.map(({ location: { uri, range }, message }) => ({
      location: { uri, range: uri === this.source.uri ? rangeInFile(fence, range) : range },
      message,
    }));
    return { ...diagnostic, range: rangeInFile(fence, diagnostic.range), relatedInformation };
  }
}
