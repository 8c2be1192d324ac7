import type { Connection, ConnectionOptions } from "vscode-languageserver";
import { loadEditorSupport } from "../service/index.js";
import { handleDocuments } from "./handlers/documents.js";
import { handleFeatures } from "./handlers/features.js";
import { handleInitialize } from "./handlers/initialize.js";
import { Lifecycle } from "./handlers/lifecycle.js";
import { type Host, Session } from "./session/session.js";
import { VERSION } from "./version.js";

export async function startServer(
  connect: (options: ConnectionOptions) => Connection,
  host: Host,
): Promise<Connection> {
  const support = await loadEditorSupport();
  const lifecycle = new Lifecycle();
  const connection = connect({ messageStrategy: lifecycle });
  const session = new Session(connection, host, support);
  handleInitialize(session, lifecycle, { name: "duper", version: VERSION });
  handleDocuments(session);
  handleFeatures(session);
  lifecycle.listen(connection, () => session.project.stop());
  return connection;
}
