import { type TextDocument, Uri, ViewColumn, window, workspace } from "vscode";
import type { ConvertParams, ConvertResult } from "../service/index.js";
import type { Server } from "./server.js";
import { warn } from "./warn.js";

type Target = ConvertParams["to"];

const LINE_LANGUAGES: Partial<Record<Target, string>> = { duper: "duperl", json: "jsonl", jsonc: "jsonl" };

export const holdsLines = ({ languageId }: TextDocument) => languageId === "duperl" || languageId === "jsonl";

export function convert(server: Server, document: TextDocument, to: Target): Promise<ConvertResult> {
  const params: ConvertParams = { text: document.getText(), to, lines: holdsLines(document) };
  return server.request("duper/convert", to === "duper" ? { ...params, ...sourceOf(document) } : params);
}

/** In a program or a log, the value to convert is the selection. */
function sourceOf(document: TextDocument): Partial<ConvertParams> {
  const editor = window.activeTextEditor;
  const holdsData = /^(?:json.?|yaml|toml|ron)$/.test(document.languageId);
  if (holdsData || editor?.document !== document || editor.selection.isEmpty)
    return { from: "auto", fileName: document.isUntitled ? `.${document.languageId}` : document.uri.path };
  // After as many lines as it has above it, so that an error names the right one.
  return { from: "auto", text: "\n".repeat(editor.selection.start.line) + document.getText(editor.selection) };
}

export function describe({ problem, moreWarnings }: Omit<ConvertResult, "text">): string {
  const more = moreWarnings ? ` More warnings: ${moreWarnings}.` : "";
  return problem ? `Line ${problem.range.start.line + 1}: ${problem.message}${more}` : "";
}

/** The file that a menu names, or else the active one. */
export async function chosenDocument(uri: unknown): Promise<TextDocument | undefined> {
  const document = uri instanceof Uri ? await workspace.openTextDocument(uri) : window.activeTextEditor?.document;
  if (!document) warn("Open a file first.");
  return document;
}

/** The result opens as a new, unsaved file, so that nothing is overwritten. */
export async function openConverted(server: Server, uri: unknown, to: Target): Promise<void> {
  const document = await chosenDocument(uri);
  if (!document) return;
  const result = await convert(server, document, to);
  if (result.text === null) return warn(`This file has an error, so it was not converted. ${describe(result)}`);
  if (result.problem) warn(describe(result));
  const language = ((holdsLines(document) || result.lines) && LINE_LANGUAGES[to]) || to;
  await window.showTextDocument(
    await workspace.openTextDocument({ language, content: result.text }),
    ViewColumn.Beside,
  );
}
