// The server under Node, on a pair of streams.
import { createConnection } from "vscode-languageserver/node";
import { startServer } from "./server.js";
import type { Host } from "./session/session.js";

export async function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream, host: Host): Promise<void> {
  await startServer((options) => createConnection(input, output, options), host);
}
export type { Disk } from "./session/disk.js";
