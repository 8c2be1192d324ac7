// Edits that add to a container or take from it, in its own layout.

import { isWhitespace } from "../../../core/characters.js";
import type { Edit } from "../../../core/diagnostic.js";
import { matchEnd } from "../../../core/match.js";
import { entryStart, type Node } from "../../syntax/tree.js";
import { hasLineBreak, indentBefore, lineEnding, lineStart } from "../../text/lines.js";

const insertion = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

function spaceStart(text: string, end: number): number {
  let start = end;
  while (isWhitespace(text.charCodeAt(start - 1))) start--;
  return start;
}

function indentOfLine(text: string, offset: number): string {
  const start = lineStart(text, offset);
  return text.slice(start, matchEnd(/[ \t]*/y, text, start));
}

/** The container must be closed. */
export function appending(text: string, container: Node, entries: string[], trailingComma: boolean): Edit[] {
  const last = container.children.at(-1);
  const close = container.end - 1;
  // After any comments, so that they stay with what they are about.
  const end = spaceStart(text, close);
  if (!hasLineBreak(text, end, close))
    return [
      last ? insertion(last.end, `, ${entries.join(", ")}`) : { start: end, end: close, text: entries.join(", ") },
    ];
  const outer = indentOfLine(text, close);
  const indent = last ? indentOfLine(text, entryStart(last)) : outer + (outer.includes("\t") ? "\t" : "  ");
  const lineBreak = lineEnding(text) + indent;
  const lines = entries.map((entry) => lineBreak + entry).join(",");
  const added = lines + ((last ? last.comma >= 0 : trailingComma) ? "," : "");
  if (!last || last.comma >= 0) return [insertion(end, added)];
  return last.end === end ? [insertion(end, `,${added}`)] : [insertion(last.end, ","), insertion(end, added)];
}

/** Comments around the child stay. */
export function removing(text: string, container: Node, child: Node): Edit[] {
  let start = entryStart(child);
  let end = child.comma < 0 ? child.end : child.comma + 1;
  const afterSpaces = matchEnd(/[ \t]*/y, text, end);
  const afterLine = matchEnd(/\r\n?|\n/y, text, afterSpaces);
  const startsLine = indentBefore(text, start) >= 0;
  if (startsLine && afterLine > afterSpaces) [start, end] = [lineStart(text, start), afterLine];
  else if (startsLine || (child.comma >= 0 && !/[\r\n)\]}]/.test(text.charAt(afterSpaces)))) end = afterSpaces;
  else start = spaceStart(text, start);
  const before = child.comma < 0 ? (container.children.at(-2)?.comma ?? -1) : -1;
  const removal = { start, end, text: "" };
  if (before < 0 || container.children.at(-1) !== child) return [removal];
  return before + 1 === start
    ? [{ ...removal, start: before }]
    : [{ start: before, end: before + 1, text: "" }, removal];
}
