// Schemas as they are written. Unlike the resolved ones, these have the parts that nothing refers to, and every `$ref`.
import type { Span } from "../../../core/diagnostic.js";
import { decodeString } from "../../../core/strings.js";
import { entryOf, isList, keyText, type Node, unwrap } from "../../syntax/tree.js";
import { KEYWORDS } from "../keywords/index.js";
import { LABELS, REFERENCES } from "../resolver/reader.js";
import { partsUnder } from "../resolver/resources.js";

/** A key, or a string. */
export interface Token extends Span {
  text: string;
  /** The object that it is a key of. */
  object?: Node;
}

export function keysOf(text: string, source: Node | undefined): Token[] {
  const object = source && unwrap(source);
  return (object?.children ?? []).flatMap(({ key }) =>
    key ? { start: key.start, end: key.end, text: keyText(text, key), object } : [],
  );
}

/** A string, or those in a list. */
export function stringsOf(text: string, source: Node | undefined): Token[] {
  const node = source && unwrap(source);
  const items = !node ? [] : isList(node) ? node.children.map(unwrap) : [node];
  return items.flatMap(({ kind, start, end }) =>
    kind === "string" ? { start, end, text: decodeString(text, start, end) } : [],
  );
}

/** Every keyword of any draft, and those that we or VS Code add. */
export const KNOWN_NAMES: ReadonlySet<string> = new Set([
  ...KEYWORDS.keys(),
  ...LABELS.keys(),
  ...REFERENCES,
  ...["id", "$comment", "$vocabulary", "$recursiveAnchor", "additionalItems", "dependencies", "readOnly", "writeOnly"],
  ...[
    "contentEncoding",
    "contentMediaType",
    "contentSchema",
    "suggestSortText",
    "allowComments",
    "allowTrailingCommas",
  ],
]);

export interface WrittenSchema {
  node: Node;
  /** What a `#` in it stands for. */
  resource: Node;
  /** The keys and indices that lead to it from the root. */
  path: string[];
  /** False under a keyword that we do not know, which may hold anything. */
  isSure: boolean;
}

/** The schema objects in and below a root. */
export function schemasIn(text: string, root: Node): WrittenSchema[] {
  const found: WrittenSchema[] = [];
  const visit = (node: Node, outer: Node, path: string[], isSure: boolean) => {
    const { kind, children } = unwrap(node);
    if (kind !== "object") {
      for (const [index, item] of children.entries()) visit(item, outer, [...path, String(index)], isSure);
      return;
    }
    // An $id that starts with # is only an anchor.
    const hasOwnAddress = /^[^#]/.test(stringsOf(text, entryOf(text, node, "$id"))[0]?.text ?? "");
    const resource = hasOwnAddress ? node : outer;
    found.push({ node, resource, path, isSure });
    for (const entry of children) {
      const name = entry.key ? keyText(text, entry.key) : "";
      const holds = partsUnder(name);
      const holdsSchema = KNOWN_NAMES.has(name) && name !== "$vocabulary";
      if (holds === "itself") visit(entry, resource, [...path, name], isSure && holdsSchema);
      for (const member of holds === "members" ? unwrap(entry).children : [])
        if (member.key) visit(member, resource, [...path, name, keyText(text, member.key)], isSure);
    }
  };
  visit(root, root, [], true);
  return found;
}

/** Where one schema object names the keys of its value. Those under `properties` come first. */
export function propertyNamesIn(text: string, schema: Node): Token[] {
  const under = (keyword: string, object = schema) => entryOf(text, object, keyword);
  const dependents = ["dependentRequired", "dependentSchemas", "dependencies"].flatMap((name) => under(name) ?? []);
  const lists = dependents.flatMap((node) => unwrap(node).children).filter((node) => isList(unwrap(node)));
  const names = under("propertyNames");
  const ofNames = names
    ? schemasIn(text, names).flatMap(({ node }) => [under("const", node), under("enum", node)])
    : [];
  return [
    ...[under("properties"), ...dependents].flatMap((node) => keysOf(text, node)),
    ...[under("required"), ...lists, ...ofNames].flatMap((node) => stringsOf(text, node)),
  ];
}
