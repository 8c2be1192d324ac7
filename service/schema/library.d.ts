// Only the validator of vscode-json-languageservice is used, so only it is bundled. The package has no types for
// these modules, and is pinned for that reason.
declare module "vscode-json-languageservice/lib/esm/parser/jsonParser.js" {
  import type { ASTNode, Diagnostic, JSONSchema, Position } from "vscode-json-languageservice";

  export function newJSONDocument(root: ASTNode): {
    validate(document: { positionAt(offset: number): Position }, schema: JSONSchema): Diagnostic[];
  };
}

declare module "vscode-json-languageservice/lib/esm/services/configuration.js" {
  export const schemaContributions: { schemas: Record<string, unknown> };
}

declare module "vscode-json-languageservice/lib/esm/utils/strings.js" {
  /** A pattern as the validator reads it. */
  export function extendedRegExp(pattern: string): RegExp | undefined;
}
