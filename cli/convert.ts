import { statSync } from "node:fs";
import { isError } from "../core/diagnostic.js";
import { kindOf } from "../core/endings.js";
import {
  ALL_TARGETS,
  FOREIGN_FORMATS,
  foreignFormatOf,
  isOwnFormat,
  readingOf,
  type Service,
  shownDiagnostics,
  TARGETS,
  type Target,
  withSeverities,
} from "../service/index.js";
import { checkLength } from "./blocks.js";
import { EXIT, fileTrouble, readArguments, UsageError } from "./command.js";
import { convertForeign, wholeOf } from "./convert-foreign.js";
import { type Converted, LogConverter, type Part, partsOf } from "./convert-log.js";
import { checkFormat, layoutFor, shapedFor, targetOf } from "./convert-output.js";
import { STDIN } from "./files.js";
import { inert } from "./inert.js";
import { BadLines, innerKindOf, LOG_OPTIONS } from "./log.js";
import { framed, print } from "./output.js";
import { CONFIG_OPTIONS, Project } from "./project.js";
import { displayName } from "./source.js";
import { loadService } from "./wasm.js";
import { writeAtomically } from "./write.js";

export const help = `Usage: duper convert [FILE] --to json|jsonc|duper|yaml|toml|rust|io [OPTIONS]

Converts a file, or standard input, to standard output. It reads UTF-8, and UTF-16 with a byte-order mark, gzipped
or not.

Options:
  --from FORMAT        duper, json, jsonc, json5 (and JavaScript literals), yaml, toml, io, or rust (literals,
                       {:?} output and RON). Without it, the file's ending decides, or else it is duper.
                       JSON is JSON under any ending
  --variants A,B       With --from rust, the enum variants that the text cannot tell from structs
  --to json            Drop comments and identifiers; keep every digit, and the order of keys
  --to jsonc           The same, but keep comments
  --to duper           Keep comments, unquote keys, and fix spellings that are not portable
  --to yaml, --to toml Keep comments, blank lines, the order of keys and every digit; drop identifiers
  --to rust            Write a Rust literal, as Flexpiler reads it
  --to io              Write IoDeSer's format
  -o, --output FILE    Write to FILE, and only if there is no error. Its ending can stand for --to, and
                       what the ending cannot hold is refused
  --lines              Read one value a line, as .duperl, .jsonl and .ndjson files always are
  --skip-prefix        Read each line after its timestamp, service or pod name, and without colour codes
  -E, --disable-stderr Leave out a log's bad lines with no report, and no error
  --config FILE        Lay Duper out by FILE, in place of the nearest duper.config.duper
  --no-config          Use no duper.config.duper

Exits with 0 on success, 1 if the input has an error, and 2 for wrong use or a file that cannot be read or written.
`;

function choose<Format extends string>(flag: string, named: string | undefined, formats: readonly Format[]): Format {
  const format = formats.find((known) => known === named?.toLowerCase());
  if (format) return format;
  const choices = `${formats.slice(0, -1).join(", ")} or ${formats.at(-1)}`;
  throw new UsageError(`${named ? `There is no format "${named}". ` : ""}Choose ${flag} ${choices}.`);
}

function readOptions(args: string[]) {
  const { values, positionals } = readArguments(args, {
    from: { type: "string" },
    variants: { type: "string", multiple: true },
    to: { type: "string" },
    output: { type: "string", short: "o" },
    ...LOG_OPTIONS,
    ...CONFIG_OPTIONS,
  });
  const [file = STDIN, another] = positionals;
  const output = values.output === STDIN ? undefined : values.output;
  const to = choose("--to", values.to ?? targetOf(output ?? ""), ALL_TARGETS);
  const byEnding = foreignFormatOf(file.replace(/\.gz$/i, ""));
  const named = choose("--from", values.from ?? byEnding ?? "duper", [...TARGETS, ...FOREIGN_FORMATS]);
  const from = isOwnFormat(named) ? undefined : named;
  const variants = values.variants?.flatMap((names) => names.split(",").map((name) => name.trim()));
  if (variants && from !== "rust") throw new UsageError("--variants goes only with --from rust.");
  if ((from || !isOwnFormat(to)) && (values["skip-prefix"] || values["disable-stderr"]))
    throw new UsageError("--skip-prefix and -E are only for converting logs between Duper and JSON.");
  if (another !== undefined) throw new UsageError("Give one file, not several.");
  if (positionals.length === 0 && process.stdin.isTTY) throw new UsageError("Name a file, or pipe one in.");
  if (output !== undefined && file !== STDIN && (to !== "duper" || (from && byEnding)) && isSameFile(file, output))
    throw new UsageError("-o names the input itself, whose identifiers and types would be lost. Choose another file.");
  if (output !== undefined) checkFormat(output, to);
  return {
    file,
    output,
    from,
    isNamed: values.from !== undefined,
    variants,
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
  const { output, diagnostics: found } = diagnostic
    ? { output: "", diagnostics: [diagnostic] }
    : service.convert(text, to, false);
  const diagnostics = shownDiagnostics({ text, diagnostics: found, dialect: "duper" });
  const advice = diagnostics.some(({ code }) => code === "multiple-roots")
    ? "If this file has one value a line, add --lines.\n"
    : "";
  const reports = framed(displayName(file), text, line, withSeverities(diagnostics)) + advice;
  return { output, reports, hasError: diagnostics.some(isError) };
}

type Options = ReturnType<typeof readOptions>;

/** Duper and JSON, on both sides, are converted as they stream. With any other format, the one part is the whole text. */
function converterFor(
  service: Service,
  options: Options,
  crlf: boolean,
  badLines: BadLines,
): (part: Part) => Converted {
  const { file, output, from, isNamed, variants, to, lines } = options;
  const oneValue = output !== undefined && kindOf(output)?.lines === false && !lines;
  const own = isOwnFormat(to) ? { to, log: new LogConverter(service, file, to, badLines) } : undefined;
  const stated = { from, lines: lines || (!from && innerKindOf(file)?.lines === true) };
  return (part) => {
    const goesByEnding = from && !isNamed && !part.diagnostic;
    const reading = goesByEnding ? readingOf(part.text, from, lines, variants) : stated;
    if (reading.from || !own) return convertForeign(service, file, { ...reading, variants, to, crlf, oneValue }, part);
    const isLog = from ? reading.lines : part.lines;
    return { ...(isLog ? own.log.convert(part) : convertDocument(service, file, own.to, part)), lines: isLog };
  };
}

export async function run(args: string[]): Promise<number> {
  const options = readOptions(args);
  const { file, output, from, to, project, lines, skipPrefix, quiet } = options;
  const layout = await layoutFor(project, file, output);
  const service = await loadService();
  const badLines = new BadLines(quiet);
  const convertPart = converterFor(service, options, layout.crlf, badLines);
  let anyOutput = false;
  let exit = EXIT.ok;
  let whole = "";
  let isLog = true;
  try {
    for await (const part of isOwnFormat(to) && !from ? partsOf(file, lines, skipPrefix) : wholeOf(file)) {
      const result = convertPart(part);
      isLog = result.lines ?? part.lines;
      if (to === "duper" && !isLog) result.output = layout.apply(service, result.output);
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
  } catch (error) {
    return fileTrouble("read", file, error);
  }
  if (output === undefined) return exit;
  try {
    if (exit === EXIT.ok) await writeAtomically(output, shapedFor(output, service, whole, to, isLog));
    else process.stderr.write(`${inert(output)} was not written.\n`);
    return exit;
  } catch (error) {
    return fileTrouble("write", output, error);
  }
}
