import { commands, window } from "vscode";
import type { Middleware } from "vscode-languageclient";

/**
 * The server does not answer for a text that has changed meanwhile, and VS Code does not ask again within a word. So
 * a word typed faster than the server answers would get no suggestions.
 */
export const askAgainIfOvertaken: Middleware["provideCompletionItem"] = async (
  document,
  position,
  context,
  token,
  next,
) => {
  const { version } = document;
  const items = await next(document, position, context, token);
  const editor = window.activeTextEditor;
  if (items || token.isCancellationRequested || document.version === version || editor?.document !== document)
    return items;
  const { line, character } = editor.selection.active;
  const typed = line === position.line ? document.lineAt(line).text.slice(position.character, character) : "";
  if (/^[\w./-]+$/.test(typed)) void commands.executeCommand("editor.action.triggerSuggest", { auto: true });
  return items;
};
