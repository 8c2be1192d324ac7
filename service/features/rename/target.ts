// What the cursor is on, as far as the document alone can tell. This runs before anything of the project is read.

import { propertyNamesIn, stringsOf, type Token } from "../../schema/authoring/syntax.js";
import { keyText, type Node, nodesAt, type Tree, unwrap } from "../../syntax/tree.js";
import { nameAt } from "../shared/occurrences.js";
import { touches } from "../shared/walk.js";

/** Each may turn out to be nothing of the kind: data can have a key called `types` or `properties` too. */
export type Target = Token &
  (
    | { kind: "identifier" }
    /** A key under `types`. */
    | { kind: "type"; entry: Node }
    /** `schema` is the object whose keyword names it. */
    | { kind: "property"; schema: Node; entry: Node }
    | { kind: "key"; entry: Node }
  );

export function targetAt(tree: Tree, offset: number): Target | undefined {
  const { text } = tree;
  const path = nodesAt(tree.root, offset);
  const entry = path.at(-1) as Node;
  const name = nameAt(tree, offset);
  const token = name ? { ...name.span, text: name.text } : stringsOf(text, entry).find((one) => touches(one, offset));
  if (!token) return undefined;
  const { start, end } = token;
  const found = { start, end, text: token.text };
  const keys = path.flatMap(({ key }) => (key ? keyText(text, key) : []));
  if (name?.kind === "identifier" || (!name && keys.at(-1) === "x-duper-identifier"))
    return { ...found, kind: "identifier" };
  if (name && keys.length === 2 && keys[0] === "types") return { ...found, kind: "type", entry };
  const namesIt = (node: Node) =>
    unwrap(node).kind === "object" && propertyNamesIn(text, node).some((one) => one.start === start);
  // A schema's identifier, if it has one, is its outer node.
  const schema = path.slice(-MAX_STEPS_FROM_SCHEMA).find(namesIt);
  if (schema) return { ...found, kind: "property", schema, entry };
  return name && { ...found, kind: "key", entry };
}

/** As in `propertyNames.anyOf[0].enum[0]`. */
const MAX_STEPS_FROM_SCHEMA = 7;
