#!/usr/bin/env node
import { VERSION } from "../server/version.js";
import { type Command, EXIT, Reported, UsageError } from "./command.js";
import { inert } from "./inert.js";
import { stdout } from "./stdout.js";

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
  ["explain", () => import("./explain.js")],
  ["lsp", () => import("./lsp.js")],
]);

const HELP = `Usage: duper COMMAND [OPTIONS]

Commands:
  init     Write a configuration to start from
  check    Report the mistakes in Duper files
  fmt      Format Duper files
  convert  Convert between Duper, JSON and other formats
  query    Search and print values, in documents and logs
  set      Change one value of a file
  config   Print the settings for a file, and where each comes from
  schema   Infer a JSON Schema from files or logs
  explain  Say what a diagnostic means
  lsp      Run the language server

Run "duper COMMAND --help" for a command's options, or "duper --version".
`;

const asksForHelp = (arg: string | undefined) => arg === "--help" || arg === "-h";

async function main([name, ...args]: string[]): Promise<number> {
  if (name === "--version" || name === "-V") return print(`duper ${VERSION}\n`);
  if (name === "help" && args[0]) return main([args[0], "--help"]);
  if (name === "help" || asksForHelp(name)) return print(HELP);
  const command = await COMMANDS.get(name ?? "")?.();
  if (!command) {
    process.stderr.write(name === undefined ? HELP : `duper: There is no command "${inert(name)}".\n\n${HELP}`);
    return EXIT.trouble;
  }
  if (args.slice(0, args.includes("--") ? args.indexOf("--") : undefined).some(asksForHelp)) return print(command.help);
  try {
    return await command.run(args);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof Reported)) throw error;
    const advice = error instanceof UsageError ? `Run "duper ${name} --help" for its options.\n` : "";
    process.stderr.write(`duper ${name}: ${inert(error.message)}\n${advice}`);
    return EXIT.trouble;
  }
}

function print(text: string): number {
  stdout.write(text);
  return EXIT.ok;
}

main(process.argv.slice(2)).then(
  (code) => {
    process.exitCode = code;
  },
  (error) => {
    process.stderr.write(`duper: Internal error: ${error instanceof Error ? error.stack : error}\n`);
    process.exitCode = EXIT.trouble;
  },
);
