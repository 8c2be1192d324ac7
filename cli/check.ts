import { relative } from "node:path";
import type { Writable } from "node:stream";
import {
  ADJUSTABLE_CODES,
  isConfigFile,
  isLevel,
  LEVELS,
  type SchemaChecker,
  type Service,
  type Severities,
  severitiesOf,
  whyHeldBack,
} from "../service/index.js";
import { EXIT, fileTrouble, plural, readArguments, UsageError } from "./command.js";
import { findFiles, INPUT_OPTIONS, type Input, isStream } from "./files.js";
import { fixedSource, readSource, type Source } from "./parts.js";
import { clearProgress, withProgress } from "./progress.js";
import { CONFIG_OPTIONS, Project } from "./project.js";
import { REPORTERS, type Reporter } from "./reporters.js";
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
  "other errors": "Fix the other errors, then run --fix again.",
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

function readOptions(args: string[]) {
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
  const severities = readSeverities(values.severity ?? []);
  const makeReporter = REPORTERS.get(format);
  if (!makeReporter) throw new UsageError(`There is no format "${format}". Choose text, json or github.`);
  return { paths: positionals, fix, lines, severities, makeReporter, isForPeople: format === "text", values };
}

type Options = ReturnType<typeof readOptions>;

export async function run(args: string[]): Promise<number> {
  const options = readOptions(args);
  const { paths, values } = options;
  const project = new Project(values);
  await tuneParserFor(paths);
  let { files, exit } = await findFiles(paths, project, { ...values, markdown: true });
  const isFilter = options.fix && files.some(isStream);
  if (isFilter && files.length > 1) throw new UsageError("--fix takes either standard input or files, not both.");
  const stream = isFilter ? process.stderr : stdout;
  const reporter = options.makeReporter(stream);
  // A broken configuration ends the run, but a program that reads the report must still learn its place.
  if (!options.isForPeople) stream.write(reportOnBrokenConfigs(project, reporter));
  project.vet((config) => files.some(({ path }) => isConfigFile(path) && relative(path, config) === ""));

  const service = await loadService();
  const schemas = await schemaChecker(service, values.schema, values["trust-host"] ?? []);
  const check = new Check(service, schemas, options, { reporter, stream, isFilter });
  for (const file of withProgress("Checking", files)) exit = Math.max(exit, await check.file(file));
  stream.write(reporter.end());
  if (options.isForPeople) process.stderr.write(check.summary);

  const configWarns = project.diagnostics.some(({ diagnostic }) => diagnostic.severity === "warning");
  const failsOnWarnings = values["error-on-warnings"] && (check.counts.warning > 0 || configWarns);
  return Math.max(exit, check.counts.error > 0 || failsOnWarnings ? EXIT.errors : EXIT.ok);
}

function reportOnBrokenConfigs(project: Project, reporter: Reporter): string {
  const broken = project.diagnostics.filter(({ file }) => file.hasError);
  const entries = broken.map(({ path, file, diagnostic }) => reporter.diagnostic(path, file, diagnostic));
  return entries.length > 0 ? entries.join("") + reporter.end() : "";
}

interface Output {
  reporter: Reporter;
  /** For the report. */
  stream: Writable;
  /** The fixed text goes to standard output. */
  isFilter: boolean;
}

/** Checks files one after another, and keeps count. */
class Check {
  readonly counts = { error: 0, warning: 0, info: 0, hint: 0 };
  #checked = 0;
  #changed = 0;
  readonly #heldBack = new Set<keyof typeof HELD_BACK>();

  constructor(
    private readonly service: Service,
    private readonly schemas: SchemaChecker,
    private readonly options: Options,
    private readonly output: Output,
  ) {}

  /** Gives the exit code for any trouble with reading or writing it. */
  async file(file: Input): Promise<number> {
    const { fix, lines } = this.options;
    const severities = severitiesOf([{ severities: this.options.severities }, ...file.settings.layers]);
    let verb: "read" | "write" = "read";
    try {
      let source = await readSource(this.service, file, lines);
      if (fix && source.isText) {
        verb = "write";
        source = await this.#fix(file, source, severities);
      }
      await this.#report(file, source, severities);
      this.#checked++;
      return EXIT.ok;
    } catch (error) {
      return fileTrouble(verb, file.path, error);
    }
  }

  async #fix(file: Input, original: Source, severities: Severities): Promise<Source> {
    const fixed = await fixedSource(this.service, original, severities, uriOf(file));
    if (this.output.isFilter) stdout.write(fixed.text);
    else if (fixed !== original) await writeAtomically(file.path, fixed.text, original.text);
    if (fixed !== original) this.#changed++;
    return fixed;
  }

  async #report(file: Input, source: Source, severities: Severities): Promise<void> {
    const { reporter, stream } = this.output;
    for (const { analysis, fence } of source.parts) {
      const found = await this.schemas.diagnosticsOf(uriOf(file), analysis, file.settings);
      const diagnostics = reported(analysis, found, severities);
      for (const { severity } of diagnostics) this.counts[severity]++;
      const reason = this.options.fix && whyHeldBack(analysis, diagnostics);
      if (reason) this.#heldBack.add(reason);
      if (diagnostics.length === 0) continue;
      clearProgress();
      stream.write(diagnostics.map((one) => reporter.diagnostic(file.name, source, fence?.place(one) ?? one)).join(""));
    }
  }

  get summary(): string {
    if (this.#checked === 0) return "";
    const found = Object.entries(this.counts)
      .filter(([, count]) => count > 0)
      .map(([level, count]) => plural(count, level === "info" ? "note" : level));
    const problems = found.join(", ") || "no problems";
    const checked = `Checked ${plural(this.#checked, "file")}`;
    const outcome =
      this.#changed > 0 ? `${checked} and changed ${this.#changed}: ${problems} left.` : `${checked}: ${problems}.`;
    const reasons = Array.from(this.#heldBack, (reason) => `Some fixes were held back. ${HELD_BACK[reason]}`);
    return `${[outcome, ...reasons].join("\n")}\n`;
  }
}
