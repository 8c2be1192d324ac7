import { statSync } from "node:fs";
import { type FileKind, kindOf } from "../core/endings.js";
import {
  type Analysis,
  applyEdits,
  type Fence,
  formatOptionsOf,
  type Service,
  shownDiagnostics,
  withSeverities,
} from "../service/index.js";
import { EXIT, fileTrouble, plural, readArguments, UsageError } from "./command.js";
import { inertDiff, unifiedDiff } from "./diff.js";
import { findFiles, INPUT_OPTIONS, type Input, isStream, STDIN } from "./files.js";
import { frame, wantsColour } from "./frame.js";
import { namedIndentation } from "./indentation.js";
import { inert } from "./inert.js";
import { readSource, type Source, textWith } from "./parts.js";
import { clearProgress, withProgress } from "./progress.js";
import { CONFIG_OPTIONS, Project } from "./project.js";
import { analyseFile, displayName } from "./source.js";
import { stdout, writesToFile } from "./stdout.js";
import { loadService } from "./wasm.js";
import { tuneParserFor } from "./workload.js";
import { WriteQueue } from "./write-queue.js";

export const help = `Usage: duper fmt [OPTIONS] [PATH…]

Formats files, and the .duper and .duperl files of folders, in place. Standard input goes to standard output.
In a Markdown file, it formats the duper and duperl fences.

Options:
  --check                 Change nothing; list the files that are not formatted
  --diff                  As --check, but print the changes as a unified diff
  -f, --file FILE         Format one file to standard output
  -o, --output FILE       Write the result of one input to FILE
  -i, --in-place          With -f: rewrite that file
  -I, --indent INDENT     Spaces, their number, or "tab" (default: as configured, or 2)
  --line-width N          Break a one-line container that passes column N
  --no-trailing-commas    Write no trailing commas, as in .json, .jsonc, .jsonl and .ndjson files
  --lines                 Read one value a line, as .duperl, .jsonl and .ndjson files always are
  --stdin-filepath PATH   Treat standard input as the file at PATH; if that is excluded, it passes unchanged
  --force-exclude         Skip a named file too, if the configuration keeps it out of folder walks
  --config FILE           Use FILE in place of the nearest duper.config.duper
  --no-config             Use no duper.config.duper

Exits with 0 on success, 1 if a file has a structural error or fails --check or --diff, and 2 for wrong use or a file
that cannot be read or written.
`;

function readOptions(args: string[]) {
  const { values, positionals } = readArguments(args, {
    check: { type: "boolean" },
    diff: { type: "boolean" },
    file: { type: "string", short: "f" },
    output: { type: "string", short: "o" },
    "in-place": { type: "boolean", short: "i" },
    indent: { type: "string", short: "I" },
    "line-width": { type: "string" },
    "no-trailing-commas": { type: "boolean" },
    ...INPUT_OPTIONS,
    ...CONFIG_OPTIONS,
  });
  const { diff, file, output, indent, "in-place": inPlace, "line-width": width } = values;
  const check = values.check || diff;
  const paths = file === undefined ? positionals : [file];
  if (file !== undefined && positionals.length > 0) throw new UsageError("Give either -f FILE or paths, not both.");
  if ([check, inPlace, output !== undefined].filter(Boolean).length > 1)
    throw new UsageError(`Give only one of ${diff ? "--diff" : "--check"}, -i and -o.`);
  if (inPlace && (paths.length === 0 || paths.includes(STDIN))) throw new UsageError("-i needs a file to rewrite.");
  if (width !== undefined && !/^[1-9]\d*$/.test(width))
    throw new UsageError("--line-width takes a positive whole number.");
  return {
    paths,
    check,
    output,
    prints: file !== undefined && !inPlace,
    lines: values.lines ?? false,
    values,
    flags: {
      indent: indent === undefined ? undefined : namedIndentation(indent),
      trailingCommas: values["no-trailing-commas"] ? false : undefined,
      lineWidth: width === undefined ? undefined : Number(width),
    },
  };
}

type Options = ReturnType<typeof readOptions>;

export async function run(args: string[]): Promise<number> {
  const options = readOptions(args);
  const { paths, check, output, prints, values } = options;
  const project = new Project(values);
  await tuneParserFor(paths);
  const { files, exit } = await findFiles(paths, project, { ...values, markdown: true });
  project.vet();
  if ((prints || output !== undefined) && files.length > 1)
    throw new UsageError("-f and -o take one file, not several.");
  const service = await loadService();
  const formatter = new Formatter(
    service,
    options,
    output === undefined ? undefined : await kindOfTarget(service, output),
  );
  for (const input of withProgress("Formatting", files)) await formatter.file(input);
  await formatter.writes.flush();

  const { changed } = formatter;
  const failsCheck = check && changed > 0;
  if (failsCheck)
    process.stderr.write(`${changed} of ${plural(files.length, "file")} would change. Run duper fmt to format them.\n`);
  return Math.max(exit, formatter.exit, formatter.writes.exit, failsCheck ? EXIT.errors : EXIT.ok);
}

/** Formats files one after another, and keeps count. */
class Formatter {
  readonly writes = new WriteQueue();
  changed = 0;
  exit = EXIT.ok;

  constructor(
    private readonly service: Service,
    private readonly options: Options,
    /** What the file that -o names must hold. */
    private readonly promised: FileKind | undefined,
  ) {}

  async file(input: Input): Promise<void> {
    const { service, options, promised, writes } = this;
    const target = options.output ?? (options.prints || isStream(input) ? STDIN : input.path);
    // Reading a stream may take any time, and a link may lead to a file in the queue.
    if (writes.isDue || !input.isRegular) await writes.flush();
    let trouble: [verb: "read" | "write", path: string] = ["read", input.path];
    try {
      const source = await readSource(service, input, options.lines);
      const texts = source.parts.map((part) => this.#formatted(input, source, part));
      if (!texts.every((text) => text !== undefined)) return;
      trouble = ["write", target];
      const text = await textWith(service, source, texts);
      if (promised && !service.fits(text, promised)) throw new UsageError(misfit(options.output));
      if (text !== source.text) this.changed++;
      if (options.check) this.#tellOfChange(input, source.text, text);
      else this.#write(input, target, source.text, text);
      if (!input.isRegular) await writes.flush();
    } catch (error) {
      this.exit = fileTrouble(...trouble, error);
    }
  }

  /** Undefined for a file with a structural error. A fence with one stays as it is, and does not hold up the others. */
  #formatted(input: Input, source: Source, { analysis, fence }: Source["parts"][number]): string | undefined {
    // Editors format on save through --stdin-filepath.
    if (input.path === STDIN && input.settings.excluded && source.isText) return analysis.text;
    const style = formatOptionsOf([this.options.flags, ...input.settings.layers]);
    // A fence's lines get the Markdown file's endings when they are put back.
    if (source.isMarkdown) style.eol = "\n";
    const { promised } = this;
    const dialect = promised && promised.format !== "duper" ? promised.format : analysis.dialect;
    const edits = this.service.format({ ...analysis, dialect }, style);
    if (edits) return applyEdits(analysis.text, edits);
    reportUnformattable(displayName(input.name), source, analysis, fence);
    this.exit = Math.max(this.exit, EXIT.errors);
    return fence?.text;
  }

  #tellOfChange({ name }: Input, before: string, after: string): void {
    if (before === after) return;
    clearProgress();
    if (this.options.values.diff) printDiff(displayName(name), before, after);
    else stdout.write(`${inert(displayName(name))}\n`);
  }

  #write({ path }: Input, target: string, before: string, after: string): void {
    if (target === STDIN) {
      clearProgress();
      stdout.write(after);
    } else if (target !== path) this.writes.add(target, after, undefined);
    else if (after !== before) this.writes.add(target, after, before);
  }
}

/** What a file's ending promises, or else the JSON that it holds now. */
async function kindOfTarget(service: Service, path: string): Promise<FileKind | undefined> {
  const kind = kindOf(path);
  if (kind || path === STDIN || !statSync(path, { throwIfNoEntry: false })?.isFile()) return kind;
  // One that cannot be read may still be written.
  const present = await analyseFile(service, { path, name: path }, false).catch(() => undefined);
  return present?.dialect === "json" ? { format: "json", lines: false } : undefined;
}

/** Formatting converts nothing, so the text must be what the output is meant to hold already. */
function misfit(output = ""): string {
  const promise = kindOf(output) ? `what the ending of ${output} promises` : `JSON, as ${output} is`;
  return `The result is not ${promise}. To change the format, use duper convert.`;
}

/** Only a file is sure to be read by no terminal and no CI runner. */
function printDiff(name: string, before: string, after: string): void {
  const exact = unifiedDiff(name, before, after);
  const shown = writesToFile ? exact : inertDiff(exact);
  stdout.write(shown);
  if (shown !== exact)
    process.stderr.write(`The diff of ${inert(name)} has escapes added. For one that applies, send it to a file.\n`);
}

function reportUnformattable(name: string, source: Source, analysis: Analysis, fence: Fence | undefined): void {
  const errors = withSeverities(shownDiagnostics(analysis)).filter(({ severity }) => severity === "error");
  const frames = errors.map((error) => frame(name, source, fence?.place(error) ?? error, wantsColour(process.stderr)));
  clearProgress();
  process.stderr.write(`${frames.join("")}${fence ? "That fence" : inert(name)} is left as it was: fix it first.\n`);
}
