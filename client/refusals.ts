import { type Disposable, window, workspace } from "vscode";
import { warn } from "./warn.js";

const STATUS_MS = 10_000;
/** Format and fix on save run before extensions hear of the save, so a refusal waits this long to learn its reason. */
const SAVE_WAIT_MS = 1000;

/** Says why a file was not formatted or fixed: in the status bar, and unless it was a save, in a notification too. */
export class Refusals implements Disposable {
  readonly #timers = new Map<string, ReturnType<typeof setTimeout>>();
  readonly #onSave = workspace.onWillSaveTextDocument(({ document }) => this.#cancel(document.uri.toString()));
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
    this.#onSave.dispose();
  }
}
