import { type Disposable, type TextDocument, window, workspace } from "vscode";
import { warn } from "./warn.js";

const STATUS_MS = 10_000;
/** Extensions hear of a save before or after its formatting. A refusal this near to one, on either side, is the save's. */
const NEAR_SAVE_MS = 1000;

/** Says why a file was not formatted or fixed: in the status bar, and unless it was a save, in a notification too. */
export class Refusals implements Disposable {
  readonly #timers = new Map<string, ReturnType<typeof setTimeout>>();
  readonly #lastSaves = new Map<string, number>();
  readonly #listeners = [
    workspace.onWillSaveTextDocument(({ document }) => this.#noteSave(document)),
    workspace.onDidSaveTextDocument((document) => this.#noteSave(document)),
  ];
  #status: Disposable | undefined;

  show({ uri, message }: { uri: string; message: string }): void {
    this.#status?.dispose();
    // `$(name)` is an icon, and the message may quote the file.
    this.#status = window.setStatusBarMessage(`$(warning) ${message.replaceAll("$(", "\\$(")}`, STATUS_MS);
    const earliestSave = Date.now() - NEAR_SAVE_MS;
    const notify = () => {
      this.#timers.delete(uri);
      if ((this.#lastSaves.get(uri) ?? 0) < earliestSave) warn(message);
    };
    clearTimeout(this.#timers.get(uri));
    this.#timers.set(uri, setTimeout(notify, NEAR_SAVE_MS));
  }

  #noteSave({ uri }: TextDocument): void {
    this.#lastSaves.set(uri.toString(), Date.now());
  }

  dispose(): void {
    for (const listener of this.#listeners) listener.dispose();
  }
}
