import type { Connection } from "vscode-languageserver";
import type { OpenDocument } from "./open-document.js";

/** An editor indents new lines by itself, so one that asks is told the indentation that the project gives each file. */
export class Indentation {
  isWanted = false;
  readonly #told = new WeakMap<OpenDocument, string | undefined>();

  constructor(private readonly connection: Connection) {}

  /** `indent` is one level, or undefined if the project leaves it to the editor. */
  tell(document: OpenDocument, indent: string | undefined): void {
    if (!this.isWanted || this.#told.get(document) === indent) return;
    this.#told.set(document, indent);
    this.connection.sendNotification("duper/indentation", { uri: document.uri, indent: indent ?? null });
  }
}
