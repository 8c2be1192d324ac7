import type { FormattingOptions } from "vscode-languageserver-types";
import type { Settings } from "../config/settings.js";
import { type FormatOptions, formatEdits } from "../format/format.js";
import { editsWithin } from "../format/range.js";
import { toTextEdits } from "./shared/edits.js";
import { editHandler, type Feature } from "./shared/feature.js";

export const formattingFeature: Feature = {
  capabilities: () => ({ documentFormattingProvider: true, documentRangeFormattingProvider: true }),
  handlers: [
    editHandler(
      "textDocument/formatting",
      ({ options }, { analysis, settings }) =>
        toTextEdits(analysis, formatEdits(analysis, formatOptions(options, settings))),
      { formatsDocument: true },
    ),
    editHandler("textDocument/rangeFormatting", ({ range, options }, { analysis, settings }) => {
      const edits = formatEdits(analysis, formatOptions(options, settings));
      return toTextEdits(analysis, editsWithin(analysis.text, edits, analysis.positions.spanOf(range)));
    }),
  ],
};

function formatOptions(editor: FormattingOptions | undefined, { trailingCommas, lineWidth }: Settings): FormatOptions {
  const asked = editor?.tabSize ?? 0;
  const tabSize = Number.isInteger(asked) && asked >= 1 && asked <= 16 ? asked : 2;
  return { indent: editor?.insertSpaces === false ? "\t" : " ".repeat(tabSize), tabSize, trailingCommas, lineWidth };
}
