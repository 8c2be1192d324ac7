import type { SymbolInformation } from "vscode-languageserver-types";
import type { Analysis } from "../analysis/document.js";
import { entryStart, keyText, type Node, nameOf, nameSpan } from "../syntax/tree.js";
import { type Feature, plainHandler } from "./shared/feature.js";
import { pathAt } from "./shared/path.js";
import { recordName, shownKey, symbolKindOf } from "./shared/symbols.js";

const MAX_SYMBOLS = 1000;
/** Of one name in one file, so that the keys of a long list do not crowd out the other files. */
const MAX_REPEATS = 20;

export const workspaceSymbolsFeature: Feature = {
  capabilities: () => ({ workspaceSymbolProvider: true }),
  handlers: [
    plainHandler("workspace/symbol", async (params, { client, workspace }) => {
      const kinds = client.workspace?.symbol?.symbolKind?.valueSet;
      const letters = [...(params?.query ?? "").toLowerCase().replace(/\s/g, "")];
      const symbols: SymbolInformation[] = [];
      for await (const { uri, analysis } of workspace()) {
        const repeats = new Map<string, number>();
        for (const { name, node, span } of namesIn(analysis)) {
          const count = repeats.get(name) ?? 0;
          if (count === MAX_REPEATS || !hasInOrder(name.toLowerCase(), letters)) continue;
          repeats.set(name, count + 1);
          const location = { uri, range: analysis.positions.rangeOf(span) };
          symbols.push({
            name,
            kind: symbolKindOf(node, kinds),
            location,
            containerName: pathAt(analysis, span.start),
          });
          if (symbols.length === MAX_SYMBOLS) return symbols;
        }
      }
      return symbols;
    }),
  ],
};

/** Keys, identifiers and the names of records, the outer levels first. */
function* namesIn({ text, root }: Analysis) {
  const queue: Node[] = [root];
  for (const parent of queue) {
    for (const node of parent.children) {
      if (node.key) yield { name: shownKey(keyText(text, node.key)), node, span: node.key };
      if (node.kind === "identified") yield { name: shownKey(nameOf(text, node)), node, span: nameSpan(node) };
      const name = node.kind === "object" && recordName(text, node);
      if (name) yield { name, node, span: { start: entryStart(node), end: node.end } };
      if (node.children.length > 0) queue.push(node);
    }
  }
}

/** The protocol asks for a loose match, which the editor then ranks. */
function hasInOrder(name: string, letters: string[]): boolean {
  let at = 0;
  return letters.every((letter) => {
    at = name.indexOf(letter, at) + 1;
    return at > 0;
  });
}
