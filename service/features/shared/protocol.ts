// The types of LSP's requests. Only types are taken from this package, so the service bundles none of its code.
// biome-ignore lint/style/noRestrictedImports: types only
import type * as Lsp from "vscode-languageserver";

export type ClientCapabilities = Lsp.ClientCapabilities;
export type ServerCapabilities = Lsp.ServerCapabilities;
export type CodeActionParams = Lsp.CodeActionParams;
export type TextDocumentPositionParams = Lsp.TextDocumentPositionParams;

type Exports = typeof Lsp;

/** The parameters and result of each standard request, by its method. */
export type Requests = {
  [Name in keyof Exports as Exports[Name] extends { method: infer Method extends string }
    ? Method
    : never]: Exports[Name] extends { type: Lsp.RequestType<infer Params, infer Result, infer _> }
    ? { params: Params; result: Result }
    : never;
};
