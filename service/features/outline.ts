import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver-types";
import { excerpt } from "../../core/excerpt.js";
import { quoteString } from "../../core/strings.js";
import type { Analysis } from "../analysis/document.js";
import { entryStart, keyText, type Node, nameOf, unwrap } from "../syntax/tree.js";
import { type Feature, readHandler } from "./shared/feature.js";
import type { ClientCapabilities } from "./shared/protocol.js";

export const outlineFeature: Feature = {
  capabilities: () => ({ documentSymbolProvider: true }),
  handlers: [
    readHandler("textDocument/documentSymbol", (_, { analysis, client, uri }) => {
      const symbols = withSupportedKinds(client, outline(analysis));
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport ? symbols : flattened(symbols, uri);
    }),
  ],
};

const MAX_SYMBOLS = 5000;
/** Helix cannot read JSON that nests 128 deep, and each level here takes two. */
const MAX_LEVELS = 50;
const LONGEST_NAME = 100;

const KINDS: Partial<Record<Node["kind"], SymbolKind>> = {
  object: SymbolKind.Object,
  array: SymbolKind.Array,
  tuple: SymbolKind.Array,
  string: SymbolKind.String,
  bytes: SymbolKind.String,
  temporal: SymbolKind.Constant,
  number: SymbolKind.Number,
  boolean: SymbolKind.Boolean,
  null: SymbolKind.Null,
};

/** Filled level by level, so that a huge file keeps its outer levels. */
function outline(analysis: Analysis): DocumentSymbol[] {
  const { root, lineDelimited } = analysis;
  const top: DocumentSymbol[] = [];
  const holders = lineDelimited ? [root] : root.children.map(unwrap);
  const queue = holders.map((holder) => ({ holder, symbols: top, level: 1 }));
  let room = MAX_SYMBOLS;
  for (const { holder, symbols, level } of queue) {
    holder.children.slice(0, room).forEach((node, index) => {
      const symbol = symbolOf(analysis, node, holder === root ? undefined : index);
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
function symbolOf({ text, positions }: Analysis, node: Node, index: number | undefined): DocumentSymbol {
  const range = positions.rangeOf({ start: entryStart(node), end: node.end });
  const label = index === undefined ? `Line ${range.start.line + 1}` : String(index);
  const detail = node.kind === "identified" ? nameOf(text, node) : node.open < 0 && text.slice(node.start, node.end);
  return {
    name: node.key ? shownKey(keyText(text, node.key)) : label,
    detail: detail ? excerpt(detail) : undefined,
    kind: KINDS[unwrap(node).kind] ?? SymbolKind.Variable,
    range,
    selectionRange: node.key ? positions.rangeOf(node.key) : range,
  };
}

/** VS Code drops the whole outline over one blank name. */
function shownKey(key: string): string {
  const name = excerpt(key, LONGEST_NAME);
  return name.trim() === "" ? quoteString(name) : name;
}

/** For clients that show no hierarchy. */
function flattened(symbols: DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

/** A client that lists no kinds knows those of the protocol's first version, which end at `Array`. */
function withSupportedKinds(client: ClientCapabilities, symbols: DocumentSymbol[]): DocumentSymbol[] {
  const listed = client.textDocument?.documentSymbol?.symbolKind?.valueSet;
  const isKnown = (kind: SymbolKind) => listed?.includes(kind) ?? kind <= SymbolKind.Array;
  return symbols.map(({ kind, children, ...symbol }) => {
    const standIn = kind === SymbolKind.Object ? SymbolKind.Module : SymbolKind.Constant;
    return {
      ...symbol,
      kind: [kind, standIn, SymbolKind.Variable].find(isKnown) ?? listed?.[0] ?? SymbolKind.Variable,
      children: children && withSupportedKinds(client, children),
    };
  });
}
