import { AS_JSON } from "../data/json.js";
import type { Lossless } from "../data/values.js";
import { Writer } from "../data/writer.js";
import { bare } from "./compare.js";
import { firstAt } from "./evaluate.js";
import { ANSI, RAW, RESULT } from "./spelling.js";
import type { Output, Placeholder } from "./syntax.js";

type Print = (value: Lossless) => string;

export function printerOf(output: Output): Print {
  if (output.kind === "format") {
    const parts = output.parts.map((part) => (typeof part === "string" ? () => part : placeholder(part)));
    return (value) => parts.reduce((line, part) => line + part(value), "");
  }
  const writer =
    output.kind === "json"
      ? new Writer(AS_JSON, "minified")
      : new Writer(output.kind === "ansi" ? ANSI : RESULT, output.kind === "pretty-print" ? "pretty" : "line");
  return (value) => writer.write(value);
}

function placeholder({ path, form }: Placeholder): Print {
  const writer = new Writer(form === "raw" ? RAW : RESULT, "line");
  const first = firstAt(path);
  const firstCast = path.findIndex(({ kind }) => kind === "cast");
  const beforeCast = firstAt(firstCast < 0 ? path : path.slice(0, firstCast));
  return (root) => {
    const value = first(root);
    if (value === undefined) return beforeCast(root) === undefined ? "<MISSING>" : "<INVALID CAST>";
    const inner = bare(value);
    return form === "plain" && typeof inner === "string" ? inner : writer.write(value);
  };
}
