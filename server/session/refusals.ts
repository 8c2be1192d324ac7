import { type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver";
import type { Refusal } from "../../service/index.js";
import type { Quirks } from "./clients.js";
import type { OpenDocument } from "./open-document.js";

/** In a status line, the editor's own word on the save would replace a message that came before it. */
const AFTER_SAVE_MS = 400;

/**
 * Tells the user why a file was left alone. A request does not say whether it comes from a save, so an editor that may
 * show a dialog hears of each cause once.
 */
export class Refusals {
  #route: "notification" | "every time" | "once" = "once";
  readonly #told = new WeakMap<OpenDocument, Map<string, string | undefined>>();

  constructor(private readonly connection: Connection) {}

  initialize({ hasStatusLine }: Quirks, showsRefusals?: unknown): void {
    if (showsRefusals === true) this.#route = "notification";
    else if (hasStatusLine) this.#route = "every time";
  }

  report(document: OpenDocument, { outcome, cause }: Refusal): void {
    const told = this.#told.get(document) ?? new Map();
    const isNew = told.get(outcome) !== cause?.message;
    this.#told.set(document, told.set(outcome, cause?.message));
    if (!cause) return;
    const { range } = cause;
    const message = `${outcome}. ${range ? `Line ${range.start.line + 1}: ` : ""}${cause.message}`;
    const show = () =>
      this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    if (this.#route === "notification")
      this.connection.sendNotification("duper/refusal", { uri: document.uri, message });
    else if (this.#route === "every time") setTimeout(() => document.closed || show(), AFTER_SAVE_MS);
    else if (isNew && !cause.isAnnounced) show();
  }
}
