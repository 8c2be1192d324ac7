// A Duper tree as JSON, in the shape that the validator reads.
import { jsonScalar } from "../../../core/data/json.js";
import { keyText, type Node, unwrap } from "../../syntax/tree.js";
import { exactNumber } from "./numbers.js";
import type { Subschema } from "./subschema.js";

type JsonType = "object" | "array" | "string" | "number" | "boolean" | "null";

const NONE: never[] = [];

export class JsonNode {
  /** Of a scalar. An integer past 2^53 is a bigint. */
  value: string | number | bigint | boolean | null = null;
  /** Of an object: the schemas that name keys and that it has been validated against, in any branch. */
  tried: Subschema[] | undefined;
  /** Of a key: the object that it is in. */
  owner: Node | undefined;
  #items: JsonNode[] | undefined;
  #properties: Property[] | undefined;
  /** How often the validator has come to it. */
  visits = 0;
  /** The validator sets it on meeting `unevaluatedProperties` or `unevaluatedItems`. */
  tracksEvaluated = false;

  constructor(
    readonly type: JsonType,
    readonly text: string,
    /** With its key and any identifier. */
    readonly source: Node,
    /** Whether it stands for the source's key, and not its value. */
    readonly isKey = false,
    private readonly omitted: (Node | undefined)[] = NONE,
  ) {}

  // Children are made when they are asked for, so that a type costs only what its schema looks at, however types nest.
  get items(): JsonNode[] {
    if (this.type !== "array") return NONE;
    this.#items ??= unwrap(this.source).children.map((child) => jsonTree(this.text, child, this.omitted));
    return this.#items;
  }

  get properties(): Property[] {
    if (this.type !== "object") return NONE;
    this.#properties ??= propertiesOf(this.text, unwrap(this.source), this.omitted);
    return this.#properties;
  }

  get children(): unknown[] {
    return this.type === "object" ? this.properties : this.items;
  }

  get isScalar(): boolean {
    return this.type !== "object" && this.type !== "array";
  }

  get isInteger(): boolean {
    return typeof this.value === "bigint" || Number.isSafeInteger(this.value);
  }
}

class Property {
  #keyNode: JsonNode | undefined;

  constructor(
    readonly key: string,
    readonly valueNode: JsonNode,
    private readonly owner: Node,
  ) {}

  get keyNode(): JsonNode {
    const { key: value, owner, valueNode } = this;
    this.#keyNode ??= Object.assign(new JsonNode("string", valueNode.text, valueNode.source, true), { value, owner });
    return this.#keyNode;
  }

  get children(): JsonNode[] {
    return [this.keyNode, this.valueNode];
  }
}

function propertiesOf(text: string, object: Node, omitted: (Node | undefined)[]): Property[] {
  const properties: Property[] = [];
  for (const child of object.children) {
    const { key } = child;
    if (!key || key.kind === "broken" || (child.colon < 0 && child.kind === "missing") || omitted.includes(child))
      continue;
    properties.push(new Property(keyText(text, key), jsonTree(text, child, omitted), object));
  }
  return properties;
}

/** A value that cannot be read becomes null. The nodes in `omitted` are left out of their objects. */
export function jsonTree(text: string, source: Node, omitted: (Node | undefined)[]): JsonNode {
  const node = unwrap(source);
  if (node.kind === "array" || node.kind === "tuple") return new JsonNode("array", text, source, false, omitted);
  if (node.kind === "object") return new JsonNode("object", text, source, false, omitted);
  const value = jsonScalar(text, node);
  const scalar = new JsonNode(value === null ? "null" : (typeof value as JsonType), text, source);
  const mayBeRounded = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  scalar.value = mayBeRounded ? exactNumber(text.slice(node.start, node.end)) : value;
  return scalar;
}

/** `nodes` is given the source of each object. */
export function plainValue(node: JsonNode, nodes: Map<object, Node>): unknown {
  if (node.type === "array") return node.items.map((item) => plainValue(item, nodes));
  if (node.type !== "object") return node.value;
  const entries = node.properties.map(({ key, valueNode }) => [key, plainValue(valueNode, nodes)]);
  const object = Object.fromEntries(entries);
  nodes.set(object, node.source);
  return object;
}
