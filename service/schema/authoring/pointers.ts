// JSON pointers, as they follow the # of an address.
import { entryOf, isList, type Node, unwrap } from "../../syntax/tree.js";

export const pointerStep = (key: string) =>
  encodeURI(key.replaceAll("~", "~0").replaceAll("/", "~1")).replaceAll("#", "%23");

export function keyIn(step: string): string {
  try {
    return decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~");
  } catch {
    return step;
  }
}

/** The node that each step leads to, as far as they lead. */
export function nodesAlong(text: string, root: Node, steps: string[]): Node[] {
  const nodes: Node[] = [];
  for (const step of steps) {
    const container = unwrap(nodes.at(-1) ?? root);
    const node = isList(container) ? container.children[Number(step)] : entryOf(text, container, keyIn(step));
    if (!node) break;
    nodes.push(node);
  }
  return nodes;
}
