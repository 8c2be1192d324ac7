import type { Range, TextEdit } from "vscode-languageserver-types";
import { ReadFailure } from "../../core/data/error.js";
import { type Diagnostic, isError } from "../../core/diagnostic.js";
import { analyse } from "../analysis/document.js";
import { readingOf } from "../convert/by-ending.js";
import { convert, TARGETS } from "../convert/convert.js";
import { ALL_TARGETS, type AnyTarget, convertForeign, guessFormat, isOwnFormat } from "../convert/foreign.js";
import { fragmentEdit } from "../convert/fragment.js";
import { looseItemsEdit } from "../convert/loose-items.js";
import { readPasted, withoutOpener } from "../convert/paste.js";
import { FOREIGN_FORMATS, type ForeignFormat, foreignFormatOf } from "../foreign/formats.js";
import { Positions } from "../text/positions.js";
import { editHandler, type Feature, plainHandler } from "./shared/feature.js";
import { RequestError } from "./shared/request-error.js";

/** It carries the text, since the server is told only of Duper files. */
export interface ConvertParams {
  text: string;
  to: AnyTarget;
  lines?: boolean;
  /** By default Duper, and so JSON. With `auto`, the ending of `fileName` decides, or else the text. */
  from?: ForeignFormat | "auto";
  fileName?: string;
  variants?: string[];
}

interface Problems {
  /** The first error, or else the first warning. */
  problem: { message: string; range: Range } | null;
  /** How many warnings come after that one, if any do. */
  moreWarnings?: number;
}

export interface ConvertResult extends Problems {
  /** Null if the text has an error. */
  text: string | null;
  /** Set if a text of several documents became one value a line. */
  lines?: true;
}

export interface PasteParams {
  textDocument: { uri: string };
  range: Range;
  text: string;
  /** The editor will end the new lines in CRLF, which a document with no line break does not show. */
  crlf?: boolean;
}

export interface PasteResult extends Problems {
  /** Null if the text has an error. */
  edit: TextEdit | null;
}

const SOURCES = ["auto", ...TARGETS, ...FOREIGN_FORMATS];

export const convertFeature: Feature = {
  handlers: [
    plainHandler("duper/convert", (params: ConvertParams | undefined, { parser }): ConvertResult => {
      if (typeof params?.text !== "string" || !ALL_TARGETS.includes(params.to))
        throw new RequestError("invalid-params", `Give "text", and one of ${ALL_TARGETS.join(", ")} as "to".`);
      if (!SOURCES.includes(params.from ?? "auto"))
        throw new RequestError("invalid-params", `Give one of ${SOURCES.join(", ")} as "from".`);
      const { to, fileName } = params;
      const text = params.text.replace(/^\uFEFF/, "");
      const asksForLines = params.lines === true;
      const variants = Array.isArray(params.variants) ? params.variants : [];
      const byEnding = params.from === "auto" ? foreignFormatOf(String(fileName)) : undefined;
      const byTextOrName = () =>
        params.from === "auto"
          ? guessFormat(analyse(parser, text, asksForLines))
          : FOREIGN_FORMATS.find((format) => format === params.from);
      const { from, lines } = byEnding
        ? readingOf(text, byEnding, asksForLines, variants)
        : { from: byTextOrName(), lines: asksForLines };
      const result =
        !from && isOwnFormat(to)
          ? { ...convert(parser, text, to, lines), lines }
          : convertForeign(parser, text, { from, to, lines, variants });
      return {
        text: result.diagnostics.some(isError) ? null : result.output,
        lines: (result.lines && !asksForLines) || undefined,
        ...problemsIn(text, result.diagnostics),
      };
    }),
    editHandler("duper/paste", (params: PasteParams, { parser, analysis }): PasteResult => {
      if (typeof params.text !== "string") throw new RequestError("invalid-params", 'Give "text".');
      const text = params.text.replace(/^\uFEFF/, "");
      let placed = (diagnostic: Diagnostic) => diagnostic;
      try {
        const pasted = { ...readPasted(parser, text, analysis.lineDelimited), crlf: params.crlf === true };
        if (pasted.isLoose) placed = withoutOpener;
        const place = pasted.isLoose ? looseItemsEdit : fragmentEdit;
        const edit = place(parser, analysis, analysis.positions.spanOf(params.range), pasted);
        return {
          edit: { range: analysis.positions.rangeOf(edit), newText: edit.text },
          ...problemsIn(text, pasted.source.warnings.map(placed)),
        };
      } catch (error) {
        if (error instanceof ReadFailure) return { edit: null, ...problemsIn(text, [placed(error.diagnostic)]) };
        throw error;
      }
    }),
  ],
};

function problemsIn(text: string, diagnostics: Diagnostic[]): Problems {
  const error = diagnostics.find(isError);
  const first = error ?? diagnostics[0];
  return {
    problem: first ? { message: first.message, range: new Positions(text).rangeOf(first) } : null,
    moreWarnings: !error && diagnostics.length > 1 ? diagnostics.length - 1 : undefined,
  };
}
