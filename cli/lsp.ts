import { fileURLToPath } from "node:url";
import { serve } from "../server/node.js";
import { EXIT, readArguments, UsageError } from "./command.js";
import { diskFor } from "./disk.js";
import { readFolder } from "./read-folder.js";
import { runCommand } from "./run.js";
import { schemaHostWith } from "./schema-host.js";
import { stdout } from "./stdout.js";
import { loadService } from "./wasm.js";

const help = `Usage: duper lsp [--stdio]

Runs the language server on standard input and output. An editor starts it for you.

Options:
  --stdio                  Accepted for clients that pass it; this is the default
  --clientProcessId PID    Exit when that process ends
`;

const schemas = (folders: () => string[]) =>
  schemaHostWith({
    workingFolders: () => folders().flatMap((uri) => (uri.startsWith("file:") ? fileURLToPath(uri) : [])),
  });

async function run(args: string[]): Promise<number> {
  // vscode-languageserver reads --clientProcessId from the arguments itself.
  const { positionals } = readArguments(args, { stdio: { type: "boolean" }, clientProcessId: { type: "string" } });
  if (positionals.length > 0) throw new UsageError("The server takes no file: the editor sends it the text.");
  const service = await loadService();
  await serve(process.stdin, stdout, { service, schemas, readFolder, disk: diskFor(service) });
  return EXIT.ok;
}

export const main = (args: string[]) => runCommand("lsp", { help, run }, args);
