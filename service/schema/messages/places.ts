import type { Diagnostic, Fix, Span } from "../../../core/diagnostic.js";
import { type Node, unwrap } from "../../syntax/tree.js";
import type { JsonNode } from "../shared/json-tree.js";

const spanOf = ({ start, end }: Span): Span => ({ start, end });

/** A scalar, or the opening bracket of a container: marking all of that would hide the rest. */
export function valueSpan({ source, isKey }: Pick<JsonNode, "source" | "isKey">): Span {
  if (isKey && source.key) return spanOf(source.key);
  const node = unwrap(source);
  return node.open < 0 ? spanOf(node) : { start: node.start, end: node.start + 1 };
}

/** A value's key, if it has one. */
export function entrySpan(source: Node): Span {
  return valueSpan({ source, isKey: true });
}

/** Its fixes are built only if the user asks for them. Of those with one title, one is kept. */
export function schemaError({ start, end }: Span, message: string, fixes: () => Fix[]): Diagnostic {
  const buildFixes = () => [...new Map(fixes().map((fix) => [fix.title, fix])).values()];
  return { code: "schema", start, end, message, buildFixes };
}
