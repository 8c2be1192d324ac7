// Fits results to what a client says that it can show.
import {
  type ClientCapabilities,
  type CompletionItem,
  CompletionItemKind,
  type Diagnostic,
  type DocumentSymbol,
  MarkupKind,
  SymbolKind,
} from "vscode-languageserver";

/** The first that the client lists. */
export function hoverFormat(client: ClientCapabilities): MarkupKind {
  return client.textDocument?.hover?.contentFormat?.find(MarkupKind.is) ?? MarkupKind.PlainText;
}

export function supportedDiagnostics(client: ClientCapabilities, diagnostics: Diagnostic[]): Diagnostic[] {
  if (client.textDocument?.publishDiagnostics?.relatedInformation) return diagnostics;
  return diagnostics.map((diagnostic) => ({ ...diagnostic, relatedInformation: undefined }));
}

/** A client that lists no kinds knows those of the protocol's first version, which end at `Array`. */
export function supportedSymbols(client: ClientCapabilities, symbols: DocumentSymbol[]): DocumentSymbol[] {
  const listed = client.textDocument?.documentSymbol?.symbolKind?.valueSet;
  const isKnown = (kind: SymbolKind) => listed?.includes(kind) ?? kind <= SymbolKind.Array;
  return symbols.map(({ kind, children, ...symbol }) => {
    const standIn = kind === SymbolKind.Object ? SymbolKind.Module : SymbolKind.Constant;
    return {
      ...symbol,
      kind: [kind, standIn, SymbolKind.Variable].find(isKnown) ?? listed?.[0] ?? SymbolKind.Variable,
      children: children && supportedSymbols(client, children),
    };
  });
}

/** Here the first version's kinds end at `Reference`. */
export function supportedCompletions(client: ClientCapabilities, items: CompletionItem[]): CompletionItem[] {
  const listed = client.textDocument?.completion?.completionItemKind?.valueSet;
  const isKnown = (kind?: CompletionItemKind) =>
    kind && (listed?.includes(kind) ?? kind <= CompletionItemKind.Reference);
  return items.map((item) => ({ ...item, kind: [item.kind, CompletionItemKind.Value].find(isKnown) }));
}
