import type { Diagnostic } from "../../core/diagnostic.js";
import { limitDiagnostic, MAX_LENGTH } from "../budget/limits.js";
import type { DuperParser } from "../syntax/parser.js";
import { Positions } from "../text/positions.js";
import { type Analysis, analyse } from "./document.js";

/** The diagnostic for a file whose size alone puts it over the limit. No UTF-16 unit takes more than three bytes. */
export function sizeDiagnostic(bytes: number): Diagnostic | undefined {
  return bytes > 3 * MAX_LENGTH ? limitDiagnostic("length", 0) : undefined;
}

/** The analysis of a file that cannot be taken as text: no values, and the one diagnostic that says why. */
export function unreadable(parser: DuperParser, text: string, diagnostic: Diagnostic): Analysis {
  const empty = analyse(parser, "", false);
  return { ...empty, text, positions: new Positions(text), diagnostics: [diagnostic], wellFormed: false };
}
