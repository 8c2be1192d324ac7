// Conversions that keep comments: each is a list of edits to tokens, which leave the gaps to the formatter.
import { decodeBytes } from "../../core/bytes.js";
import { AS_JSON } from "../../core/data/writer.js";
import type { Edit, Span } from "../../core/diagnostic.js";
import { isPlainKey } from "../../core/names.js";
import { numberAsJson } from "../../core/numbers.js";
import { decodeString } from "../../core/strings.js";
import { temporalSpan } from "../../core/temporal/types.js";
import { keyText } from "../syntax/keys.js";
import { type Node, nameSpan, type Tree } from "../syntax/tree.js";

type Put = (span: Span, text: string) => void;

function editsFor({ text, root }: Tree, respell: (node: Node, put: Put) => void): Edit[] {
  const edits: Edit[] = [];
  const put: Put = ({ start, end }, spelling) => {
    if (spelling !== text.slice(start, end)) edits.push({ start, end, text: spelling });
  };
  const visit = (node: Node) => {
    respell(node, put);
    node.children.forEach(visit);
  };
  visit(root);
  return edits;
}

export function jsonSpellings(tree: Tree): Edit[] {
  const { text } = tree;
  return editsFor(tree, (node, put) => {
    const { kind, key, start, end, open } = node;
    if (key) put(key, AS_JSON.key(keyText(text, key)));
    if (kind === "string") put(node, AS_JSON.string(decodeString(text, start, end)));
    else if (kind === "bytes") put(node, AS_JSON.bytes(decodeBytes(text, start, end)));
    else if (kind === "number") put(node, numberAsJson(text.slice(start, end)));
    else if (kind === "temporal") {
      const inside = temporalSpan(text, start, end);
      put(node, AS_JSON.temporal(text.slice(inside.start, inside.end)));
    } else if (kind === "tuple" || kind === "identified") {
      if (kind === "identified") put(nameSpan(text, node), "");
      put({ start: open, end: open + 1 }, kind === "tuple" ? "[" : "");
      put({ start: end - 1, end }, kind === "tuple" ? "]" : "");
    }
  });
}

export function plainKeys(tree: Tree): Edit[] {
  return editsFor(tree, ({ key }, put) => {
    const name = key && keyText(tree.text, key);
    if (name && isPlainKey(name)) put(key, name);
  });
}
