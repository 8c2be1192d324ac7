#!/usr/bin/env node
import { VERSION } from "../server/version.js";
import { EXIT } from "./command.js";
import { inert } from "./inert.js";
import { asksForHelp, printText } from "./run.js";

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
  types    Write the TypeScript type of a file
  explain  Say what a diagnostic means
  lsp      Run the language server

Run "duper COMMAND --help" for a command's options, or "duper --version".
`;

async function main([name, ...args]: string[]): Promise<number> {
  if (name === "--version" || name === "-V") return printText(`duper ${VERSION}\n`);
  if (name === "help" && args[0]) return main([args[0], "--help"]);
  if (name === "help" || asksForHelp(name)) return printText(HELP);
  if (name === "lsp") return (await import("./lsp.js")).main(args);
  const exit = await (await import("./commands.js")).main(name ?? "", args);
  if (exit !== undefined) return exit;
  process.stderr.write(name === undefined ? HELP : `duper: There is no command "${inert(name)}".\n\n${HELP}`);
  return EXIT.trouble;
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
