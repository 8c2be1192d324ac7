import {
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  type Position,
  type Range,
  type TextDocumentItem,
} from "vscode-languageserver";
import type { Fence, Service } from "../../service/index.js";
import type { Quirks } from "./clients.js";
import { OpenDocument } from "./open-document.js";
import { queuedMessages } from "./waiting.js";

/** Each is a document, with a tree and schemas of its own. The commands, which hold up no typing, have no limit. */
const MAX_FENCES = 10_000;
const TOO_MANY_FENCES =
  "This file is over the editor's limit of 10,000 Duper fences, so those from here on are not checked. Split it, or run duper check.";

/** What a Markdown file needs of the session. */
interface Surroundings {
  connection: Connection;
  host: { service: Service };
  quirks: Quirks;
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

function limitAt(fence: Fence): Diagnostic {
  const start = { line: 0, character: 0 };
  const range = rangeInFile(fence, { start, end: start });
  return { range, severity: DiagnosticSeverity.Error, code: "limit", source: "duper", message: TOO_MANY_FENCES };
}

/**
 * A Markdown file that the client has open. Each Duper fence becomes a document of the session with the file's URI, so
 * it gets settings and schemas as any other does. Their diagnostics are published together.
 */
export class MarkdownFile {
  /** Holds the text, and is never analysed. */
  readonly source: OpenDocument;
  /** In the order of the file. */
  #fences = new Map<OpenDocument, OpenFence>();
  #firstUnchecked: Fence | undefined;
  #lastTurn: Promise<void> = Promise.resolve();
  #waiting = 0;
  /** The revision that the fences are from. */
  #revision = -1;
  #opened = 0;
  #willPublish = false;

  constructor(
    private readonly session: Surroundings,
    item: TextDocumentItem,
  ) {
    this.source = new OpenDocument(session.host.service, item, session.quirks);
  }

  /** Brings the fences up to date. One whose text is the same keeps its document, wherever it now stands. */
  async update(): Promise<void> {
    const { source, session } = this;
    await queuedMessages();
    const { revision } = source;
    if (revision === this.#revision) return;
    const fences = await session.host.service.fencesIn(source.text, MAX_FENCES + 1);
    if (source.closed || revision !== source.revision || revision === this.#revision) return;
    this.#firstUnchecked = fences[MAX_FENCES];
    this.#replaceFences(fences.slice(0, MAX_FENCES));
    this.#revision = revision;
    await this.#publish();
  }

  /** Fences are checked one after another, so that other files' messages get in between. A closed one takes no time. */
  async turnOf(document: OpenDocument): Promise<void> {
    this.#waiting++;
    this.#lastTurn = this.#lastTurn.then(() => (document.closed ? undefined : queuedMessages()));
    await this.#lastTurn;
    if (--this.#waiting === 0 && document.closed) await this.#publish();
  }

  /** Takes the diagnostics of a fence's document. */
  report(document: OpenDocument, diagnostics: Diagnostic[]): Promise<void> {
    const open = this.#fences.get(document);
    if (open) open.diagnostics = diagnostics;
    return this.#publish();
  }

  /** The fence at a position of the file, and the position within it. */
  async fenceAt(place: Position): Promise<(OpenFence & { position: Position }) | undefined> {
    await this.update();
    for (const open of this.#fences.values()) {
      const position = open.fence.fromFile(place);
      if (position) return { ...open, position };
    }
    return undefined;
  }

  close(): void {
    this.source.close();
    this.#release(this.#fences.values());
  }

  #replaceFences(fences: Fence[]): void {
    const contentOf = ({ language, text }: Fence) => `${language}\n${text}`;
    const old = new Map<string, OpenFence[]>();
    for (const open of [...this.#fences.values()].reverse()) {
      if (!old.get(contentOf(open.fence))?.push(open)) old.set(contentOf(open.fence), [open]);
    }
    this.#fences = new Map();
    for (const fence of fences) {
      const open = old.get(contentOf(fence))?.pop() ?? this.#open(fence);
      this.#fences.set(open.document, { ...open, fence });
    }
    this.#release([...old.values()].flat());
  }

  #open(fence: Fence): OpenFence {
    const { host, quirks, documents, publishSoon } = this.session;
    const { uri } = this.source;
    const document = new OpenDocument(
      host.service,
      { uri, version: 0, languageId: fence.language, text: fence.text },
      quirks,
      "duper",
    );
    const key = `${uri}#fence-${++this.#opened}`;
    documents.set(key, document);
    publishSoon(document);
    return { fence, key, document };
  }

  #release(fences: Iterable<OpenFence>): void {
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
    if (closed || revision !== this.#revision || this.#waiting > 0) return;
    const fences = [...this.#fences.values()];
    if (fences.some(({ diagnostics }) => !diagnostics)) return;
    const diagnostics = fences.flatMap(({ fence, diagnostics = [] }) =>
      diagnostics.map((one) => placedInFile(uri, fence, one)),
    );
    if (this.#firstUnchecked) diagnostics.push(limitAt(this.#firstUnchecked));
    await this.session.connection.sendDiagnostics({ uri, version: changes.version, diagnostics });
  }
}

export function placedInFile(file: string, fence: Fence, diagnostic: Diagnostic): Diagnostic {
  const relatedInformation = diagnostic.relatedInformation?.map(({ location: { uri, range }, message }) => ({
    location: { uri, range: uri === file ? rangeInFile(fence, range) : range },
    message,
  }));
  return { ...diagnostic, range: rangeInFile(fence, diagnostic.range), relatedInformation };
}
