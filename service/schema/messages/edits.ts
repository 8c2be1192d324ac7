// Edits that add to a container, in its own layout.

import { isWhitespace } from "../../../core/characters.js";
import type { Edit } from "../../../core/diagnostic.js";
import { matchEnd } from "../../../core/match.js";
import { entryStart, type Node } from "../../syntax/tree.js";
import { hasLineBreak, lineEnding, lineStart } from "../../text/lines.js";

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
