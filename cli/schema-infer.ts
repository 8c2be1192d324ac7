import { statSync } from "node:fs";
import { AS_JSON } from "../core/data/json.js";
import { type Listener, ValueStream } from "../core/data/stream.js";
import { DUPER, Writer } from "../core/data/writer.js";
import { kindOf } from "../core/endings.js";
import { SchemaInference } from "../core/infer/schema.js";
import { isConfigFile } from "../service/index.js";
import { EXIT, fileTrouble, readArguments, UsageError } from "./command.js";
import { findFiles, STDIN } from "./files.js";
import { BadLines, feed, innerKindOf, isStrict, LOG_OPTIONS, logBlocksOf } from "./log.js";
import { print } from "./output.js";
import { CONFIG_OPTIONS, Project } from "./project.js";
import { writeAtomically } from "./write.js";

export const help = `Usage: duper schema infer [OPTIONS] [PATH…]

Writes a starting JSON Schema that all the values of files, folders or standard input pass. It reads Duper and JSON:
whole documents, and logs with one value a line, gzipped or not.

Options:
  -o, --output FILE       Write to FILE, as Duper if it ends in .duper. Otherwise the schema is JSON
  -E, --disable-stderr    Pass over values that do not parse, with no report
  --skip-prefix           Read each line after its timestamp, service or pod name, and without colour codes
  --lines                 Read one value a line, as .duperl, .jsonl and .ndjson files always are
  --config FILE           Use FILE in place of the nearest duper.config.duper
  --no-config             Use no duper.config.duper

Exits with 0 on success, 1 if it reported a value that does not parse or could read none, and 2 for wrong use or a
file that cannot be read or written.
`;

/** Through links too. */
function isSameFile(one: string, other: string): boolean {
  const [a, b] = [one, other].map((path) => statSync(path, { throwIfNoEntry: false, bigint: true }));
  return a?.isFile() === true && a.dev === b?.dev && a.ino === b.ino;
}

export async function run([action, ...args]: string[]): Promise<number> {
  if (action !== "infer") throw new UsageError("Say what to do: duper schema infer PATH…");
  const { values, positionals } = readArguments(args, {
    output: { type: "string", short: "o" },
    ...LOG_OPTIONS,
    ...CONFIG_OPTIONS,
  });
  const { output = STDIN } = values;
  if (kindOf(output)?.lines) throw new UsageError(`${output} is named as a log. End it in .json or .duper.`);
  const project = new Project(values);
  let { files, exit } = await findFiles(positionals, project);
  project.vet();
  // A folder's configuration is not one of its data files.
  const paths = files.map(({ path }) => path).filter((path) => !isConfigFile(path) || positionals.includes(path));

  const inference = new SchemaInference();
  const badLines = new BadLines(values["disable-stderr"]);
  let reports = "";
  const flush = async () => {
    if (reports) exit = Math.max(exit, EXIT.errors);
    await print(reports, process.stderr);
    reports = "";
  };
  for (const path of paths) {
    const json = !isStrict(path);
    const listener: Listener = {
      value: (value) => inference.add(value, path !== STDIN && json),
      diagnostic(diagnostic, text, line) {
        reports += badLines.report(path, text, line, [diagnostic]);
      },
    };
    const linesOnly = values.lines || innerKindOf(path)?.lines;
    const stream = new ValueStream(listener, { linesOnly, json });
    try {
      if (output !== STDIN && isSameFile(path, output))
        throw new UsageError(`${output} is one of the inputs. Write the schema to another file.`);
      for await (const block of logBlocksOf(path, { skipPrefix: values["skip-prefix"], linesOnly })) {
        feed(stream, block);
        await flush();
      }
      stream.end();
    } catch (error) {
      exit = fileTrouble("read", path, error);
    }
  }
  if (inference.isEmpty && exit !== EXIT.trouble)
    reports += badLines.nothingRead() || "duper: There is no value to infer a schema from.\n";
  await flush();
  // The file that could not be read might not pass.
  if (inference.isEmpty || exit === EXIT.trouble) return exit;

  const spelling = kindOf(output)?.format === "duper" ? DUPER : AS_JSON;
  const text = `${new Writer(spelling, "pretty").write(inference.schema())}\n`;
  try {
    if (output === STDIN) await print(text);
    else await writeAtomically(output, text);
  } catch (error) {
    return fileTrouble("write", output, error);
  }
  return exit;
}
