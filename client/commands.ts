import type { Server } from "./server.js";

type Command = (server: Server, ...args: unknown[]) => unknown;

/** Each is also listed under `contributes.commands` in package.json. */
export const COMMANDS: Record<string, Command> = {
  "duper.restartServer": (server) => server.restart(),
};
