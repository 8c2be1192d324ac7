// A Duper tree as JSON, in the shape that the validator reads.
import type { ASTNode, ObjectASTNode, PropertyASTNode } from "vscode-json-languageservice";
import { jsonScalar } from "../../core/data/json.js";
import { keyText, type Node, type Tree, unwrap } from "../syntax/tree.js";

type Writable<T> = { -readonly [Field in keyof T]: T[Field] };

/** A value that cannot be read becomes null. The nodes in `omitted` are left out of their objects. */
export function jsonTree(text: string, source: Node, omitted: (Node | undefined)[], parent?: ASTNode): ASTNode {
  const node = unwrap(source);
  const offset = node.start;
  const length = node.end - node.start;
  if (node.kind === "array" || node.kind === "tuple") {
    const items: ASTNode[] = [];
    const array: ASTNode = { type: "array", offset, length, parent, items, children: items };
    for (const child of node.children) items.push(jsonTree(text, child, omitted, array));
    return array;
  }
  if (node.kind === "object") {
    const properties: PropertyASTNode[] = [];
    const object: ObjectASTNode = { type: "object", offset, length, parent, properties, children: properties };
    for (const child of node.children) {
      const { key } = child;
      if (!key || key.kind === "broken" || (child.colon < 0 && child.kind === "missing") || omitted.includes(child))
        continue;
      const property = {
        type: "property",
        offset: key.start,
        length: child.end - key.start,
        parent: object,
      } as Writable<PropertyASTNode>;
      property.keyNode = {
        type: "string",
        offset: key.start,
        length: key.end - key.start,
        parent: property,
        value: keyText(text, key),
      };
      property.valueNode = jsonTree(text, child, omitted, property);
      property.children = [property.keyNode, property.valueNode];
      properties.push(property);
    }
    return object;
  }
  const value = jsonScalar(text, node);
  const type = value === null ? "null" : typeof value;
  return { type, offset, length, parent, value, isInteger: Number.isInteger(value) } as ASTNode;
}

/** The plain value of a document with no errors. */
export function jsonValue({ text, root }: Tree): unknown {
  const plain = (node: ASTNode): unknown => {
    if (node.type === "array") return node.items.map(plain);
    if (node.type !== "object") return node.value;
    return Object.fromEntries(
      node.properties.map(({ keyNode, valueNode }) => [keyNode.value, plain(valueNode as ASTNode)]),
    );
  };
  return plain(jsonTree(text, root.children[0] as Node, []));
}
