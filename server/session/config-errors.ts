import { type Connection, MessageType, ShowMessageNotification } from "vscode-languageserver";
import { visible } from "../../core/excerpt.js";
import { type ConfigFile, errorIn, placeOf, shownPath } from "../../service/index.js";

/** Tells the user of an error in a saved configuration: once, until the reason or its effect changes. */
export class ConfigErrors {
  /** By the configuration's URI. */
  readonly #told = new Map<string, string | undefined>();
  /** A slow request may still hold a version that a later one has replaced. */
  readonly #seen = new WeakSet<ConfigFile>();

  constructor(private readonly connection: Connection) {}

  announce(file: ConfigFile): void {
    if (this.#seen.has(file)) return;
    this.#seen.add(file);
    const error = errorIn(file);
    const news = error && `${error.reason} ${error.effect}`.trimEnd();
    const isNew = this.#told.get(file.uri) !== news;
    this.#told.set(file.uri, news);
    if (!error || !isNew) return;
    // The path comes last, since editors cut a long message short.
    const text = `Configuration error: ${news} Formatting is off until you correct ${shownPath(file.uri)}:${placeOf(error)}.`;
    // VS Code makes a link of `[text](target)`, and the message may quote the file.
    const message = visible(text).replaceAll("](", "] (");
    this.connection
      .sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
      .catch(() => {});
  }
}
