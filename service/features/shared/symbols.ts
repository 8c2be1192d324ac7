// How the outline and workspace symbols name a node.
import { SymbolKind } from "vscode-languageserver-types";
import { excerpt } from "../../../core/excerpt.js";
import { decodeString, quoteString } from "../../../core/strings.js";
import { keyText, type Node, unwrap } from "../../syntax/tree.js";

const LONGEST_NAME = 100;
/** The best first. */
const NAMING_KEYS = ["name", "id", "title", "key"];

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

/** A client that lists no kinds knows those of the protocol's first version, which end at `Array`. */
export function symbolKindOf(node: Node, listed: SymbolKind[] | undefined): SymbolKind {
  const own = KINDS[unwrap(node).kind] ?? SymbolKind.Variable;
  const standIn = own === SymbolKind.Object ? SymbolKind.Module : SymbolKind.Constant;
  const isKnown = (kind: SymbolKind) => listed?.includes(kind) ?? kind <= SymbolKind.Array;
  return [own, standIn, SymbolKind.Variable].find(isKnown) ?? listed?.[0] ?? SymbolKind.Variable;
}

/** VS Code drops the whole outline over one blank name. */
export function shownKey(key: string): string {
  const name = excerpt(key, LONGEST_NAME);
  return name.trim() === "" ? quoteString(name) : name;
}

/** What a record calls itself, if it is an object with a `name` or the like. */
export function recordName(text: string, record: Node): string | undefined {
  const names: string[] = [];
  for (const entry of unwrap(record).children) {
    if (!entry.key) return undefined;
    const rank = NAMING_KEYS.indexOf(keyText(text, entry.key).toLowerCase());
    const name = rank >= 0 && scalarText(text, unwrap(entry)).trim();
    if (name) names[rank] ??= excerpt(name, LONGEST_NAME);
  }
  return names.find(Boolean);
}

function scalarText(text: string, { kind, start, end }: Node): string {
  if (kind === "string") return decodeString(text, start, end);
  return kind === "number" ? text.slice(start, end) : kind === "temporal" ? text.slice(start + 1, end - 1) : "";
}
