import { commands, Uri, window, workspace } from "vscode";
import type { Server } from "./server.js";
import { warn } from "./warn.js";

/** As `duper init`. A configuration that is there already is opened as it is. */
export async function createConfiguration(server: Server): Promise<void> {
  const folders = workspace.workspaceFolders ?? [];
  if (folders.length === 0) return warn("Open a folder first.");
  const folder = folders.length > 1 ? await window.showWorkspaceFolderPick() : folders[0];
  if (!folder) return;
  const { name, text } = await server.request<{ name: string; text: string }>("duper/starterConfig", {});
  const uri = Uri.joinPath(folder.uri, name);
  // Unlike a look at the file, the listing has a link that leads nowhere.
  const exists = (await workspace.fs.readDirectory(folder.uri)).some(([one]) => one.toLowerCase() === name);
  if (exists) warn(`${name} exists, and is left as it is.`);
  else await workspace.fs.writeFile(uri, new TextEncoder().encode(text));
  await window.showTextDocument(uri);
}

export const inferSchema = () =>
  commands.executeCommand("editor.action.codeAction", { kind: "refactor.extract.schema", apply: "first" });
