import type { FormattingOptions } from "vscode-languageserver-types";
import type { Edit } from "../../core/diagnostic.js";
import { MAX_INDENT } from "../config/config-file.js";
import { formatOptionsOf } from "../config/layers.js";
import { mayRewrite } from "../config/project.js";
import { canFormat, formatEdits } from "../format/format.js";
import { editsWithin } from "../format/range.js";
import { toTextEdits } from "./shared/edits.js";
import { type DocumentContext, editHandler, type Feature } from "./shared/feature.js";
import { causeAmong, causeInProject } from "./shared/refusal.js";

export const formattingFeature: Feature = {
  capabilities: () => ({ documentFormattingProvider: true, documentRangeFormattingProvider: true }),
  handlers: [
    editHandler(
      "textDocument/formatting",
      ({ options }, context) => toTextEdits(context.analysis, editsFor(context, options)),
      { formatsDocument: true },
    ),
    editHandler("textDocument/rangeFormatting", ({ range, options }, context) => {
      const { analysis } = context;
      const edits = editsFor(context, options);
      return toTextEdits(analysis, editsWithin(analysis.text, edits, analysis.positions.spanOf(range)));
    }),
  ],
};

/** An editor does not say whether it asks because of a save, so an excluded file is never formatted. */
function editsFor(
  { analysis, settings, project, report }: DocumentContext,
  editor: FormattingOptions | undefined,
): Edit[] {
  const ownCause = canFormat(analysis) ? undefined : causeAmong(analysis, analysis.diagnostics);
  report({ outcome: "Not formatted", cause: causeInProject(project) ?? ownCause });
  if (!mayRewrite(project)) return [];
  const asked = editor?.tabSize ?? 0;
  const tabWidth = Number.isInteger(asked) && asked >= 1 && asked <= MAX_INDENT ? asked : 2;
  const indent = editor?.insertSpaces === false ? "\t" : " ".repeat(tabWidth);
  return formatEdits(analysis, formatOptionsOf([...project.layers, { ...settings, indent, tabWidth }]));
}
