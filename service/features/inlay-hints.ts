import { type InlayHint, InlayHintKind } from "vscode-languageserver-types";
import type { Span } from "../../core/diagnostic.js";
import type { Analysis } from "../analysis/document.js";
import type { Settings } from "../config/settings.js";
import { type Feature, readHandler } from "./shared/feature.js";
import { temporalTypeOf, validBytes } from "./shared/literals.js";
import { counted } from "./shared/markup.js";
import { walk } from "./shared/walk.js";

export const inlayHintsFeature: Feature = {
  capabilities: () => ({ inlayHintProvider: true }),
  handlers: [
    readHandler("textDocument/inlayHint", ({ range }, { analysis, settings }) =>
      inlayHints(analysis, analysis.positions.spanOf(range), settings.inlayHints),
    ),
  ],
  async onSettingsChange({ client, sendRequest }) {
    if (client.workspace?.inlayHint?.refreshSupport) await sendRequest("workspace/inlayHint/refresh");
  },
};

/** Neovim asks for a whole file at once. */
const MAX_HINTS = 5000;

function inlayHints({ text, root, positions }: Analysis, span: Span, shown: Settings["inlayHints"]): InlayHint[] {
  const hints: InlayHint[] = [];
  let room = MAX_HINTS;
  const add = (offset: number, label: string | undefined, kind?: InlayHintKind) => {
    room--;
    if (label) hints.push({ position: positions.positionAt(offset), label, kind, paddingLeft: true });
  };
  walk(root, span, (node, parent) => {
    if (node.end > span.end) return true;
    if (node.kind === "temporal" && shown.temporalTypes && parent.kind !== "identified") {
      add(node.end, temporalTypeOf(text, node), InlayHintKind.Type);
    } else if (node.kind === "bytes" && shown.byteLengths) {
      const bytes = validBytes(text, node);
      add(node.end, bytes && counted(bytes.length, "byte"));
    }
    return room > 0;
  });
  return hints;
}
