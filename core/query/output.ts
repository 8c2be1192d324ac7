import { AS_JSON } from "../data/json.js";
import type { Lossless } from "../data/values.js";
import { Writer } from "../data/writer.js";
import { bare } from "./compare.js";
import { eachAt, firstAt } from "./evaluate.js";
import { groupOf } from "./groups.js";
import { ANSI, RAW, RESULT } from "./spelling.js";
import type { Output, Path, Placeholder } from "./syntax.js";

type Print = (value: Lossless) => string;

/** A query's last stage. */
export interface Printer {
  value(value: Lossless): void;
  end(): void;
}

export function printerOf(output: Output, printLine: (line: string) => void): Printer {
  if (output.kind === "count") return output.path ? groupCounter(output.path, printLine) : counter(printLine);
  const printed = formatterOf(output);
  return { value: (value) => printLine(printed(value)), end() {} };
}

function counter(printLine: (line: string) => void): Printer {
  let count = 0;
  return { value: () => count++, end: () => printLine(String(count)) };
}

/** Prints Duper Lines, the largest group first. Values for which the path yields nothing are a group with no `value`. */
function groupCounter(path: Path, printLine: (line: string) => void): Printer {
  const writer = new Writer(RESULT, "line");
  /** Each group is shown as its first value is written. */
  const groups = new Map<string, { shown: string; count: number }>();
  const add = (key: string, show: () => string) => {
    const group = groups.get(key) ?? { shown: show(), count: 0 };
    groups.set(key, group);
    group.count++;
  };
  let found = false;
  const addAll = eachAt(path, (value) => {
    found = true;
    add(groupOf(value), () => `value: ${writer.write(value)}, `);
  });
  return {
    value(value) {
      found = false;
      addAll(value);
      if (!found) add("", () => "");
    },
    end() {
      for (const { shown, count } of [...groups.values()].sort((a, b) => b.count - a.count))
        printLine(`{${shown}count: ${count}}`);
    },
  };
}

function formatterOf(output: Output): Print {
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
