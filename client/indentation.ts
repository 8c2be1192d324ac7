import { type Disposable, type TextEditor, type TextEditorOptions, window, workspace } from "vscode";

/** Makes Enter and Tab indent as the project's formatter does. */
export class Indentation implements Disposable {
  /** By URI. Options can be set only through a visible editor, and then stay with its document. */
  readonly #pending = new Map<string, string | null>();
  /** What a document had before, in case the project stops saying. */
  readonly #own = new Map<string, TextEditorOptions>();
  readonly #listeners = [
    window.onDidChangeVisibleTextEditors(() => this.#applyAll()),
    workspace.onDidCloseTextDocument(({ uri }) => {
      this.#pending.delete(uri.toString());
      this.#own.delete(uri.toString());
    }),
  ];

  set({ uri, indent }: { uri: string; indent: string | null }): void {
    this.#pending.set(uri, indent);
    this.#applyAll();
  }

  #applyAll(): void {
    for (const editor of window.visibleTextEditors) this.#apply(editor);
  }

  #apply(editor: TextEditor): void {
    const uri = editor.document.uri.toString();
    const indent = this.#pending.get(uri);
    if (!this.#pending.delete(uri)) return;
    const { insertSpaces, tabSize, indentSize } = editor.options;
    const own = this.#own.get(uri) ?? { insertSpaces, tabSize, indentSize };
    this.#own.set(uri, own);
    // An indentation of no spaces is one that VS Code cannot have.
    if (!indent) editor.options = own;
    else if (indent === "\t") editor.options = { ...own, insertSpaces: false };
    else editor.options = { insertSpaces: true, tabSize: indent.length, indentSize: indent.length };
  }

  dispose(): void {
    for (const listener of this.#listeners) listener.dispose();
  }
}
