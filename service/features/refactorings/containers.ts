import { type Code, SEVERITIES, type Span } from "../../../core/diagnostic.js";
import { matchEnd } from "../../../core/match.js";
import type { Analysis } from "../../analysis/document.js";
import { MAX_DIAGNOSTICS } from "../../budget/limits.js";
import { canFormat } from "../../format/format.js";
import { type Node, unwrap } from "../../syntax/tree.js";
import { CLOSERS } from "../../text/brackets.js";

/** Errors that stay inside one token. */
const VALUE_ERRORS = new Set<Code>([
  "duplicate-key",
  "invalid-escape",
  "control-character",
  "invalid-base64",
  "invalid-temporal",
  "temporal-type-mismatch",
]);

/** The objects, arrays and tuples around the cursor, outermost first. A key or identifier stands for its value. */
export function containersOn(path: Node[]): Node[] {
  const values = new Set(path.map(unwrap));
  return [...values].filter(({ kind, open }) => open >= 0 && kind !== "identified");
}

/** Whether every token of a container on the path is in the tree, so that moving them loses none. */
export function isSound(analysis: Analysis, path: Node[], container: Node): boolean {
  const { text, diagnostics } = analysis;
  if (canFormat(analysis)) return true;
  // Errors go unreported past the limit, and among entries that have no braces.
  const isBraceless = ({ open }: Node) => open >= 0 && !CLOSERS[text.charAt(open)];
  if (!container.closed || diagnostics.length > MAX_DIAGNOSTICS || path.some(isBraceless)) return false;
  return diagnostics.every(({ code, start, end }) => {
    if (end <= container.start || start >= container.end) return true;
    // A missing comma after the container is marked on its closing bracket.
    if (code === "missing-comma" && end === container.end) return true;
    return SEVERITIES[code] !== "error" || VALUE_ERRORS.has(code);
  });
}

export function isLineComment(text: string, comment: Span): boolean {
  return text[comment.start + 1] === "/";
}

/** The indentation of the line that holds the offset. */
export function marginAt({ text, positions }: Analysis, offset: number): string {
  const { start } = positions.lineSpan(positions.lineAt(offset));
  return text.slice(start, matchEnd(/[ \t]*/y, text, start));
}
