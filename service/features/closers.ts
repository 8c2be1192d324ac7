// Editors close a quote or bracket as it is opened, and step over that closer when it is typed too. VS Code does not
// after a backslash (`r"C:\"`) or on another line, so there the server removes the spare one.
import { isError, type Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { type Analysis, analyse } from "../analysis/document.js";
import { applyEdits } from "../text/edits.js";
import { toTextEdits } from "./shared/edits.js";
import { editHandler, type Feature } from "./shared/feature.js";

/** The result is checked with a fresh parse, which must keep up with typing. */
const LONGEST_TEXT = 200_000;

export const closersFeature: Feature = {
  capabilities: () => ({
    documentOnTypeFormattingProvider: { firstTriggerCharacter: '"', moreTriggerCharacter: ["#", "}", "]", ")"] },
  }),
  handlers: [
    editHandler("textDocument/onTypeFormatting", ({ position }, { analysis, parser }) => {
      const { text, wellFormed, positions, lineDelimited, dialect } = analysis;
      const spare = !wellFormed && text.length <= LONGEST_TEXT && spareCloser(analysis, positions.offsetAt(position));
      if (!spare) return [];
      const edits = [{ ...spare, text: "" }];
      const after = analyse(parser, applyEdits(text, edits), lineDelimited, dialect);
      return errorCount(after) < errorCount(analysis) ? toTextEdits(analysis, edits) : [];
    }),
  ],
};

const errorCount = ({ diagnostics }: Analysis) => diagnostics.filter(isError).length;

/** The closer right after the cursor, if it repeats what was just typed in one of those two places. */
function spareCloser({ text, positions }: Analysis, offset: number): Span | undefined {
  const line = text.slice(positions.lineSpan(positions.lineAt(offset)).start, offset);
  if (/\\"#*$/.test(line)) return text[offset] === '"' ? { start: offset, end: offset + 1 } : undefined;
  if (!/^\s*[}\])]+$/.test(line)) return undefined;
  const next = matchEnd(/\s*/y, text, offset);
  return text[next] === text[offset - 1] ? { start: offset, end: next + 1 } : undefined;
}
