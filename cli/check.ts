import { relative } from "node:path";
import {
  ADJUSTABLE_CODES,
  isConfigFile,
  isLevel,
  LEVELS,
  type Severities,
  severitiesOf,
  whyHeldBack,
} from "../service/index.js";
import { EXIT, fileTrouble, plural, readArguments, UsageError } from "./command.js";
import { findFiles, INPUT_OPTIONS, isStream } from "./files.js";
import { fixedSource, readSource } from "./parts.js";
import { clearProgress, withProgress } from "./progress.js";
import { CONFIG_OPTIONS, Project } from "./project.js";
import { REPORTERS } from "./reporters.js";
import { reported, schemaChecker, uriOf } from "./schemas.js";
import { stdout } from "./stdout.js";
import { loadService } from "./wasm.js";
import { tuneParserFor } from "./workload.js";
import { writeAtomically } from "./write.js";

export const help = `Usage: duper check [OPTIONS] [PATH…]

Reports the mistakes in files, in the .duper and .duperl files of folders, or in standard input.
In a Markdown file, it checks the duper and duperl fences.

Options:
  --fix                    Apply the fixes that need no guess, in place, and report what is left.
                           Standard input goes to standard output, and its report to standard error
  --severity CODE=LEVEL    Make a warning or hint an error, warning, info or hint, or turn it off; repeatable
  --error-on-warnings      Exit with 1 if there are warnings too
  --schema FILE            Validate against this JSON Schema, a path or URL, in place of any "$schema"
  --trust-host HOST        Download schemas from this host too, beside SchemaStore and json-schema.org; repeatable
  --format FORMAT          text (the default), json or github
  --lines                  Read one value a line, as .duperl, .jsonl and .ndjson files always are
  --stdin-filepath PATH    Treat standard input as the file at PATH
  --force-exclude          Skip a named file too, if the configuration keeps it out of folder walks
  --config FILE            Use FILE in place of the nearest duper.config.duper
  --no-config              Use no duper.config.duper

Exits with 0 if there are no errors, 1 if there are, and 2 for wrong use or a file that cannot be read or written.
`;

const HELD_BACK = {
  "other errors": "Mend the other errors, then run --fix again.",
  "not JSON": "With them, a JSON file would still not be JSON, which has quoted keys and no trailing commas.",
  guess: "Here they would take a guess, so apply them by hand or in an editor.",
};

function readSeverities(choices: string[]): Severities {
  const severities: Severities = {};
  for (const choice of choices) {
    const [, name, level] = /^([^=]*)=(.*)$/s.exec(choice) ?? [];
    if (name === undefined) throw new UsageError("--severity takes CODE=LEVEL, such as not-portable=error.");
    const code = ADJUSTABLE_CODES.find((adjustable) => adjustable === name);
    if (!code)
      throw new UsageError(`No warning or hint is called "${name}". Choose from ${ADJUSTABLE_CODES.join(", ")}.`);
    if (!isLevel(level)) throw new UsageError(`There is no level "${level}". Choose from ${LEVELS.join(", ")}.`);
    severities[code] = level;
  }
  return severities;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, {
    fix: { type: "boolean" },
    severity: { type: "string", multiple: true },
    "error-on-warnings": { type: "boolean" },
    schema: { type: "string" },
    "trust-host": { type: "string", multiple: true },
    format: { type: "string" },
    ...INPUT_OPTIONS,
    ...CONFIG_OPTIONS,
  });
  const { fix = false, format = "text", lines = false } = values;
  const flags = readSeverities(values.severity ?? []);
  const makeReporter = REPORTERS.get(format);
  if (!makeReporter) throw new UsageError(`There is no format "${format}". Choose text, json or github.`);
  const project = new Project(values);
  await tuneParserFor(positionals);
  let { files, exit } = await findFiles(positionals, project, { ...values, markdown: true });
  const filters = fix && files.some(isStream);
  if (filters && files.length > 1) throw new UsageError("--fix takes either standard input or files, not both.");
  const stream = filters ? process.stderr : stdout;
  const reporter = makeReporter(stream);
  // A broken configuration ends the run, but a program that reads the report must still learn its place.
  const errors = format === "text" ? [] : project.diagnostics.filter(({ file }) => file.hasError);
  const entries = errors.map(({ path, file, diagnostic }) => reporter.diagnostic(path, file, diagnostic));
  if (entries.length > 0) stream.write(entries.join("") + reporter.end());
  project.vet((config) => files.some(({ path }) => isConfigFile(path) && relative(path, config) === ""));
  const service = await loadService();
  const checker = await schemaChecker(service, values.schema, values["trust-host"] ?? []);
  const counts = { error: 0, warning: 0, info: 0, hint: 0 };
  let checked = 0;
  let fixedFiles = 0;
  const heldBack = new Set<keyof typeof HELD_BACK>();
  for (const file of withProgress("Checking", files)) {
    const severities = severitiesOf([{ severities: flags }, ...file.settings.layers]);
    let verb: "read" | "write" = "read";
    try {
      let source = await readSource(service, file, lines);
      if (fix && source.isText) {
        const original = source;
        verb = "write";
        source = await fixedSource(service, original, severities);
        if (filters) stdout.write(source.text);
        else if (source !== original) await writeAtomically(file.path, source.text, original.text);
        if (source !== original) fixedFiles++;
      }
      for (const { analysis, fence } of source.parts) {
        const found = await checker.diagnosticsOf(uriOf(file), analysis, file.settings);
        const diagnostics = reported(analysis, found, severities);
        for (const { severity } of diagnostics) counts[severity]++;
        const reason = fix && whyHeldBack(analysis, diagnostics);
        if (reason) heldBack.add(reason);
        const output = diagnostics.map((one) => reporter.diagnostic(file.name, source, fence?.place(one) ?? one));
        if (output.length === 0) continue;
        clearProgress();
        stream.write(output.join(""));
      }
      checked++;
    } catch (error) {
      exit = fileTrouble(verb, file.path, error);
    }
  }
  stream.write(reporter.end());
  if (format === "text" && checked > 0) {
    const found = Object.entries(counts).flatMap(([level, count]) =>
      count > 0 ? [plural(count, level === "info" ? "note" : level)] : [],
    );
    const done = `Checked ${plural(checked, "file")}${fixedFiles > 0 ? ` and changed ${fixedFiles}` : ""}`;
    process.stderr.write(`${done}: ${found.join(", ") || "no problems"}${fixedFiles > 0 ? " left" : ""}.\n`);
    for (const reason of heldBack) process.stderr.write(`Some fixes were held back. ${HELD_BACK[reason]}\n`);
  }
  const hasWarnings =
    counts.warning > 0 || project.diagnostics.some(({ diagnostic }) => diagnostic.severity === "warning");
  const fails = counts.error > 0 || (values["error-on-warnings"] && hasWarnings);
  return Math.max(exit, fails ? EXIT.errors : EXIT.ok);
}
