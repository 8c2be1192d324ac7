import { commands, type ExtensionContext, type TextDocument, window, workspace } from "vscode";
import { COMMANDS } from "./commands.js";
import { provideHelp } from "./help.js";
import { Indentation } from "./indentation.js";
import { extendMarkdownIt, mayHaveFence } from "./markdown.js";
import { providePreviews } from "./preview.js";
import { Refusals } from "./refusals.js";
import { showSchemaStatus } from "./schema-status.js";
import { type CreateClient, Server } from "./server.js";
import { shareUnsavedJson } from "./unsaved.js";
import { writeJsonOnSave } from "./write-on-save.js";

let running: Server | undefined;

/** What the desktop and the web share. They differ only in how they reach the server. */
export function activateWith(context: ExtensionContext, createClient: CreateClient) {
  const log = window.createOutputChannel("Duper", { log: true });
  const refusals = new Refusals();
  const indentation = new Indentation();
  const server = new Server(createClient, log, refusals, indentation);
  running = server;
  // Every Markdown file activates the extension, and few need the server.
  const startFor = (document: TextDocument) => {
    if (!server.isStarted && (/^duperl?$/.test(document.languageId) || mayHaveFence(document))) server.restart();
  };
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidChangeTextDocument(({ document }) => startFor(document)),
    log,
    refusals,
    indentation,
    provideHelp((code) => server.request("duper/explain", { code })),
    ...providePreviews(server),
    ...showSchemaStatus(server),
    ...shareUnsavedJson(server),
    writeJsonOnSave(server),
    // The server learns at its start whether it may download schemas.
    workspace.onDidGrantWorkspaceTrust(() => server.isStarted && server.restart()),
    ...Object.entries(COMMANDS).map(([id, run]) => commands.registerCommand(id, (...args) => run(server, ...args))),
  );
  workspace.textDocuments.forEach(startFor);
  // A project's closed files are checked too.
  workspace.findFiles("**/duper.config.duper", "**/node_modules/**", 1).then(([found]) => {
    if (found && !server.isStarted) server.restart();
  });
  return { extendMarkdownIt };
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
