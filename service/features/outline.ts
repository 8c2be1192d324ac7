import type { DocumentSymbol, SymbolInformation, SymbolKind } from "vscode-languageserver-types";
import { excerpt } from "../../core/excerpt.js";
import type { Analysis } from "../analysis/document.js";
import { entryStart, keyText, type Node, nameOf, unwrap } from "../syntax/tree.js";
import { type Feature, readHandler } from "./shared/feature.js";
import { recordName, shownKey, symbolKindOf } from "./shared/symbols.js";

export const outlineFeature: Feature = {
  capabilities: () => ({ documentSymbolProvider: true }),
  handlers: [
    readHandler("textDocument/documentSymbol", (_, { analysis, client, uri }) => {
      const symbols = outline(analysis, client.textDocument?.documentSymbol?.symbolKind?.valueSet);
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flattened(symbols, uri);
    }),
  ],
};

const MAX_SYMBOLS = 5000;
/** Helix cannot read JSON that nests 128 deep, and each level here takes two. */
const MAX_LEVELS = 50;

/** Filled level by level, so that a huge file keeps its outer levels. */
function outline(analysis: Analysis, kinds: SymbolKind[] | undefined): DocumentSymbol[] {
  const { root, lineDelimited } = analysis;
  const top: DocumentSymbol[] = [];
  const holders = lineDelimited ? [root] : root.children.map(unwrap);
  const queue = holders.map((holder) => ({ holder, symbols: top, level: 1 }));
  let room = MAX_SYMBOLS;
  for (const { holder, symbols, level } of queue) {
    holder.children.slice(0, room).forEach((node, index) => {
      const symbol = symbolOf(analysis, node, holder === root ? undefined : index, kinds);
      symbols.push(symbol);
      room--;
      const value = unwrap(node);
      if (value.children.length === 0 || level === MAX_LEVELS) return;
      symbol.children = [];
      queue.push({ holder: value, symbols: symbol.children, level: level + 1 });
    });
  }
  return top;
}

/** A root of Duper Lines has no index. */
function symbolOf(
  { text, positions }: Analysis,
  node: Node,
  index: number | undefined,
  kinds: SymbolKind[] | undefined,
): DocumentSymbol {
  const range = positions.rangeOf({ start: entryStart(node), end: node.end });
  const label = index === undefined ? `Line ${range.start.line + 1}` : String(index);
  const detail = node.kind === "identified" ? nameOf(text, node) : node.open < 0 && text.slice(node.start, node.end);
  return {
    name: node.key ? shownKey(keyText(text, node.key)) : [label, recordName(text, node)].filter(Boolean).join(": "),
    detail: detail ? excerpt(detail) : undefined,
    kind: symbolKindOf(node, kinds),
    range,
    selectionRange: node.key ? positions.rangeOf(node.key) : range,
  };
}

/** For clients that show no hierarchy. */
function flattened(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}
