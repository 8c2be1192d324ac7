import { EndOfLine, env, Range, window } from "vscode";
import type { PasteParams, PasteResult } from "../service/index.js";
import { describe } from "./convert.js";
import type { Server } from "./server.js";
import { warn } from "./warn.js";

/** Replaces the selection with the clipboard's text, converted from whatever format it is in. */
export async function pasteAsDuper(server: Server): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return;
  const text = await env.clipboard.readText();
  const { document, selection } = editor;
  const { version } = document;
  const [start, end] = [selection.start, selection.end].map(({ line, character }) => ({ line, character }));
  const crlf = document.eol === EndOfLine.CRLF;
  const params = { textDocument: { uri: document.uri.toString() }, range: { start, end }, text, crlf } as PasteParams;
  const result = await server.request<PasteResult | null>("duper/paste", params);
  if (!result) return warn("Paste as Duper works only in a Duper file.");
  const { edit } = result;
  if (!edit) return warn(`The clipboard's text could not be converted. ${describe(result)}`);
  if (document.version !== version) return warn("The file changed meanwhile, so nothing was pasted.");
  const { range, newText } = edit;
  await editor.edit((builder) => {
    const place = new Range(range.start.line, range.start.character, range.end.line, range.end.character);
    // Unlike a replacement, this leaves the cursor after the text.
    builder.delete(place);
    builder.insert(place.start, newText);
  });
  if (result.problem) warn(`In the pasted text: ${describe(result)}`);
}
