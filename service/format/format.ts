import type { Edit } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import { verbatimStarts } from "../analysis/ignore-comments.js";
import { lineEndingOf } from "./line-endings.js";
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
  const eol = options.eol ?? lineEndingOf(analysis);
  // JSON Lines ends each line in LF or CRLF. To its readers, lines that end in a lone CR are one.
  const needsLf = analysis.lineDelimited && analysis.dialect !== "duper" && eol === "\r";
  const printer = new Printer(analysis, {
    verbatim: verbatimStarts(analysis),
    ...options,
    trailingCommas,
    eol: needsLf ? "\n" : eol,
    eolEverywhere: options.eol !== undefined,
  });
  printer.document();
  return printer.edits;
}
