// A Duper tree as JSON. Each value hangs on its node, and so lasts, with all that is known of it, until it is edited.
import { jsonScalar } from "../../../core/data/json.js";
import { detached } from "../../../core/remember.js";
import type { Analysis } from "../../analysis/document.js";
import { keyText, makeNode, type Node, unwrap } from "../../syntax/tree.js";
import { countWhile } from "../../text/search.js";
import { exactNumber } from "./numbers.js";

export type JsonType = "object" | "array" | "string" | "number" | "boolean" | "null";
/** An integer past 2^53 is a bigint. */
export type Scalar = string | number | bigint | boolean | null;

/** Anything else is a number if it can be read as one, and else null. */
const TYPES: Partial<Record<Node["kind"], JsonType>> = {
  object: "object",
  array: "array",
  tuple: "array",
  string: "string",
  bytes: "string",
  temporal: "string",
  boolean: "boolean",
};
const NONE: never[] = [];
/** Up to this many keys, or this many searches among more, a search is cheaper than an index. */
const FEW = 8;

/** Null for one that cannot be read. */
export function scalarOf(text: string, node: Node): Scalar {
  const value = jsonScalar(text, node);
  const mayBeRounded = typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return mayBeRounded ? exactNumber(text.slice(node.start, node.end)) : value;
}

/** Whether a child of an object has a key that can be read, and is more than a lone word. */
export function isEntry({ key, colon, kind }: Node): boolean {
  return key !== undefined && key.kind !== "broken" && (colon >= 0 || kind !== "missing");
}

/** The values of one document, as one set of schemas knows them. */
export class JsonView {
  constructor(
    public tree: Analysis,
    /** A root's `"$schema"` is for tools, but a loader that does not know so reads it as data. */
    readonly showsSchemaKey = false,
  ) {}

  /** `source` is a value with its key and any identifier. */
  of(source: Node): JsonNode {
    const known = source.derived as JsonNode | undefined;
    if (known?.view === this) return known;
    const value = new JsonNode(this, source);
    source.derived = value;
    return value;
  }

  isRoot(source: Node): boolean {
    const { children } = this.tree.root;
    const root = children[countWhile(children, ({ start }) => start <= source.start) - 1];
    return root !== undefined && unwrap(root) === unwrap(source);
  }
}

/** Its parts are read when they are asked for, so that it costs only what its schema looks at. */
export class JsonNode {
  /** Of a container, once `uniqueItems` has needed it. */
  hash: number | undefined;
  #type: JsonType | undefined;
  #value: Scalar | undefined;
  #key: string | undefined;
  #keyNode: JsonNode | undefined;
  #children: JsonNode[] | undefined;
  /** The children by key, or else how often they have been searched. */
  #index: Map<string, JsonNode> | number = 0;
  // Most values have one thing kept at most, and a map for each would double their size.
  #firstQuestion: object | undefined;
  #firstAnswer: unknown;
  #answers: Map<object, unknown> | undefined;

  constructor(
    readonly view: JsonView,
    /** With its key and any identifier. */
    readonly source: Node,
    /** Whether it stands for the source's key, and not its value. */
    readonly isKey = false,
  ) {}

  /** A key that is not written yet. */
  static ofKey(view: JsonView, key: string, source = makeNode("missing", 0, key.length)): JsonNode {
    const node = new JsonNode(view, source, true);
    node.#key = key;
    node.#value = key;
    return node;
  }

  /** The same container with other children, of which nothing is known yet. */
  with(children: JsonNode[]): JsonNode {
    const node = new JsonNode(this.view, this.source);
    node.#children = children;
    return node;
  }

  get text(): string {
    return this.view.tree.text;
  }

  get type(): JsonType {
    this.#type ??= this.isKey
      ? "string"
      : (TYPES[unwrap(this.source).kind] ?? (this.value === null ? "null" : "number"));
    return this.#type;
  }

  get isScalar(): boolean {
    const { type } = this;
    return type !== "object" && type !== "array";
  }

  /** Of a scalar. */
  get value(): Scalar {
    if (this.#value === undefined) {
      const value = scalarOf(this.text, unwrap(this.source));
      this.#value = typeof value === "string" ? detached(value) : value;
    }
    return this.#value;
  }

  /** Of a value in an object. */
  get key(): string {
    this.#key ??= this.source.key ? detached(keyText(this.text, this.source.key)) : "";
    return this.#key;
  }

  /** Its key, as a value of its own. */
  get keyNode(): JsonNode {
    this.#keyNode ??= JsonNode.ofKey(this.view, this.key, this.source);
    return this.#keyNode;
  }

  /** An array's items, or an object's values. A root's `"$schema"` is one only if the view shows it. */
  get children(): JsonNode[] {
    this.#children ??= this.isScalar ? NONE : this.#readChildren();
    return this.#children;
  }

  #readChildren(): JsonNode[] {
    const { view, source } = this;
    const { kind, children } = unwrap(source);
    if (kind !== "object") return children.map((child) => view.of(child));
    const hidesSchema = !view.showsSchemaKey && view.isRoot(source);
    const namesSchema = (child: Node) =>
      hidesSchema && child.key?.kind === "string" && view.of(child).key === "$schema";
    const entries: JsonNode[] = [];
    for (const child of children) if (isEntry(child) && !namesSchema(child)) entries.push(view.of(child));
    // A list that has grown has room to spare, and most are short.
    return entries.slice();
  }

  /** Of an object. Of duplicates, the last. */
  child(key: string): JsonNode | undefined {
    const { children } = this;
    if (typeof this.#index === "number" && (children.length <= FEW || ++this.#index <= FEW)) {
      for (let at = children.length - 1; at >= 0; at--) if (children[at]?.key === key) return children[at];
      return undefined;
    }
    if (typeof this.#index === "number") this.#index = new Map(children.map((child) => [child.key, child]));
    return this.#index.get(key);
  }

  /** What was kept under a subschema, or under any object that stands for a question about this value alone. */
  recall(question: object): unknown {
    return question === this.#firstQuestion ? this.#firstAnswer : this.#answers?.get(question);
  }

  keep(question: object, answer: unknown): void {
    this.#firstQuestion ??= question;
    if (question === this.#firstQuestion) this.#firstAnswer = answer;
    else this.#answers = (this.#answers ?? new Map()).set(question, answer);
  }

  get keptCount(): number {
    return (this.#firstQuestion ? 1 : 0) + (this.#answers?.size ?? 0);
  }
}
