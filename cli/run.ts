import { type Command, EXIT, Reported, UsageError } from "./command.js";
import { inert } from "./inert.js";
import { stdout } from "./stdout.js";

export const asksForHelp = (arg: string | undefined) => arg === "--help" || arg === "-h";

export function printText(text: string): number {
  stdout.write(text);
  return EXIT.ok;
}

/** Runs a command, or prints its help. Gives the exit code. */
export async function runCommand(name: string, command: Command, args: string[]): Promise<number> {
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (options.some(asksForHelp)) return printText(command.help);
  try {
    return await command.run(args);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof Reported)) throw error;
    const advice = error instanceof UsageError ? `Run "duper ${name} --help" for its options.\n` : "";
    process.stderr.write(`duper ${name}: ${inert(error.message)}\n${advice}`);
    return EXIT.trouble;
  }
}
