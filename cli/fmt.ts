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
import { findFiles, INPUT_OPTIONS, isStream, STDIN } from "./files.js";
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

export async function run(args: string[]): Promise<number> {
  const { paths, check, output, prints, lines, values, flags } = readOptions(args);
  const project = new Project(values);
  await tuneParserFor(paths);
  let { files, exit } = await findFiles(paths, project, { ...values, markdown: true });
  project.vet();
  if ((prints || output !== undefined) && files.length > 1)
    throw new UsageError("-f and -o take one file, not several.");
  const service = await loadService();
  const promised = output === undefined ? undefined : await kindOfTarget(service, output);
  const writes = new WriteQueue();
  let changed = 0;
  for (const input of withProgress("Formatting", files)) {
    const { path: file, name, settings } = input;
    let verb: "read" | "write" = "read";
    const target = output ?? (prints || isStream(input) ? STDIN : file);
    // Reading a stream may take any time, and a link may lead to a file in the queue.
    if (writes.isDue || !input.isRegular) await writes.flush();
    try {
      const source = await readSource(service, input, lines);
      const options = formatOptionsOf([flags, ...settings.layers]);
      // A fence's lines get the Markdown file's endings when they are put back.
      if (source.isMarkdown) options.eol = "\n";
      // Editors format on save through --stdin-filepath.
      const passes = file === STDIN && settings.excluded && source.isText;
      const texts = source.parts.map(({ analysis, fence }) => {
        const dialect = promised && promised.format !== "duper" ? promised.format : analysis.dialect;
        const edits = passes ? [] : service.format({ ...analysis, dialect }, options);
        if (edits) return applyEdits(analysis.text, edits);
        reportUnformattable(displayName(name), source, analysis, fence);
        exit = Math.max(exit, EXIT.errors);
        // It does not hold up the other fences.
        return fence?.text;
      });
      if (!texts.every((text) => text !== undefined)) continue;
      verb = "write";
      const text = await textWith(service, source, texts);
      const differs = text !== source.text;
      if (promised && !service.fits(text, promised)) throw new UsageError(misfit(output));
      if (differs) changed++;
      if ((check && differs) || target === STDIN) clearProgress();
      if (values.diff && differs) printDiff(displayName(name), source.text, text);
      else if (check) stdout.write(differs ? `${inert(displayName(name))}\n` : "");
      else if (target === STDIN) stdout.write(text);
      else if (differs || target !== file) writes.add(target, text, target === file ? source.text : undefined);
      if (!input.isRegular) await writes.flush();
    } catch (error) {
      exit = fileTrouble(verb, verb === "read" ? file : target, error);
    }
  }
  await writes.flush();
  if (check && changed > 0) {
    process.stderr.write(`${changed} of ${plural(files.length, "file")} would change. Run duper fmt to format them.\n`);
    return Math.max(exit, EXIT.errors);
  }
  return Math.max(exit, writes.exit);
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
  process.stderr.write(`${frames.join("")}${fence ? "That fence" : inert(name)} is left as it was: mend it first.\n`);
}
