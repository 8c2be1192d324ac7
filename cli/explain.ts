import { SEVERITIES } from "../core/diagnostic.js";
import { explain, isCode } from "../core/explain.js";
import { EXIT, readArguments, UsageError } from "./command.js";
import { stdout } from "./stdout.js";

export const help = `Usage: duper explain [CODE...]

Prints what a diagnostic means, with a wrong and a right example. With no code, lists them all.
`;

export async function run(args: string[]): Promise<number> {
  const codes = readArguments(args, {}).positionals.map((name) => {
    if (isCode(name)) return name;
    const words = name.toLowerCase().match(/[a-z\d]{3,}/g) ?? [];
    const near = Object.keys(SEVERITIES).filter((code) => words.some((word) => code.includes(word)));
    const advice = near.length > 0 ? `Similar codes: ${near.join(", ")}.` : '"duper explain" lists them.';
    throw new UsageError(`There is no code "${name}". ${advice}`);
  });
  const list = Object.entries(SEVERITIES).map(([code, severity]) => `${severity.padEnd(8)} ${code}\n`);
  stdout.write(codes.length > 0 ? codes.map(explain).join("\n") : list.join(""));
  return EXIT.ok;
}
