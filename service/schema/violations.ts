import type { ASTNode, JSONSchema } from "vscode-json-languageservice";
import { newJSONDocument } from "vscode-json-languageservice/lib/esm/parser/jsonParser.js";
import { type Diagnostic, isError } from "../../core/diagnostic.js";
import { excerpt } from "../../core/excerpt.js";
import type { Analysis } from "../analysis/document.js";
import { MAX_DIAGNOSTICS } from "../budget/limits.js";
import type { Steps } from "../budget/steps.js";
import { type Key, type Node, nodesAt, unwrap } from "../syntax/tree.js";
import { countWhile } from "../text/search.js";
import { jsonTree } from "./json-tree.js";
import { schemaEntry } from "./reference.js";

/** The validator's `ErrorCode.Deprecated`. */
const DEPRECATED = 2;
const LINES_PER_STEP = 200;

/** Offsets pass through the validator as columns of one line. */
const ONE_LINE = { positionAt: (character: number) => ({ line: 0, character }) };

export function validate(value: ASTNode, schema: JSONSchema): Diagnostic[] {
  return newJSONDocument(value)
    .validate(ONE_LINE, schema)
    .map(({ range, message, code }) => ({
      code: code === DEPRECATED ? "schema-deprecated" : "schema",
      start: range.start.character,
      end: range.end.character,
      message: excerpt(String(message), 500),
    }));
}

export function* violations(analysis: Analysis, schema: JSONSchema): Steps<Diagnostic[]> {
  const { text, root, lineDelimited } = analysis;
  const found = new Map<string, Diagnostic>();
  let errorCount = 0;
  const errors = analysis.diagnostics.filter(isError);
  for (const [line, value] of (lineDelimited ? root.children : root.children.slice(0, 1)).entries()) {
    if (line > 0 && line % LINES_PER_STEP === 0) yield;
    const entry = schemaEntry(text, value);
    for (const diagnostic of validate(jsonTree(text, value, [entry]), schema)) {
      if (errorCount > MAX_DIAGNOSTICS) return [...found.values()];
      if (entry && diagnostic.message === 'Missing property "$schema".') continue;
      if (!narrow(analysis, diagnostic, errors)) continue;
      if (diagnostic.code === "schema") errorCount++;
      found.set(`${diagnostic.start} ${diagnostic.message}`, diagnostic);
    }
  }
  return [...found.values()];
}

/** Narrows a diagnostic to what the user should look at. False if it may only echo another error. */
function narrow({ root }: Analysis, diagnostic: Diagnostic, errors: Diagnostic[]): boolean {
  const node = nodesAt(root, diagnostic.start).at(-1) ?? root;
  const value = unwrap(node);
  const hasError = ({ start, end }: Node) =>
    (errors[countWhile(errors, (error) => error.end <= start)]?.start ?? end) < end;
  const onKey = node.key?.start === diagnostic.start;
  if (!onKey && value.open < 0) return value.kind !== "missing" && !hasError(value);
  diagnostic.end = onKey ? (node.key as Key).end : Math.min(diagnostic.end, diagnostic.start + 1);
  if (errors.length === 0 || (onKey && !diagnostic.message.startsWith("Missing property"))) return true;
  // A key that cannot be read may be the missing one, and elements that cannot be read all look alike.
  return !value.children.some((child) => (child.key ? child.key.kind === "broken" : child.open < 0 && hasError(child)));
}
