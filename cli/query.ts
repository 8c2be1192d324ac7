import { existsSync } from "node:fs";
import { ReadFailure } from "../core/data/error.js";
import { type Listener, ValueStream } from "../core/data/stream.js";
import { visible } from "../core/excerpt.js";
import { printerOf } from "../core/query/output.js";
import { parseQuery } from "../core/query/parse.js";
import { Pipeline } from "../core/query/pipeline.js";
import { prefilterFor } from "../core/query/prefilter.js";
import type { Query } from "../core/query/syntax.js";
import { EXIT, fileTrouble, readArguments, UsageError } from "./command.js";
import { findFiles } from "./files.js";
import { BadLines, feed, innerKindOf, isStrict, LOG_OPTIONS, logBlocksOf } from "./log.js";
import { framed, print } from "./output.js";
import { CONFIG_OPTIONS, Project } from "./project.js";

export const help = `Usage: duper query [OPTIONS] QUERY [PATH…]

Passes each value of files, folders or standard input through a query, and prints what comes out. It reads Duper and
JSON: whole documents, and logs with one value a line, gzipped or not.

  duper query 'filter .level == "ERROR" && .http.status >= 500 | take 10' app.duperl
  tail -f app.duperl | duper query 'format "[\${.level}] \${.message}"'

Stages, joined by |:
  filter TEST    each PATH    skip N    take N
  and last: count, count PATH, json, pretty-print, ansi or format "…\${PATH}…"
Paths:
  .  .key  ."any key"  [0]  [-1]  []  [1..3]  [TEST]  cast(PATH, Type)
Tests, joined by !, && and ||:
  PATH    PATH == VALUE (!= < <= > >=)    PATH =~ "regex"    PATH is Type
  exists(PATH)    len(PATH) > N    identifier(PATH) == "Name"

Options:
  -E, --disable-stderr    Pass over values that do not parse, with no report
  --skip-prefix           Read each line after its timestamp, service or pod name, and without colour codes
  --lines                 Read one value a line, as .duperl, .jsonl and .ndjson files always are
  --config FILE           Use FILE in place of the nearest duper.config.duper, whose "exclude" holds for folders
  --no-config             Use no duper.config.duper

Exits with 0 on success, 1 if it reported a value that does not parse or could read none, and 2 for a wrong query,
wrong use or an unreadable file.
`;

async function readQuery(text: string): Promise<Query | undefined> {
  const engine = text.includes("=~") ? await import("../core/query/pattern.js") : undefined;
  try {
    return parseQuery(text, engine);
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    process.stderr.write(framed("<query>", text, 1, [error.diagnostic]));
    if (existsSync(text)) process.stderr.write("The query comes before the files. Give '' to pass everything.\n");
    return undefined;
  }
}

/** A log's text must not move the cursor of the terminal that shows it. */
const forTerminal = (text: string) => text.replace(/(?![\n\t])[\p{Cc}\p{Bidi_Control}]/gu, visible);

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { ...LOG_OPTIONS, ...CONFIG_OPTIONS });
  const [text, ...paths] = positionals;
  if (text === undefined) throw new UsageError("Give a query, such as 'filter .id == 1', or '' to pass everything.");
  const query = await readQuery(text);
  if (!query) return EXIT.trouble;
  const project = new Project(values);
  let { files, exit } = await findFiles(paths, project, values);
  project.vet();
  let results = "";
  let reports = "";
  let readerGone = false;
  let anyValue = false;
  const printer = printerOf(query.output, (line) => {
    results += `${line}\n`;
  });
  const pipeline = new Pipeline(query.stages, printer.value);
  const badLines = new BadLines(values["disable-stderr"]);
  const flush = async () => {
    if (reports) exit = Math.max(exit, EXIT.errors);
    await print(reports, process.stderr);
    readerGone = !(await print(process.stdout.isTTY && query.output.kind !== "ansi" ? forTerminal(results) : results));
    results = reports = "";
  };

  for (const { path: file } of files) {
    if (pipeline.finished || readerGone) break;
    const listener: Listener = {
      value(value) {
        anyValue = true;
        if (!pipeline.finished) pipeline.push(value);
      },
      diagnostic(diagnostic, source, line) {
        if (!pipeline.finished) reports += badLines.report(file, source, line, [diagnostic]);
      },
    };
    const json = !isStrict(file);
    const linesOnly = values.lines || innerKindOf(file)?.lines;
    const stream = new ValueStream(listener, {
      linesOnly,
      json,
      prefilter: prefilterFor(query.stages, json),
    });
    try {
      for await (const block of logBlocksOf(file, { skipPrefix: values["skip-prefix"], linesOnly })) {
        feed(stream, block);
        await flush();
        if (pipeline.finished || readerGone) break;
      }
      if (!pipeline.finished && !readerGone) stream.end();
    } catch (error) {
      exit = fileTrouble("read", file, error);
    }
    await flush();
  }
  printer.end();
  await flush();
  // Not among the reports, since scripts rely on bad input never failing a run under -E.
  if (!anyValue) await print(badLines.nothingRead(), process.stderr);
  return exit;
}
