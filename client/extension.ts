import { commands, type ExtensionContext, window, workspace } from "vscode";
import { COMMANDS } from "./commands.js";
import { providePreviews } from "./preview.js";
import { type CreateClient, Server } from "./server.js";
import { writeJsonOnSave } from "./write-on-save.js";

let running: Server | undefined;

/** What the desktop and the web share. They differ only in how they reach the server. */
export function activateWith(context: ExtensionContext, createClient: CreateClient): Promise<void> {
  const log = window.createOutputChannel("Duper", { log: true });
  const server = new Server(createClient, log);
  running = server;
  context.subscriptions.push(
    log,
    ...providePreviews(server),
    writeJsonOnSave(server),
    // The server learns at its start whether it may download schemas.
    workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    ...Object.entries(COMMANDS).map(([id, run]) => commands.registerCommand(id, (...args) => run(server, ...args))),
  );
  return server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
