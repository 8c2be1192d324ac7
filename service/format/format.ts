import type { Edit } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import { verbatimStarts } from "../analysis/ignore-comments.js";
import { isContainer, nodesAt, type Tree } from "../syntax/tree.js";
import { countWhile } from "../text/search.js";
import { Printer, type Style } from "./printer.js";

export interface FormatOptions extends Omit<Style, "eol"> {
  /** By default, the file's own. */
  eol?: string;
}

export const DEFAULT_FORMAT: FormatOptions = { indent: "  ", tabSize: 2, trailingCommas: true, lineWidth: undefined };

export function canFormat({ wellFormed, root, lineDelimited }: Analysis): boolean {
  return wellFormed && (lineDelimited || root.children.length > 0);
}

/** One edit for each gap that changes, in order. A file with a structural error gets none. */
export function formatEdits(analysis: Analysis, options: FormatOptions): Edit[] {
  if (!canFormat(analysis)) return [];
  const trailingCommas = options.trailingCommas && analysis.dialect === "duper";
  const printer = new Printer(analysis, {
    verbatim: verbatimStarts(analysis),
    ...options,
    trailingCommas,
    eol: options.eol ?? lineEndingOf(analysis),
    eolInComments: options.eol !== undefined,
  });
  printer.document();
  return printer.edits;
}

/** The first line ending outside literals and comments: a string in a CRLF file holds bare LFs. */
export function lineEndingOf({ text, root, comments }: Tree): string {
  if (!text.includes("\r")) return "\n";
  for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) {
    const node = nodesAt(root, index).at(-1);
    const comment = comments[countWhile(comments, ({ start }) => start < index) - 1];
    const spans = [comment, node?.key, node && !isContainer(node) ? node : undefined];
    if (!spans.some((span) => span && span.start < index && index < span.end)) return ending;
  }
  return "\n";
}
