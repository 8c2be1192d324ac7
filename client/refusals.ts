import { type Disposable, window, workspace } from "vscode";
import { warn } from "./warn.js";

const STATUS_MS = 10_000;
/**
 * A request to format or fix does not say that it is part of a save, so a refusal waits this long to see one follow.
 * An earlier save that ends in that time looks the same, and then only the status bar tells of the refusal.
 */
const SAVE_WAIT_MS = 1000;

/** Says why a file was not formatted or fixed: in the status bar, and unless it was a save, in a notification too. */
export class Refusals implements Disposable {
  readonly #timers = new Map<string, ReturnType<typeof setTimeout>>();
  /** The first of these may come before the formatting, and the second late, on a slow disk. */
  readonly #onSave = [
    workspace.onWillSaveTextDocument(({ document }) => this.#cancel(document.uri.toString())),
    workspace.onDidSaveTextDocument(({ uri }) => this.#cancel(uri.toString())),
  ];
  #status: Disposable | undefined;

  show({ uri, message }: { uri: string; message: string }): void {
    this.#status?.dispose();
    // `$(name)` is an icon, and the message may quote the file.
    this.#status = window.setStatusBarMessage(`$(warning) ${message.replaceAll("$(", "\\$(")}`, STATUS_MS);
    this.#cancel(uri);
    this.#timers.set(
      uri,
      setTimeout(() => warn(message), SAVE_WAIT_MS),
    );
  }

  #cancel(uri: string): void {
    clearTimeout(this.#timers.get(uri));
    this.#timers.delete(uri);
  }

  dispose(): void {
    for (const listener of this.#onSave) listener.dispose();
  }
}
