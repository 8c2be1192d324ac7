import { statSync } from "node:fs";
import { Refusal } from "../core/data/error.js";
import { Reader } from "../core/data/reader.js";
import { isError } from "../core/diagnostic.js";
import { holdsLines, kindOf } from "../core/endings.js";
import { TARGETS, withSeverities } from "../service/index.js";
import { blocksOf, checkLength, linesOf } from "./blocks.js";
import { EXIT, fileTrouble, readArguments, UsageError } from "./command.js";
import { checkFormat, shapedFor } from "./convert-output.js";
import type { Decoded } from "./encoding.js";
import { STDIN } from "./files.js";
import { inert } from "./inert.js";
import { framed, print } from "./output.js";
import { displayName } from "./source.js";
import { loadService } from "./wasm.js";
import { writeAtomically } from "./write.js";

export const help = `Usage: duper convert [FILE] --to json|jsonc|duper [OPTIONS]

Converts a Duper, JSON or JSONC file, or standard input, to standard output. It reads UTF-8, and UTF-16 with a
byte-order mark.

Options:
  --to json            Drop comments and identifiers; keep every digit, and the order of keys
  --to jsonc           The same, but keep comments
  --to duper           Keep comments, unquote keys, and mend spellings that are not portable
  -o, --output FILE    Write to FILE, and only if there is no error. Its ending can stand for --to, and
                       what the ending cannot hold is refused
  --lines              Read one value a line, as .duperl, .jsonl and .ndjson files always are

Exits with 0 on success, 1 if the input has an error, and 2 for wrong use or a file that cannot be read or written.
`;

function readOptions(args: string[]) {
  const { values, positionals } = readArguments(args, {
    to: { type: "string" },
    output: { type: "string", short: "o" },
    lines: { type: "boolean" },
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
  return { file, output, to, lines: values.lines || holdsLines(file) };
}

function isSameFile(...paths: [string, string]): boolean {
  try {
    const [a, b] = paths.map((path) => statSync(path, { bigint: true }));
    return a?.isFile() === true && a.dev === b?.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

/** Whether the first two lines each hold a whole value, as no document's do. Undefined until enough lines are seen. */
function startsLikeLog(text: string): boolean | undefined {
  const reader = new Reader(true);
  let values = 0;
  try {
    for (const line of linesOf(text)) if (reader.document(line) !== undefined && ++values === 2) return true;
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
  return undefined;
}

/** A document whole, or a log in runs of lines. `line` is where each starts. */
async function* partsOf(file: string, lines: boolean): AsyncGenerator<Decoded & { line: number; lines: boolean }> {
  let isLog = lines || (/\.duper$/i.test(file) ? false : undefined);
  let held = "";
  let line = 1;
  for await (const { text, diagnostic } of blocksOf(file)) {
    checkLength(held.length + text.length);
    const first = held === "";
    if (diagnostic) {
      yield { text, diagnostic, line: line + linesOf(held).length, lines: true };
      if (!isLog) return;
      line++;
      continue;
    }
    held += text;
    // A huge first line is most likely a minified document, and is not read twice to make sure.
    if (!first || /[\r\n]./s.test(text)) isLog ??= startsLikeLog(held);
    if (!isLog) continue;
    yield { text: held, line, lines: true };
    line += linesOf(held).length;
    held = "";
  }
  if (!isLog) yield { text: held, line, lines: false };
}

export async function run(args: string[]): Promise<number> {
  const { file, output, to, lines } = readOptions(args);
  const service = await loadService();
  let exit = EXIT.ok;
  let whole = "";
  let isLog = true;
  let verb: "read" | "write" = "read";
  try {
    for await (const part of partsOf(file, lines)) {
      const result = part.diagnostic
        ? { output: "", diagnostics: [part.diagnostic] }
        : service.convert(part.text, to, part.lines);
      isLog = part.lines;
      if (result.diagnostics.some(isError)) exit = EXIT.errors;
      await print(framed(displayName(file), part.text, part.line, withSeverities(result.diagnostics)), process.stderr);
      if (!part.lines && result.diagnostics.some(({ code }) => code === "multiple-roots"))
        process.stderr.write("If this file has one value a line, add --lines.\n");
      if (output !== undefined) {
        checkLength(whole.length + result.output.length);
        whole += result.output;
      } else if (!(await print(result.output))) break;
    }
    verb = "write";
    if (output !== undefined && exit === EXIT.ok) writeAtomically(output, shapedFor(output, service, whole, to, isLog));
    else if (output !== undefined) process.stderr.write(`${inert(output)} was not written.\n`);
    return exit;
  } catch (error) {
    return fileTrouble(verb, verb === "read" ? file : (output ?? STDIN), error);
  }
}
