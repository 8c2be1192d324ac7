// Editors close a quote or bracket as it is opened, and step over that closer when it is typed too. VS Code does not
// after a backslash (`r"C:\"`), on another line, or for the `]` that came with a time zone. There the server removes
// the spare one.
import { isError, type Span } from "../../core/diagnostic.js";
import { matchEnd } from "../../core/match.js";
import { type Analysis, analyse } from "../analysis/document.js";
import { nodesAt } from "../syntax/tree.js";
import { applyEdits } from "../text/edits.js";
import { toTextEdits } from "./shared/edits.js";
import { editHandler, type Feature } from "./shared/feature.js";

/** The result is checked with a fresh parse, which must keep up with typing. */
const LONGEST_TEXT = 200_000;

export const closersFeature: Feature = {
  capabilities: () => ({
    documentOnTypeFormattingProvider: {
      firstTriggerCharacter: '"',
      moreTriggerCharacter: ["#", "}", "]", ")", "'", ","],
    },
  }),
  handlers: [
    editHandler("textDocument/onTypeFormatting", ({ position }, { analysis, parser }) => {
      const { text, wellFormed, positions, lineDelimited, dialect } = analysis;
      const offset = positions.offsetAt(position);
      const doubled = doubledBracket(analysis, offset);
      if (doubled) return toTextEdits(analysis, [{ ...doubled, text: "" }]);
      const spare = !wellFormed && text.length <= LONGEST_TEXT && spareCloser(analysis, offset);
      if (!spare) return [];
      const edits = [{ ...spare, text: "" }];
      const after = analyse(parser, applyEdits(text, edits), lineDelimited, dialect);
      return errorCount(after) < errorCount(analysis) ? toTextEdits(analysis, edits) : [];
    }),
  ],
};

const errorCount = ({ diagnostics }: Analysis) => diagnostics.filter(isError).length;

/** The second `]` of a time zone or calendar. The next few keys look too, since one of them may overtake the answer. */
function doubledBracket({ text, root }: Analysis, offset: number): Span | undefined {
  const typed = /\]\](?:'\)?,?)?$/.exec(text.slice(Math.max(0, offset - 5), offset));
  if (!typed) return undefined;
  const start = offset - typed[0].length + 1;
  const node = nodesAt(root, start).at(-1);
  const isZoned = node?.kind === "temporal" && /^'[^[\]]+(?:\[[^[\]]+\])+$/.test(text.slice(node.start, start));
  return isZoned ? { start, end: start + 1 } : undefined;
}

/** The closer right after the cursor, if it repeats what was just typed after a backslash or on a line of its own. */
function spareCloser({ text, positions }: Analysis, offset: number): Span | undefined {
  const line = text.slice(positions.lineSpan(positions.lineAt(offset)).start, offset);
  if (/\\"#*$/.test(line)) return text[offset] === '"' ? { start: offset, end: offset + 1 } : undefined;
  if (!/^\s*[}\])]+$/.test(line)) return undefined;
  const next = matchEnd(/\s*/y, text, offset);
  return text[next] === text[offset - 1] ? { start: offset, end: next + 1 } : undefined;
}
