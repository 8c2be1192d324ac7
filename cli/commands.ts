// Every command but `lsp`. This is a bundle of its own, so that the commands do not load the server, nor it them.
import type { Command } from "./command.js";
import { runCommand } from "./run.js";

/** Loaded on demand, so that each command starts without the cost of the others. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ["init", () => import("./init.js")],
  ["check", () => import("./check.js")],
  ["fmt", () => import("./fmt.js")],
  ["convert", () => import("./convert.js")],
  ["query", () => import("./query.js")],
  ["set", () => import("./set.js")],
  ["config", () => import("./config.js")],
  ["schema", () => import("./schema-infer.js")],
  ["types", () => import("./types.js")],
  ["explain", () => import("./explain.js")],
]);

/** Gives the exit code, or undefined if there is no such command. */
export async function main(name: string, args: string[]): Promise<number | undefined> {
  const command = await COMMANDS.get(name)?.();
  return command && runCommand(name, command, args);
}

/** For the plugins, which share this bundle. */
export const createImporter = async (trustedHosts: string[]) =>
  (await import("./importer.js")).Importer.create(trustedHosts);
