// Where a resolved subschema is written.
import type { Location } from "vscode-languageserver-types";
import { parseLossless } from "../../../core/index.js";
import { isRecord } from "../../config/settings.js";
import { keyText, type Node, unwrap } from "../../syntax/tree.js";
import { memoized } from "./memoized.js";
import type { SchemaFile } from "./schema-file.js";
import type { Subschema } from "./subschema.js";

export interface Origin {
  file: SchemaFile;
  /** The object in `file.schema`. */
  raw: Record<string, unknown>;
}

/** Keys and indices that lead from a subschema into its keywords, such as `"properties", "port"` or `"enum", 2`. */
export type Path = (string | number)[];

const origins = new WeakMap<Subschema, Origin>();

export function setOrigin(schema: Subschema, origin: Origin): void {
  origins.set(schema, origin);
}

export const originOf = (schema: Subschema) => origins.get(schema);

/** The key that it stands under in its file's `$defs` or `definitions`, if it does. */
export function definitionName(schema: Subschema): string | undefined {
  const { file, raw } = origins.get(schema) ?? {};
  return file && definitionsIn(file).get(raw);
}

const definitionsIn = memoized(({ schema }: SchemaFile) => {
  const definitions = isRecord(schema) && (schema.$defs ?? schema.definitions);
  return new Map(Object.entries(isRecord(definitions) ? definitions : {}).map(([name, raw]) => [raw, name]));
});

function nodeOf(schema: Subschema, path: Path) {
  const { file, raw } = origins.get(schema) ?? {};
  if (!file?.written || !raw) return undefined;
  const { uri, analysis, nodes } = file.written;
  const childOf = ({ children }: Node, step: string | number) =>
    typeof step === "number"
      ? children[step]
      : children.findLast(({ key }) => key && keyText(analysis.text, key) === step);
  const node = path.reduce((parent: Node | undefined, step) => parent && childOf(unwrap(parent), step), nodes.get(raw));
  return node && { uri, analysis, node };
}

/**
 * The key of a subschema or of a part of it, or else its first character. A lone `$ref` counts as its target.
 * Undefined for a schema in a setting, and for the drafts' own.
 */
export function locationOf(schema: Subschema, ...path: Path): Location | undefined {
  const found = nodeOf(schema, path);
  if (!found) return undefined;
  const { key, start } = found.node;
  return { uri: found.uri, range: found.analysis.positions.rangeOf(key ?? { start, end: start + 1 }) };
}

/** Data in a subschema, such as its `"default"`, for `stringify`. It keeps its digits, its kinds and its identifiers. */
export function writtenValue(schema: Subschema, ...path: Path): unknown {
  const found = nodeOf(schema, path);
  try {
    if (found) return parseLossless(found.analysis.text.slice(found.node.start, found.node.end));
  } catch {
    // It is JSON that Duper does not allow.
  }
  return path.reduce((value: unknown, step) => (value as Record<string, unknown> | undefined)?.[step], schema);
}
