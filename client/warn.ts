import { window } from "vscode";

/** A notification makes a link of `[text](target)`, and a message may quote a file that holds one. */
export function warn(message: string): void {
  window.showWarningMessage(message.replaceAll("](", "] ("));
}
