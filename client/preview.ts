import {
  type Disposable,
  EventEmitter,
  languages,
  type TextDocument,
  Uri,
  ViewColumn,
  window,
  workspace,
} from "vscode";
import { chosenDocument, convert, describe, holdsLines } from "./convert.js";
import type { Server } from "./server.js";

const SCHEME = "duper-preview";
/** A pause in typing. */
const DELAY_MS = 150;
const NOTICE = /^\/\/.*\r?\n/;

function previewUri({ uri }: TextDocument): Uri {
  return Uri.from({
    scheme: SCHEME,
    path: `${uri.path.replace(/\.duperl?$/i, "")} (JSON preview)`,
    query: uri.toString(),
  });
}

const openAt = (uri: Uri) => workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());

export async function showPreview(uri: unknown): Promise<void> {
  const source = await chosenDocument(uri);
  if (!source) return;
  const preview = await workspace.openTextDocument(previewUri(source));
  // With comments, for the notice of an error.
  await languages.setTextDocumentLanguage(preview, holdsLines(source) ? "jsonl" : "jsonc");
  await window.showTextDocument(preview, { viewColumn: ViewColumn.Beside, preserveFocus: true, preview: false });
}

/** While a file has an error, its preview keeps the last good JSON under a notice. */
export function providePreviews(server: Server): Disposable[] {
  const changes = new EventEmitter<Uri>();
  const timers = new WeakMap<TextDocument, ReturnType<typeof setTimeout>>();
  return [
    changes,
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      async provideTextDocumentContent(uri) {
        const result = await convert(server, await workspace.openTextDocument(Uri.parse(uri.query)), "json");
        if (result.text !== null) return result.text;
        return `// Not up to date. ${describe(result)}\n${openAt(uri)?.getText().replace(NOTICE, "") ?? ""}`;
      },
    }),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const uri = previewUri(document);
      if (contentChanges.length === 0 || !openAt(uri)) return;
      clearTimeout(timers.get(document));
      timers.set(
        document,
        setTimeout(() => changes.fire(uri), DELAY_MS),
      );
    }),
  ];
}
