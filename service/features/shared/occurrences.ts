// What highlight, references and rename share: the name at the cursor, and the other places that mean the same.
import type { Span } from "../../../core/diagnostic.js";
import { type Key, keyText, type Node, nameOf, nameSpan, nodesAt, type Tree } from "../../syntax/tree.js";
import { touches, walk } from "./walk.js";

export interface Name {
  kind: "identifier" | "key";
  span: Span;
  text: string;
  /** From the document down to the node that has the name. */
  path: Node[];
}

export function nameAt({ text, root }: Tree, offset: number): Name | undefined {
  const path = nodesAt(root, offset);
  const node = path.at(-1) as Node;
  const { key } = node;
  if (key && key.kind !== "broken" && touches(key, offset))
    return { kind: "key", span: key, text: keyText(text, key), path };
  const span = node.kind === "identified" && nameSpan(node);
  return span && touches(span, offset) ? { kind: "identifier", span, text: nameOf(text, node), path } : undefined;
}

export function identifiersNamed({ text, root }: Tree, name: string): Span[] {
  const spans: Span[] = [];
  walk(root, root, (node) => {
    if (node.kind === "identified" && text.startsWith(name, node.start) && nameOf(text, node) === name)
      spans.push(nameSpan(node));
    return true;
  });
  return spans;
}

export function hasKey(text: string, node: Node, name: string): node is Node & { key: Key } {
  const { key } = node;
  if (key?.kind === "plain") return key.end - key.start === name.length && text.startsWith(name, key.start);
  return key?.kind === "string" && keyText(text, key) === name;
}

/** The objects that the same keys lead to, through any element of each array and any line of Duper Lines. */
export function siblingRecords({ text, root }: Tree, path: Node[]): Node[] {
  let peers = [root];
  for (let depth = 1; depth < path.length - 1; depth++) {
    const parent = path[depth - 1] as Node;
    const node = path[depth] as Node;
    if (parent.kind === "identified") continue;
    const name = node.key && keyText(text, node.key);
    const index = parent.kind === "tuple" ? parent.children.indexOf(node) : -1;
    const next: Node[] = [];
    // An identifier is no step: `User({…})` and `{…}` are siblings.
    const take = (value: Node): unknown =>
      value.kind === "identified" ? value.children.forEach(take) : value.open >= 0 && next.push(value);
    for (const peer of peers) {
      if (peer.kind !== parent.kind) continue;
      peer.children.forEach((child, at) => {
        if (name === undefined ? index < 0 || at === index : hasKey(text, child, name)) take(child);
      });
    }
    peers = next;
  }
  return peers.filter(({ kind }) => kind === "object");
}

export function keysNamed(text: string, records: Node[], name: string): Key[] {
  const keys: Key[] = [];
  for (const { children } of records) for (const entry of children) if (hasKey(text, entry, name)) keys.push(entry.key);
  return keys;
}

/** Every place that means the same as the name at the cursor, in source order. */
export function occurrencesAt(tree: Tree, offset: number): Span[] {
  const name = nameAt(tree, offset);
  if (name?.kind === "key") return keysNamed(tree.text, siblingRecords(tree, name.path), name.text);
  return name ? identifiersNamed(tree, name.text) : [];
}
