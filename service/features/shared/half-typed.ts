import type { Span } from "../../../core/diagnostic.js";
import { isBeginning } from "../../../core/temporal/beginnings.js";
import { isTemporalType } from "../../../core/temporal/types.js";
import { nameOf, nodesAt, type Tree } from "../../syntax/tree.js";
import type { Change } from "../../text/change.js";

/** The Temporal value that a change lies in, if it is still a valid beginning. */
export function halfTypedValue({ text, root }: Tree, { start, newEnd }: Change): Span | undefined {
  const [node, parent] = nodesAt(root, start).reverse();
  if (node?.kind !== "temporal" || start >= node.end || newEnd > node.end) return undefined;
  // An editor may have closed the bracket of a time zone that is still being typed.
  const end = text.slice(newEnd, node.end) === "]'" || text.startsWith("[]'", newEnd - 2) ? node.end - 2 : node.end - 1;
  const name = parent?.kind === "identified" ? nameOf(text, parent) : "";
  return isBeginning(text.slice(node.start + 1, end).trimStart(), isTemporalType(name) ? name : undefined)
    ? node
    : undefined;
}
