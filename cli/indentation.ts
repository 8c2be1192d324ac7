import { type Cache, parseSync } from "editorconfig";
import type { FormatOptions } from "../service/index.js";
import { UsageError } from "./command.js";

type Indentation = Pick<FormatOptions, "indent" | "tabSize">;

const cache: Cache = new Map();

/** What .editorconfig files say of a path, or two spaces. */
export function configuredIndentation(path: string): Indentation {
  const { indent_style, indent_size, tab_width } = parseSync(path, { cache });
  const size = (value: unknown) => (typeof value === "number" && value >= 0 && value <= 16 ? value : undefined);
  if (indent_style === "tab") return { indent: "\t", tabSize: size(tab_width) ?? 4 };
  const tabSize = size(indent_size) ?? 2;
  return { indent: " ".repeat(tabSize), tabSize };
}

/** The indentation itself, as duperfmt takes it, or a number of spaces, or `tab`. */
export function namedIndentation(value: string): Indentation {
  const indent = /^(?:\d|1[0-6])$/.test(value) ? " ".repeat(Number(value)) : /^(?:tab|\\t)$/.test(value) ? "\t" : value;
  if (!/^[ \t]*$/.test(indent))
    throw new UsageError(`The indentation "${value}" is not spaces, a number up to 16, or "tab".`);
  return { indent, tabSize: 4 };
}
