import { ReadFailure } from "../core/data/error.js";
import { type Diagnostic, isError } from "../core/diagnostic.js";
import { holdsLines } from "../core/endings.js";
import { parsePath } from "../core/query/parse.js";
import { quoteString } from "../core/strings.js";
import {
  type Analysis,
  applyEdits,
  difference,
  formatOptionsOf,
  type Layer,
  type Service,
  withIgnores,
} from "../service/index.js";
import { EXIT, fileTrouble, Reported, readArguments, UsageError } from "./command.js";
import { type Input, isStream, STDIN, standardInput } from "./files.js";
import { frame, wantsColour } from "./frame.js";
import { inert } from "./inert.js";
import { framed } from "./output.js";
import { CONFIG_OPTIONS, Project } from "./project.js";
import { schemaChecker, uriOf } from "./schemas.js";
import { analyseFile, displayName } from "./source.js";
import { stdout } from "./stdout.js";
import { loadService } from "./wasm.js";
import { tuneParserFor } from "./workload.js";
import { writeAtomically } from "./write.js";

export const help = `Usage: duper set FILE PATH VALUE
       duper set FILE PATH --remove

Changes one value of a file in place, and keeps every other comment, spelling and line. Missing objects are made, and
an identifier around the value stays. With - as FILE, standard input goes to standard output. A change that adds a
schema error is made, with a warning.

  duper set app.duper .server.port 8081
  duper set app.duper '.hosts[0]' '"example.com"'

PATH has keys and indices, as in a query. VALUE is Duper, so text needs double quotes.

Options:
  --string         Take VALUE as text; over a Temporal value, as its text. Put -- before one that may start with -
  --remove         Remove the value, if there is one
  --config FILE    Use FILE in place of the nearest duper.config.duper. A file that is formatted by it stays so
  --no-config      Use no duper.config.duper

Exits with 0 on success, 1 if the file has an error, and 2 for a path or value that does not fit, wrong use or a file
that cannot be read or written.
`;

/** Hides the minus of a negative number from the reader of options. No argument can hold U+0000. */
const hideSign = (arg: string) => arg.replace(/^(?=-\d)/, "\0");

function readOptions(args: string[]) {
  const { values, positionals } = readArguments(args.map(hideSign), {
    remove: { type: "boolean" },
    string: { type: "boolean" },
    ...CONFIG_OPTIONS,
  });
  const [file, path, value, more] = positionals.map((arg) => arg.replace("\0", ""));
  if (
    file === undefined ||
    path === undefined ||
    more !== undefined ||
    (value === undefined) !== (values.remove ?? false)
  )
    throw new UsageError("Give a file, a path, and either one value or --remove.");
  // A script's `--string "$text"` must not remove the value when the text is "--remove".
  if (values.string && values.remove) throw new UsageError("Give either --string or --remove, not both.");
  if (holdsLines(file)) throw new UsageError(`${file} holds one value a line, and only a document can be changed.`);
  return {
    project: new Project(values),
    file,
    path,
    value: value !== undefined && values.string ? quoteString(value) : value,
    origin: values.string ? "text" : "duper",
  } as const;
}

function readPath(text: string) {
  try {
    return parsePath(text);
  } catch (error) {
    if (!(error instanceof ReadFailure)) throw error;
    process.stderr.write(framed("<path>", text, 1, [error.diagnostic]));
    throw new Reported("Nothing was changed.");
  }
}

/** A file that passed its project's `duper fmt --check` passes it after the change too. Any other keeps its layout. */
function keptFormatted(service: Service, before: Analysis, text: string, layers: Layer[]): string {
  const options = formatOptionsOf(layers);
  if (layers.length === 0 || service.format(before, options)?.length !== 0) return text;
  return applyEdits(text, service.format(service.analyse(text, false, before.dialect), options) ?? []);
}

/** Only a warning: a script may need several changes before a file fits its schema again. */
async function warnOfNewErrors(service: Service, input: Input, before: Analysis, text: string): Promise<void> {
  const checker = await schemaChecker(service, undefined, []);
  const errorsIn = async (analysis: Analysis) =>
    withIgnores({
      ...analysis,
      diagnostics: await checker.diagnosticsOf(uriOf(input), analysis, input.settings),
    }).filter(isError);
  const after = service.analyse(text, false, before.dialect);
  const errors = await errorsIn(after);
  if (errors.length === 0) return;
  const earlier = await errorsIn(before);
  const added = addedDiagnostics(earlier, errors, difference(before.text, text));
  const name = displayName(input.name);
  const colour = wantsColour(process.stderr);
  for (const error of added) process.stderr.write(frame(name, after, { ...error, severity: "warning" }, colour));
  if (added.length > 0) process.stderr.write(`${inert(name)} was changed, but now fails duper check here.\n`);
}

/** Those that are new by their count. Of several with one message, the nearest to the change are the new ones. */
function addedDiagnostics(earlier: Diagnostic[], later: Diagnostic[], { start }: { start: number }): Diagnostic[] {
  const known = new Map<string, number>();
  for (const { message } of earlier) known.set(message, (known.get(message) ?? 0) + 1);
  const distance = (diagnostic: Diagnostic) => Math.abs(diagnostic.start - start);
  const added = later
    .toSorted((a, b) => distance(b) - distance(a))
    .filter(({ message }) => {
      const count = known.get(message) ?? 0;
      known.set(message, count - 1);
      return count <= 0;
    });
  return added.sort((a, b) => a.start - b.start);
}

export async function run(args: string[]): Promise<number> {
  const { project, file, value, origin, path: pathText } = readOptions(args);
  const path = readPath(pathText);
  await tuneParserFor([file]);
  const input =
    file === STDIN
      ? await standardInput(project)
      : { path: file, name: file, settings: await project.settingsOf(file) };
  project.vet();
  const service = await loadService();
  let verb: "read" | "write" = "read";
  try {
    const analysis = await analyseFile(service, input, false);
    const edited = value === undefined ? service.remove(analysis, path) : service.set(analysis, path, value, origin);
    if ("broken" in edited) {
      const name = displayName(file);
      process.stderr.write(
        `${framed(name, analysis.text, 1, [edited.broken])}${inert(name)} is left as it was: correct it first.\n`,
      );
      return EXIT.errors;
    }
    if ("refusal" in edited) {
      const advice = edited.about === "value" ? " To set it as text, add --string." : "";
      throw new Reported(edited.refusal + advice);
    }
    verb = "write";
    const text = keptFormatted(service, analysis, edited.text, input.settings.layers);
    if (isStream({ path: file })) stdout.write(text);
    else if (text !== analysis.text) await writeAtomically(file, text, analysis.text);
    if (text !== analysis.text) await warnOfNewErrors(service, input, analysis, text);
    return EXIT.ok;
  } catch (error) {
    return fileTrouble(verb, file, error);
  }
}
