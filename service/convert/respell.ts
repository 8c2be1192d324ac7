// Conversions that keep comments: each is a list of edits to tokens, and the formatter sees to the whitespace between them.
import { AS_JSON, spellJsonScalar } from "../../core/data/json.js";
import type { Edit, Span } from "../../core/diagnostic.js";
import { isPlainKey } from "../../core/names.js";
import { isContainer, keyText, type Node, nameSpan, type Tree } from "../syntax/tree.js";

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
    const { kind, key, end, open } = node;
    if (key) put(key, AS_JSON.key(keyText(text, key)));
    if (!isContainer(node)) put(node, spellJsonScalar(text, node));
    else if (kind === "tuple" || kind === "identified") {
      if (kind === "identified") put(nameSpan(node), "");
      const brackets = kind === "tuple" ? AS_JSON.tuple : "";
      put({ start: open, end: open + 1 }, brackets.charAt(0));
      put({ start: end - 1, end }, brackets.charAt(1));
    }
  });
}

export function plainKeys(tree: Tree): Edit[] {
  return editsFor(tree, ({ key }, put) => {
    const name = key && keyText(tree.text, key);
    if (name && isPlainKey(name)) put(key, name);
  });
}
