// The values that the same key has in the records beside this one.
import { CompletionItemKind } from "vscode-languageserver-types";
import { isError } from "../../../core/diagnostic.js";
import { decodeString } from "../../../core/strings.js";
import type { Analysis } from "../../analysis/document.js";
import { keyText, type Node, nameOf, unwrap } from "../../syntax/tree.js";
import { countWhile } from "../../text/search.js";
import { hasKey, siblingRecords } from "../shared/occurrences.js";
import { LONGEST_EXAMPLE, NEARBY, NEARBY_UNDER_SCHEMA } from "./from-file.js";
import type { Slot } from "./slot.js";
import { literally, type ValueSuggestion } from "./suggestion.js";

/** The most frequent first. */
export function siblingValues(analysis: Analysis, slot: Slot, reach: number): ValueSuggestion[] {
  const { text, diagnostics } = analysis;
  const errors = diagnostics.filter(isError);
  const hasError = ({ start, end }: Node) =>
    (errors[countWhile(errors, (one) => one.start < start)]?.start ?? end) < end;
  const found = new Map<string, { node: Node; count: number }>();
  for (const node of counterparts(analysis, slot, reach)) {
    if (node === slot.element || node.end - node.start > LONGEST_EXAMPLE || hasError(node)) continue;
    const source = text.slice(node.start, node.end);
    if (!["string", "number", "temporal"].includes(unwrap(node).kind) || /[\r\n]/.test(source)) continue;
    found.set(source, { node, count: (found.get(source)?.count ?? 0) + 1 });
  }
  const ranked = [...found].sort(([, a], [, b]) => b.count - a.count).slice(0, NEARBY);
  return ranked.map(([label, { node }]) => ({
    label,
    kind: CompletionItemKind.Value,
    typed: (node.kind === "string" && decodeString(text, node.start, node.end)) || label,
    value: literally(label),
    source: slot.path.at(-1)?.kind === "identified" ? undefined : node,
  }));
}

export const hasCounterparts = (analysis: Analysis, slot: Slot) =>
  counterparts(analysis, slot, NEARBY_UNDER_SCHEMA).length > 0;

/** What stands in the slot's place in the nearby records, be they in a list or under the keys of one object. */
function counterparts(analysis: Analysis, { path, element }: Slot, reach: number): Node[] {
  const { text } = analysis;
  const depth = path.findLastIndex(({ kind }) => kind === "object");
  const [record, entry = element] = path.slice(depth);
  if (!record || !entry?.key) return [];
  const holder = path.slice(0, depth).findLast(({ kind }) => kind !== "identified");
  const inList = siblingRecords(analysis, [...path.slice(0, depth + 1), entry]);
  const records = inList.length === 1 && holder?.kind === "object" ? holder.children.map(unwrap) : inList;
  const own = records.indexOf(record);
  const name = keyText(text, entry.key);
  let nodes: Node[] = records
    .slice(Math.max(0, own - reach), own + reach)
    .flatMap((other) => (other === record ? [] : (other.children.find((child) => hasKey(text, child, name)) ?? [])));
  for (const inner of path.slice(depth + 1)) {
    const isAlike = (node: Node) => node.kind === inner.kind && nameOf(text, node) === nameOf(text, inner);
    nodes = nodes.filter(isAlike).flatMap(({ children }) => children.slice(0, reach));
  }
  return nodes;
}
