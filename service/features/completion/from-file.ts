// What a file suggests by itself: keywords, Temporal types, its identifiers, and the keys of its other records.
import { CompletionItemKind } from "vscode-languageserver-types";
import { isIdentifierName, isPlainKey } from "../../../core/names.js";
import { currentValues } from "../../../core/temporal/now.js";
import { isTemporalType, TEMPORAL_TYPES } from "../../../core/temporal/types.js";
import { keyText, type Node, nameOf, type Tree, unwrap } from "../../syntax/tree.js";
import { countWhile } from "../../text/search.js";
import type { Slot } from "./slot.js";
import { BLANK_VALUES, type KeySuggestion, literally, type Template, type ValueSuggestion } from "./suggestion.js";

/** Records on either side that are looked at, and the most suggestions of one kind. */
export const NEARBY = 500;
/** The same, where the file only adds to what its schema suggests. */
export const NEARBY_UNDER_SCHEMA = 25;
export const LONGEST_EXAMPLE = 80;

export function keywords(): ValueSuggestion[] {
  return ["true", "false", "null"].map((label) => ({
    label,
    kind: CompletionItemKind.Keyword,
    value: literally(label),
  }));
}

/** Editors keep this order among equal matches, so the shortest come first: `Date` is then a `PlainDate`. */
export function temporalTypes(): ValueSuggestion[] {
  const values = currentValues();
  return TEMPORAL_TYPES.toSorted((a, b) => a.length - b.length || (a < b ? -1 : 1)).map((type) => ({
    label: type,
    kind: CompletionItemKind.Class,
    detail: `'${values[type]}'`,
    value: [`${type}('`, values[type], "')"],
  }));
}

export function identifiersUsed({ text, root }: Tree, typing: Node | undefined): ValueSuggestion[] {
  const firstUses = new Map<string, Node>();
  const visit = (node: Node) => {
    if (node.kind === "identified" && node !== typing && firstUses.size < NEARBY) {
      const name = nameOf(text, node);
      if (!firstUses.has(name) && isIdentifierName(name) && !isTemporalType(name)) firstUses.set(name, node);
    }
    for (const child of node.children) if (child.open >= 0) visit(child);
  };
  // A search of the text is far cheaper than a walk of the tree.
  if (text.includes("(")) visit(root);
  return [...firstUses].map(([label, node]) => ({
    label,
    kind: CompletionItemKind.Class,
    value: templateLike(text, node),
  }));
}

/** The keys of the objects at the same path in the other elements of the nearest list, nearest first. */
export function siblingKeys({ text }: Tree, { path }: Slot, reach: number): KeySuggestion[] {
  const depth = path.findLastIndex(({ kind }) => kind === "array" || kind === "tuple" || kind === "document");
  const { children } = path[depth] as Node;
  const steps = path.slice(depth + 1).flatMap(({ key }) => (key ? [keyText(text, key)] : []));
  const own = countWhile(children, (child) => child.start < (path[depth + 1] as Node).start);
  const found = new Map<string, KeySuggestion>();
  for (let distance = 1; distance <= Math.min(reach, children.length) && found.size < NEARBY; distance++) {
    for (const sibling of [children[own - distance], children[own + distance]]) {
      const record = steps.reduce(
        (node, step) => node && unwrap(node).children.find(({ key }) => key && keyText(text, key) === step),
        sibling,
      );
      for (const entry of record ? unwrap(record).children.slice(0, NEARBY) : []) {
        const { key } = entry;
        if (!key || key.kind === "broken" || entry.colon < 0) continue;
        const name = keyText(text, key);
        if (found.has(name) || (key.kind === "plain" && !isPlainKey(name))) continue;
        found.set(name, { name, spelling: text.slice(key.start, key.end), value: templateLike(text, entry) });
      }
    }
  }
  return [...found.values()];
}

/** A value of the same kind as an example. One that has no blank form, such as a date or a UUID, is copied. */
function templateLike(text: string, example: Node): Template {
  const value = unwrap(example);
  const source = text.slice(value.start, value.end);
  const identified = example.kind === "identified";
  const copyable = source.length <= LONGEST_EXAMPLE && /^["'].*["']$/.test(source) && value.kind !== "broken";
  const [before, selected, after]: Template =
    copyable && (identified || value.kind === "temporal")
      ? [source.charAt(0), source.slice(1, -1), source.charAt(0)]
      : (BLANK_VALUES[value.kind as keyof typeof BLANK_VALUES] ?? BLANK_VALUES.null);
  return identified ? [`${nameOf(text, example)}(${before}`, selected, `${after})`] : [before, selected, after];
}
