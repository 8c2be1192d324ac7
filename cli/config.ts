import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { SEVERITIES } from "../core/diagnostic.js";
import {
  ADJUSTABLE_CODES,
  chainOf,
  formatOptionsOf,
  type Layer,
  layerWith,
  referenceIn,
  severitiesOf,
} from "../service/index.js";
import { EXIT, fileTrouble, readArguments, UsageError } from "./command.js";
import type { Input } from "./files.js";
import { inert, withoutCommands } from "./inert.js";
import { CONFIG_OPTIONS, Project, pathOfUri } from "./project.js";
import { analyseFile } from "./source.js";
import { stdout } from "./stdout.js";
import { loadService } from "./wasm.js";

export const help = `Usage: duper config [OPTIONS] [PATH]

Prints the settings for a file, and where each comes from. The file need not exist. For a folder, or with no PATH, they
are those of a new .duper file in it. Where the source is "default", an editor uses its own setting.

Options:
  --format FORMAT    text (the default) or json
  --config FILE      Use FILE in place of the nearest duper.config.duper
  --no-config        Use no duper.config.duper

Exits with 0 on success, and 2 for wrong use or a configuration with an error.
`;

type Row = [name: string, value: unknown, source: string];

const LINE_ENDINGS: Record<string, string> = { "\n": "lf", "\r\n": "crlf", "\r": "cr" };

function nameOf(source: Layer["source"]): string {
  return source ? pathOfUri(source.file) + (source.part ? ` (${source.part})` : "") : "default";
}

function layerRows(layers: Layer[]): Row[] {
  const { indent, lineWidth, trailingCommas, eol } = formatOptionsOf(layers);
  const from = (setting: keyof Layer) => nameOf(layerWith(layers, setting)?.source);
  const severities = severitiesOf(layers);
  const loading = layerWith(layers, "loader");
  return [
    ...(loading ? [["loader", loading.loader, from("loader")] satisfies Row] : []),
    ["format.indent", indent === "\t" ? "tab" : indent.length, from("indent")],
    ["format.lineWidth", lineWidth ?? null, from("lineWidth")],
    ["format.trailingCommas", trailingCommas, from("trailingCommas")],
    ["lineEnding", eol ? LINE_ENDINGS[eol] : "keep", from("lineEnding")],
    ...ADJUSTABLE_CODES.map((code): Row => {
      const layer = layers.find(({ severities }) => severities?.[code]);
      const source = (layer ?? (severities[code] && loading))?.source;
      return [`diagnostics.severity.${code}`, severities[code] ?? SEVERITIES[code], nameOf(source)];
    }),
  ];
}

async function schemaRow(input: Input): Promise<Row> {
  const { path, settings } = input;
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) {
    const own = referenceIn(await analyseFile(await loadService(), input, false), pathToFileURL(path).href);
    const uri = own?.uri ?? null;
    if (own) return ["schema", uri?.startsWith("file:///") ? pathOfUri(uri) : uri, `${path} ("$schema")`];
  }
  const { association } = settings;
  const source = association && { file: association.file, part: JSON.stringify(association.glob) };
  return ["schema", association?.schema ?? null, nameOf(source)];
}

function table(rows: Row[]): string {
  const cells = rows.map(([name, value, source]) => [name, JSON.stringify(value), source].map(inert));
  // A long inline schema must not widen every row.
  const width = (column: number) => Math.min(40, Math.max(...cells.map((row) => row[column]?.length ?? 0)));
  return cells
    .map(
      (row) =>
        `${row
          .map((cell, at) => cell.padEnd(width(at)))
          .join("  ")
          .trimEnd()}\n`,
    )
    .join("");
}

function json(rows: Row[]): string {
  const settings = Object.fromEntries(rows.map(([name, value, source]) => [name, { value, source }]));
  return `${withoutCommands(JSON.stringify(settings, null, 2))}\n`;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { format: { type: "string" }, ...CONFIG_OPTIONS });
  const [named = ".", another] = positionals;
  const { format = "text" } = values;
  if (another !== undefined) throw new UsageError("Give one path, not several.");
  if (format !== "text" && format !== "json")
    throw new UsageError(`There is no format "${format}". Choose text or json.`);
  const project = new Project(values);
  try {
    const path = statSync(named, { throwIfNoEntry: false })?.isDirectory() ? join(named, "new.duper") : named;
    const settings = await project.settingsOf(path);
    project.vet();
    const { file, layers, excluded, excludedBy, markdown } = settings;
    const chain = chainOf(file);
    const sourceOf = (uri: string | undefined) => nameOf(uri === undefined ? undefined : { file: uri });
    const nearestWith = (key: "exclude" | "markdown") => chain.find(({ config }) => config[key] !== undefined)?.uri;
    const types = chain
      .toReversed()
      .flatMap(({ config, uri }) =>
        (config.types ?? []).map(([name, schema]): [string, Row] => [name, [`types.${name}`, schema, sourceOf(uri)]]),
      );
    const ancestors = chain.slice(1).map(({ uri }) => pathOfUri(uri));
    const rows: Row[] = [
      ["config", file ? pathOfUri(file.uri) : null, values.config ? "--config" : file ? "nearest" : "default"],
      ...(ancestors.length > 0 ? [["extends", ancestors, sourceOf(file?.uri)] satisfies Row] : []),
      ["excluded", excluded, sourceOf(excludedBy ?? nearestWith("exclude"))],
      ["markdown", markdown, sourceOf(nearestWith("markdown"))],
      await schemaRow({ path, name: path, settings }),
      ...new Map(types).values(),
      ...layerRows(layers),
    ];
    stdout.write(format === "json" ? json(rows) : table(rows));
    return EXIT.ok;
  } catch (error) {
    return fileTrouble("read", named, error);
  }
}
