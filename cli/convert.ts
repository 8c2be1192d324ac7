import { statSync } from "node:fs";
import { isError } from "../core/diagnostic.js";
import { kindOf } from "../core/endings.js";
import { type Service, TARGETS, type Target, withSeverities } from "../service/index.js";
import { checkLength } from "./blocks.js";
import { EXIT, fileTrouble, readArguments, UsageError } from "./command.js";
import { type Converted, LogConverter, type Part, partsOf } from "./convert-log.js";
import { checkFormat, layoutFor, shapedFor } from "./convert-output.js";
import { STDIN } from "./files.js";
import { inert } from "./inert.js";
import { BadLines, LOG_OPTIONS } from "./log.js";
import { framed, print } from "./output.js";
import { CONFIG_OPTIONS, Project } from "./project.js";
import { displayName } from "./source.js";
import { loadService } from "./wasm.js";
import { writeAtomically } from "./write.js";

export const help = `Usage: duper convert [FILE] --to json|jsonc|duper [OPTIONS]

Converts a Duper, JSON or JSONC file, or standard input, to standard output. It reads UTF-8, and UTF-16 with a
byte-order mark, gzipped or not.

Options:
  --to json            Drop comments and identifiers; keep every digit, and the order of keys
  --to jsonc           The same, but keep comments
  --to duper           Keep comments, unquote keys, and mend spellings that are not portable
  -o, --output FILE    Write to FILE, and only if there is no error. Its ending can stand for --to, and
                       what the ending cannot hold is refused
  --lines              Read one value a line, as .duperl, .jsonl and .ndjson files always are
  --skip-prefix        Read each line after its timestamp, service or pod name, and without colour codes
  -E, --disable-stderr Leave out a log's bad lines with no report, and no error
  --config FILE        Lay Duper out by FILE, in place of the nearest duper.config.duper
  --no-config          Use no duper.config.duper

Exits with 0 on success, 1 if the input has an error, and 2 for wrong use or a file that cannot be read or written.
`;

function readOptions(args: string[]) {
  const { values, positionals } = readArguments(args, {
    to: { type: "string" },
    output: { type: "string", short: "o" },
    ...LOG_OPTIONS,
    ...CONFIG_OPTIONS,
  });
  const [file = STDIN, another] = positionals;
  const output = values.output === STDIN ? undefined : values.output;
  const named = values.to ?? kindOf(output ?? "")?.format;
  const to = TARGETS.find((target) => target === named?.toLowerCase());
  if (!to) throw new UsageError(`${named ? `There is no format "${named}". ` : ""}Choose --to json, jsonc or duper.`);
  if (another !== undefined) throw new UsageError("Give one file, not several.");
  if (positionals.length === 0 && process.stdin.isTTY) throw new UsageError("Name a file, or pipe one in.");
  if (output !== undefined && file !== STDIN && to !== "duper" && isSameFile(file, output))
    throw new UsageError("-o names the input itself, whose identifiers and types would be lost. Choose another file.");
  if (output !== undefined) checkFormat(output, to);
  return {
    file,
    output,
    to,
    project: new Project(values),
    lines: values.lines ?? false,
    skipPrefix: values["skip-prefix"],
    quiet: values["disable-stderr"],
  };
}

function isSameFile(...paths: [string, string]): boolean {
  try {
    const [a, b] = paths.map((path) => statSync(path, { bigint: true }));
    return a?.isFile() === true && a.dev === b?.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

function convertDocument(service: Service, file: string, to: Target, { text, line, diagnostic }: Part): Converted {
  const { output, diagnostics } = diagnostic
    ? { output: "", diagnostics: [diagnostic] }
    : service.convert(text, to, false);
  const advice = diagnostics.some(({ code }) => code === "multiple-roots")
    ? "If this file has one value a line, add --lines.\n"
    : "";
  const reports = framed(displayName(file), text, line, withSeverities(diagnostics)) + advice;
  return { output, reports, hasError: diagnostics.some(isError) };
}

export async function run(args: string[]): Promise<number> {
  const { file, output, to, project, lines, skipPrefix, quiet } = readOptions(args);
  const layOut = await layoutFor(project, file, output);
  const service = await loadService();
  const badLines = new BadLines(quiet);
  const log = new LogConverter(service, file, to, badLines);
  let anyOutput = false;
  let exit = EXIT.ok;
  let whole = "";
  let isLog = true;
  let verb: "read" | "write" = "read";
  try {
    for await (const part of partsOf(file, lines, skipPrefix)) {
      isLog = part.lines;
      const result = isLog ? log.convert(part) : convertDocument(service, file, to, part);
      if (to === "duper" && !isLog) result.output = layOut(service, result.output);
      if (result.hasError && !(isLog && quiet)) exit = EXIT.errors;
      anyOutput ||= result.output !== "";
      await print(result.reports, process.stderr);
      if (output !== undefined) {
        checkLength(whole.length + result.output.length);
        whole += result.output;
      } else if (!(await print(result.output))) break;
    }
    const nothingRead = anyOutput ? "" : badLines.nothingRead();
    if (nothingRead) exit = EXIT.errors;
    await print(nothingRead, process.stderr);
    verb = "write";
    if (output !== undefined && exit === EXIT.ok) writeAtomically(output, shapedFor(output, service, whole, to, isLog));
    else if (output !== undefined) process.stderr.write(`${inert(output)} was not written.\n`);
    return exit;
  } catch (error) {
    return fileTrouble(verb, verb === "read" ? file : (output ?? STDIN), error);
  }
}
