import { existsSync, readFileSync } from "node:fs";
import { holdsLines, isMarkdown } from "../core/endings.js";
import {
  type Analysis,
  isConfigFile,
  isSchemaFile,
  loadDeclarations,
  type SchemaChecker,
  severitiesOf,
} from "../service/index.js";
import { EXIT, fileTrouble, plural, readArguments, UsageError } from "./command.js";
import { findFiles, type Input } from "./files.js";
import { frame, wantsColour } from "./frame.js";
import { inert } from "./inert.js";
import { CONFIG_OPTIONS, Project } from "./project.js";
import { isFailure, reported, schemaChecker, uriOf } from "./schemas.js";
import { analyseFile, displayName } from "./source.js";
import { stdout } from "./stdout.js";
import { loadService } from "./wasm.js";
import { tuneParserFor } from "./workload.js";
import { writeAtomically } from "./write.js";

export const help = `Usage: duper types [OPTIONS] [PATH…]

Prints a TypeScript declaration of what importing a file gives. The type comes from the file's schema and the project's
types, and otherwise from the value.

Options:
  --write              Write app.d.duper.ts beside each app.duper, of files and folders
  --check              Write nothing, and name each declaration that is stale or missing
  --schema FILE        Use this JSON Schema, a path or URL, in place of any "$schema"
  --trust-host HOST    Download schemas from this host too, beside SchemaStore and json-schema.org; repeatable
  --config FILE        Use FILE in place of the nearest duper.config.duper
  --no-config          Use no duper.config.duper

Exits with 0 on success, 1 if a file has errors or --check finds a stale declaration, and 2 for wrong use or a file
that cannot be read or written.
`;

/** It marks the files that may be replaced, so it must never change. */
const HEADER = "// Written by `duper types`. Do not edit it: run that again.\n";
const ENDING = /\.duper$/;

const say = (text: string) => process.stderr.write(`${inert(text)}\n`);

function readOptions(args: string[]) {
  const { values, positionals } = readArguments(args, {
    write: { type: "boolean" },
    check: { type: "boolean" },
    schema: { type: "string" },
    "trust-host": { type: "string", multiple: true },
    ...CONFIG_OPTIONS,
  });
  if (values.write && values.check) throw new UsageError("Give either --write or --check, not both.");
  return { values, positionals, prints: !values.write && !values.check };
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals, prints } = readOptions(args);
  const project = new Project(values);
  await tuneParserFor(positionals);
  let { files, exit } = await findFiles(positionals, project);
  const isNamed = ({ path }: Input) => positionals.length === 0 || positionals.includes(path);
  for (const file of files.filter(isNamed)) refuseUnimportable(file, prints);
  if (prints && (files.length > 1 || !files.every(isNamed)))
    throw new UsageError("Name one file to print its declaration, or use --write.");
  project.vet();
  const service = await loadService();
  const checker = await schemaChecker(service, values.schema, values["trust-host"] ?? []);
  let changed = 0;
  const isData = ({ path }: Input) => ENDING.test(path) && !isConfigFile(path);
  for (const file of files.filter((one) => isNamed(one) || isData(one))) {
    const target = file.path.replace(ENDING, ".d.duper.ts");
    let trouble: [verb: "read" | "write", path: string] = ["read", file.path];
    try {
      const analysis = await analyseFile(service, file, false);
      if (!isNamed(file) && isSchemaFile(analysis, uriOf(file), file.settings)) continue;
      const text = await declare(checker, file, analysis);
      trouble = [values.write ? "write" : "read", target];
      if (text === undefined) exit = Math.max(exit, EXIT.errors);
      else if (prints) stdout.write(text);
      else if (await update(target, text, values.write === true)) changed++;
    } catch (error) {
      exit = fileTrouble(...trouble, error);
    }
  }
  if (values.write) say(`Wrote ${plural(changed, "declaration")}.`);
  if (!values.check || changed === 0) return exit;
  say(`To update ${changed === 1 ? "it" : "them"}, run duper types --write.`);
  return Math.max(exit, EXIT.errors);
}

function refuseUnimportable({ path }: Input, prints: boolean): void {
  const name = displayName(path);
  if (holdsLines(path) || isMarkdown(path)) throw new UsageError(`${name} does not hold one value, so it has no type.`);
  if (!prints && !ENDING.test(path)) throw new UsageError(`Only a .duper file can be imported, and ${name} is none.`);
}

/** Undefined once it has said why there is no declaration. */
async function declare(checker: SchemaChecker, file: Input, analysis: Analysis): Promise<string | undefined> {
  const [uri, name] = [uriOf(file), displayName(file.path)];
  const found = await checker.diagnosticsOf(uri, analysis, file.settings);
  const errors = reported(analysis, found, severitiesOf(file.settings.layers)).filter(isFailure);
  for (const error of errors) process.stderr.write(frame(name, analysis, error, wantsColour(process.stderr)));
  if (errors.length > 0) return undefined;
  const { declarationOf } = await loadDeclarations();
  const declaration = await declarationOf(analysis, await checker.schemasOf(uri, analysis, file.settings));
  if ("text" in declaration) return `${HEADER}\n${declaration.text}`;
  say(`duper: ${name} gets no declaration. ${declaration.failure}`);
  return undefined;
}

/** Gives whether the declaration at a path was other than `text`. */
async function update(path: string, text: string, writes: boolean): Promise<boolean> {
  const saved = existsSync(path) ? readFileSync(path, "utf8") : undefined;
  // git may have checked it out with CRLF.
  const old = saved?.replaceAll("\r\n", "\n");
  if (old === text) return false;
  if (old && !old.includes(HEADER))
    throw Object.assign(new Error("duper types did not write it; remove it first"), { code: "EFOREIGN" });
  if (writes) await writeAtomically(path, text, saved);
  else say(`${path} is ${old === undefined ? "missing" : "stale"}.`);
  return true;
}
