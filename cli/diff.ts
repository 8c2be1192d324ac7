// A unified diff of a text and its formatted form, as `git apply` and `patch -p1` take it.
import { isAbsolute, relative, sep } from "node:path";
import { visible } from "../core/excerpt.js";
import { withoutCommands } from "./inert.js";

const CONTEXT = 3;
/** All that formatting adds or removes. The `>` is that of a quoted Markdown fence. */
const LAYOUT = /[\s,>]+/g;
/** What acts on a terminal or reorders a line. The carriage return of a CRLF does not. */
const ACTIVE = /(?![\t\n]|\r\n)[\p{Cc}\u202A-\u202E\u2066-\u2069]/gu;

interface Line {
  /** With its line feed, unless it is the last and has none. */
  text: string;
  /** How many characters that are not layout come before it, and before its end. */
  start: number;
  end: number;
}

type Row = { mark: " " | "-" | "+"; text: string };

function linesOf(text: string): Line[] {
  let end = 0;
  return (text.match(/[^\n]*\n|[^\n]+/g) ?? []).map((line) => {
    const start = end;
    end += line.replace(LAYOUT, "").length;
    return { text: line, start, end };
  });
}

/** The same tokens are in both texts, so lines pair up by how many come before them. A general diff takes quadratic time. */
function rowsOf(before: Line[], after: Line[]): Row[] {
  const rows: Row[] = [];
  /** These wait for the removed lines of their run. */
  let added: Row[] = [];
  const endRun = () => {
    for (const row of added) rows.push(row);
    added = [];
  };
  for (let oldIndex = 0, newIndex = 0; oldIndex < before.length || newIndex < after.length; ) {
    const [old, line] = [before[oldIndex], after[newIndex]];
    if (old && old.text === line?.text && old.start === line.start) {
      endRun();
      rows.push({ mark: " ", text: old.text });
      oldIndex++;
      newIndex++;
    } else if (old && (!line || old.end <= line.end)) {
      rows.push({ mark: "-", text: old.text });
      oldIndex++;
    } else {
      added.push({ mark: "+", text: (line as Line).text });
      newIndex++;
    }
  }
  endRun();
  return rows;
}

/** The ranges of rows to show: each change with its context, joined where they touch. */
function hunksOf(rows: Row[]): { from: number; to: number }[] {
  const hunks: { from: number; to: number }[] = [];
  for (const [index, { mark }] of rows.entries()) {
    if (mark === " ") continue;
    const last = hunks.at(-1);
    if (last && index - CONTEXT <= last.to) last.to = index + 1 + CONTEXT;
    else hunks.push({ from: Math.max(0, index - CONTEXT), to: index + 1 + CONTEXT });
  }
  return hunks;
}

/** As git writes it: quoted if it has odd characters, and with a tab after it if it has a space. */
function header(side: string, name: string): string {
  const path = `${side}/${(isAbsolute(name) ? relative(".", name) : name).replaceAll(sep, "/").replace(/^\.\//, "")}`;
  const octal = (text: string) =>
    [...Buffer.from(text)].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = path.replace(/[\p{Cc}\p{Cf}"\\]|(?<=##(?:vso)?)\[/giu, octal);
  return escaped === path ? path + (path.includes(" ") ? "\t" : "") : `"${escaped}"`;
}

export function unifiedDiff(name: string, before: string, after: string): string {
  const rows = rowsOf(linesOf(before), linesOf(after));
  const output = [`--- ${header("a", name)}\n+++ ${header("b", name)}\n`];
  // Rows between hunks are on both sides, so this is all that line numbers differ by.
  const passed = { "-": 0, "+": 0 };
  for (const { from, to } of hunksOf(rows)) {
    const hunk = rows.slice(from, to);
    const count = (mark: Row["mark"]) => hunk.filter((row) => row.mark === mark).length;
    const range = (other: "-" | "+") => {
      const length = hunk.length - count(other);
      return `${from - passed[other] + Math.sign(length)},${length}`;
    };
    output.push(`@@ -${range("+")} +${range("-")} @@\n`);
    for (const { mark, text } of hunk)
      output.push(mark + text + (text.endsWith("\n") ? "" : "\n\\ No newline at end of file\n"));
    passed["-"] += count("-");
    passed["+"] += count("+");
  }
  return output.join("");
}

/** The diff as neither a terminal nor a CI runner will act on it. Nearly every diff is that already. */
export function inertDiff(diff: string): string {
  return withoutCommands(diff.replace(ACTIVE, visible)).replace(/(?<=^[^\S\n]*:):/gm, "\\u003A");
}
