import { spellStep } from "../../../core/strings.js";
import { keyText, type Node, nodesAt, type Tree } from "../../syntax/tree.js";
import { countWhile } from "../../text/search.js";

function step(text: string, parent: Node | undefined, child: Node): string {
  if (child.key) return spellStep(keyText(text, child.key));
  if (parent?.kind !== "array" && parent?.kind !== "tuple") return "";
  return spellStep(countWhile(parent.children, (sibling) => sibling.start < child.start));
}

/** The query path from a root to the innermost value at the offset, such as `.http.history[2]`. */
export function pathAt(tree: Tree, offset: number): string {
  const path = nodesAt(tree.root, offset)
    .map((node, depth, nodes) => step(tree.text, nodes[depth - 1], node))
    .join("");
  return path.startsWith(".") ? path : `.${path}`;
}
