// The subschemas that apply at a place in a document.
import { type Node, nameOf, nodesAt, type Step, stepOf, unwrap } from "../syntax/tree.js";
import { subschemaOfItem } from "./keywords/arrays.js";
import { type Judge, withBranches } from "./keywords/logic.js";
import { patternsMatching, subschemasOfKey } from "./keywords/objects.js";
import { JsonNode, type JsonView } from "./shared/json-tree.js";
import type { Asking } from "./shared/questions.js";
import { objects, type Roots, type SchemaOrBoolean, type Subschema } from "./shared/subschema.js";

export type { Step };

/** A way down a document, and who says which branches count at each value on it. */
export interface Way {
  view: JsonView;
  /** The first holds the value that the document's schema is about. */
  path: Node[];
  judgeAt(depth: number): Judge;
}

/** The document and an identifier hand their schemas on to what they hold. */
export const passesThrough = ({ kind }: Node) => kind === "document" || kind === "identified";

export const stepTo = ({ view }: Way, parent: Node, child: Node) => stepOf(view.tree.text, parent, child);

/** What one subschema of a container says of the child at a step, which need not be written yet. */
export function* subschemasAt(schema: Subschema, step: Step, view: JsonView): Asking<SchemaOrBoolean[]> {
  if (typeof step === "number") return [subschemaOfItem(schema, step) ?? true];
  const patterns = schema.patternProperties ? yield* patternsMatching(schema, JsonNode.ofKey(view, step)) : [];
  return subschemasOfKey(schema, step, patterns);
}

/** Those of the last node on the way, nearest first. */
export function* applicableAt(roots: Roots, way: Way): Asking<Subschema[]> {
  const { view, path } = way;
  let schemas = objects([roots.document]);
  for (let depth = 1; depth < path.length; depth++) {
    const [parent, node] = [path[depth - 1] as Node, path[depth] as Node];
    if (!passesThrough(parent)) {
      const step = stepTo(way, parent, node);
      const inner: SchemaOrBoolean[] = [];
      for (const schema of schemas) inner.push(...(yield* subschemasAt(schema, step, view)));
      schemas = objects(inner);
    }
    if (node.kind === "identified") schemas = objects([...schemas, roots.ofType(nameOf(view.tree.text, node))]);
    else schemas = [...(yield* withBranches(schemas, way.judgeAt(depth))).keys()];
    yield;
  }
  return schemas;
}

/** From the document down to the value at an offset, inside any identifier. */
export function pathTo({ tree }: JsonView, offset: number): Node[] {
  const path = nodesAt(tree.root, offset);
  const node = path.at(-1) as Node;
  return unwrap(node) === node ? path : [...path, unwrap(node)];
}

/** The node at a depth of a path, with its key and any identifier. */
export function sourceAt(path: Node[], depth: number): Node {
  return depth > 1 && path[depth - 1]?.kind === "identified" ? sourceAt(path, depth - 1) : (path[depth] as Node);
}
