import { findingsOf } from "../server/findings.js";
import { EXIT, fileTrouble, plural, readArguments, UsageError } from "./command.js";
import { findFiles } from "./files.js";
import { REPORTERS } from "./reporters.js";
import { analyseFile, displayName } from "./source.js";
import { loadBundledParser } from "./wasm.js";

export const help = `Usage: duper check [OPTIONS] [PATH…]

Reports the mistakes in files, in the .duper and .duperl files of folders, or in standard input.

Options:
  --format FORMAT    text (the default), json or github
  --lines            Read Duper Lines, one value a line, as .duperl files always are

Exits with 0 if there are no errors, 1 if there are, and 2 for wrong use or an unreadable file.
`;

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { format: { type: "string" }, lines: { type: "boolean" } });
  const { format = "text", lines = false } = values;
  const reporter = REPORTERS.get(format)?.();
  if (!reporter) throw new UsageError(`There is no format "${format}". Choose text, json or github.`);
  let { files, exit } = findFiles(positionals);
  const parser = await loadBundledParser();
  const counts = { error: 0, warning: 0, hint: 0 };
  let checked = 0;
  for (const file of files) {
    try {
      const analysis = await analyseFile(parser, file, lines);
      const findings = findingsOf(analysis.problems);
      for (const { severity } of findings) counts[severity]++;
      const output = findings.map((finding) => reporter.finding(displayName(file), analysis, finding)).join("");
      if (output) process.stdout.write(output);
      checked++;
    } catch (error) {
      exit = fileTrouble("read", file, error);
    }
  }
  process.stdout.write(reporter.end());
  if (format === "text" && (checked > 0 || exit === EXIT.ok)) {
    const found = Object.entries(counts).flatMap(([noun, count]) => (count > 0 ? [plural(count, noun)] : []));
    process.stderr.write(`Checked ${plural(checked, "file")}: ${found.join(", ") || "no problems"}.\n`);
  }
  return Math.max(exit, counts.error > 0 ? EXIT.errors : EXIT.ok);
}
