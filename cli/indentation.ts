import { UsageError } from "./command.js";

/** The indentation itself, as duperfmt takes it, or a number of spaces, or `tab`. */
export function namedIndentation(value: string): string {
  const indent = /^(?:\d|1[0-6])$/.test(value) ? " ".repeat(Number(value)) : /^(?:tab|\\t)$/.test(value) ? "\t" : value;
  if (!/^[ \t]*$/.test(indent))
    throw new UsageError(`The indentation "${value}" is not spaces, a number up to 16, or "tab".`);
  return indent;
}
