// The formats that can be read besides Duper and JSON.
import { MAX_LENGTH, MAX_TOKENS } from "../budget/limits.js";
import { withComments } from "./comments.js";
import { readIo } from "./read-io.js";
import { readJson5 } from "./read-json5.js";
import { readRust } from "./read-rust.js";
import { readToml } from "./read-toml.js";
import { readYaml } from "./read-yaml.js";
import type { Source } from "./source.js";
import type { Value, Values } from "./value.js";

interface Format {
  /** What messages call it. */
  title: string;
  endings: string[];
  read(source: Source, variants: string[]): Value[];
}

export const FORMATS = {
  rust: { title: "Rust", endings: ["ron", "rs"], read: readRust },
  io: { title: "IoDeSer's .io", endings: ["io"], read: readIo },
  json5: { title: "JSON5", endings: ["json5", "js", "mjs", "cjs"], read: readJson5 },
  yaml: { title: "YAML", endings: ["yaml", "yml"], read: readYaml },
  toml: { title: "TOML", endings: ["toml"], read: readToml },
} satisfies Record<string, Format>;

export type ForeignFormat = keyof typeof FORMATS;
export const FOREIGN_FORMATS = Object.keys(FORMATS) as ForeignFormat[];

/** The format that a file's ending stands for, in any letter case. */
export function foreignFormatOf(path: string): ForeignFormat | undefined {
  const ending = /\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
  return FOREIGN_FORMATS.find((format) => FORMATS[format].endings.includes(ending));
}

/** Throws a `ReadFailure` at the first error. */
export function readForeign(source: Source, format: ForeignFormat, variants: string[] = []): Values {
  checkSize(source);
  const roots = FORMATS[format].read(source, variants);
  if (roots.length === 0) source.fail(0, "There is no value here to convert.", "empty-document");
  return withComments(source, roots);
}

/** Before a parser takes memory for every token. Each separator stands for itself and the token after it. */
function checkSize(source: Source): void {
  const { text } = source;
  const refuse = (limit: number, unit: string) =>
    source.fail(0, `This text is over the limit of ${limit / 1e6} million ${unit}. Split it.`, "limit");
  if (text.length > MAX_LENGTH) refuse(MAX_LENGTH, "characters");
  if (text.length < MAX_TOKENS / 2) return;
  const separators = /[,:=[{(]|\r?\n|\r|- |\.(?=\w+\.)/g;
  for (let tokens = 0; separators.test(text); tokens += 2)
    if (tokens > MAX_TOKENS) refuse(MAX_TOKENS, "tokens (values, keys and punctuation)");
}
