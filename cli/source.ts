import { readFileSync, statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import type { Problem } from "../core/diagnostic.js";
import { dialectOf, holdsLines } from "../core/endings.js";
import { type Analysis, analyse } from "../service/analysis/document.js";
import { limitProblem, MAX_LENGTH } from "../service/budget/limits.js";
import type { DuperParser } from "../service/syntax/parser.js";
import { Positions } from "../service/text/positions.js";
import { decode } from "./encoding.js";
import { STDIN } from "./files.js";

export function displayName(path: string): string {
  return path === STDIN ? "<stdin>" : path;
}

async function readBytes(path: string): Promise<Buffer> {
  return path === STDIN ? buffer(process.stdin) : readFileSync(path);
}

/** Reads and analyses a file. One that cannot be taken as text has that one problem, and is not well formed. */
export async function analyseFile(parser: DuperParser, path: string, lines: boolean): Promise<Analysis> {
  const refused = (text: string, problem: Problem): Analysis => ({
    ...analyse(parser, "", false),
    text,
    positions: new Positions(text),
    problems: [problem],
    wellFormed: false,
  });
  // No UTF-16 unit takes more than three bytes.
  const tooLong = (size: number) => size > 3 * MAX_LENGTH;
  const bytes = path !== STDIN && tooLong(statSync(path).size) ? undefined : await readBytes(path);
  if (!bytes || tooLong(bytes.length)) return refused("", limitProblem("length", 0));
  const { text, problem } = decode(bytes);
  return problem ? refused(text, problem) : analyse(parser, text, lines || holdsLines(path), dialectOf(path));
}
