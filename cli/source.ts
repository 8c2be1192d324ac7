import { readFileSync, statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import type { Diagnostic } from "../core/diagnostic.js";
import { dialectOf, holdsLines } from "../core/endings.js";
import { type Analysis, analyse } from "../service/analysis/document.js";
import { limitDiagnostic, MAX_LENGTH } from "../service/budget/limits.js";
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

/** Reads and analyses a file. One that cannot be taken as text has that one diagnostic, and is not well formed. */
export async function analyseFile(parser: DuperParser, path: string, lines: boolean): Promise<Analysis> {
  const refused = (text: string, diagnostic: Diagnostic): Analysis => ({
    ...analyse(parser, "", false),
    text,
    positions: new Positions(text),
    diagnostics: [diagnostic],
    wellFormed: false,
  });
  // No UTF-16 unit takes more than three bytes.
  const tooLong = (size: number) => size > 3 * MAX_LENGTH;
  const bytes = path !== STDIN && tooLong(statSync(path).size) ? undefined : await readBytes(path);
  if (!bytes || tooLong(bytes.length)) return refused("", limitDiagnostic("length", 0));
  const { text, diagnostic } = decode(bytes);
  return diagnostic ? refused(text, diagnostic) : analyse(parser, text, lines || holdsLines(path), dialectOf(path));
}
