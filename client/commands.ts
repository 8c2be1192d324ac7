import { env, window } from "vscode";
import { openConverted } from "./convert.js";
import { createConfiguration, inferSchema } from "./init.js";
import { pasteAsDuper } from "./paste.js";
import { showPreview } from "./preview.js";
import type { Server } from "./server.js";

type Command = (server: Server, ...args: unknown[]) => unknown;

const STATUS_MS = 4000;

async function copyPath(server: Server): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return;
  const { line, character } = editor.selection.active;
  const params = { textDocument: { uri: editor.document.uri.toString() }, position: { line, character } };
  const path = await server.request<string | null>("duper/path", params);
  if (path !== null) await env.clipboard.writeText(path);
  window.setStatusBarMessage(path === null ? "There is no value at the cursor." : "Copied the path.", STATUS_MS);
}

/** Each is also listed under `contributes.commands` in package.json. */
export const COMMANDS: Record<string, Command> = {
  "duper.convertToJson": (server, uri) => openConverted(server, uri, "json"),
  "duper.convertToJsonc": (server, uri) => openConverted(server, uri, "jsonc"),
  "duper.convertToYaml": (server, uri) => openConverted(server, uri, "yaml"),
  "duper.convertToToml": (server, uri) => openConverted(server, uri, "toml"),
  "duper.convertToDuper": (server, uri) => openConverted(server, uri, "duper"),
  "duper.pasteAsDuper": pasteAsDuper,
  "duper.previewJson": (_, uri) => showPreview(uri),
  "duper.copyPath": copyPath,
  "duper.init": createConfiguration,
  "duper.inferSchema": inferSchema,
  "duper.restartServer": (server) => server.restart(),
};
