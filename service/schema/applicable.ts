// The subschemas that may apply at a position in a half-written document. The validator only tells of the one branch
// that matches best, while a user needs to hear of every branch that is still open.

import { keyText, type Node, nameOf, nodesAt, type Tree, unwrap } from "../syntax/tree.js";
import { Allowance } from "./allowance.js";
import { describe } from "./descriptions.js";
import { jsonTree } from "./json-tree.js";
import { causesOf, firstOf, isListed } from "./messages/causes.js";
import { compilePattern } from "./pattern/compile.js";
import { matches } from "./pattern/match.js";
import { schemaEntry } from "./reference.js";
import { objects, type Roots, type Subschema, withAllOf } from "./subschema.js";
import { dynamicTarget } from "./validator/finish.js";
import { validate } from "./validator/validate.js";

/** Violations that more typing can fix. */
const UNFINISHED = ["required", "minProperties", "minItems", "contains", "minContains"];

/** Where in a document the user is. */
interface Focus {
  text: string;
  /** From the document down to a container. */
  path: Node[];
  /** The element being typed, which must not count against a branch. */
  typing: Node | undefined;
}

/** The schemas of the last container in the path. */
export function schemasOfContainer(root: Roots, focus: Focus): Subschema[] {
  const { text, path } = focus;
  let schemas = objects([root.document]);
  path.forEach((node, depth) => {
    const parent = path[depth - 1];
    if (!parent) return;
    schemas = schemasOfChild(schemas, text, parent, node, parent.children.indexOf(node));
    if (node.kind === "identified") schemas = objects([...schemas, root.ofType(nameOf(text, node))]);
    else schemas = withBranches(schemas, focus, node);
  });
  return schemas;
}

/** The schemas of an entry, or of the element at an index. Those of a root or an identifier's value pass through. */
export function schemasOfChild(
  schemas: Subschema[],
  text: string,
  parent: Node,
  child: Node | undefined,
  index: number,
): Subschema[] {
  if (parent.kind === "document" || parent.kind === "identified") return schemas;
  const name = child?.key && keyText(text, child.key);
  return objects(
    schemas.flatMap((schema) =>
      name === undefined ? [schema.prefixItems?.[index] ?? schema.items] : ofProperty(schema, name),
    ),
  );
}

export function matchingPatterns({ patternProperties = {} }: Subschema, name: string): string[] {
  return Object.keys(patternProperties).filter((source) => {
    const pattern = compilePattern(source);
    return pattern && matches(pattern, name, new Allowance(0));
  });
}

export function ofProperty(schema: Subschema, name: string): unknown[] {
  const { properties = {}, patternProperties = {}, additionalProperties } = schema;
  const matching = matchingPatterns(schema, name).map((source) => patternProperties[source]);
  if (Object.hasOwn(properties, name)) return [properties[name], ...matching];
  return matching.length > 0 ? matching : [additionalProperties];
}

/** Adds the branches that a value may still come to fit. With no value, that is all of them. */
export function withBranches(schemas: Subschema[], focus?: Focus, node?: Node): Subschema[] {
  let value: ReturnType<typeof jsonTree> | undefined;
  const violationsOf = (schema: Subschema) => {
    if (!focus || !node) return [];
    const { text, typing } = focus;
    value ??= jsonTree(text, node, [typing, schemaEntry(text, node)]);
    const elsewhere = ({ start }: Node) => !typing || start < typing.start || start > typing.end;
    return causesOf(validate(value, schema))
      .map(firstOf)
      .filter((one) => one.keyword !== "deprecated" && elsewhere(one.value.source));
  };
  // A violation of `const` or `enum` suggests that a key such as `kind` selects another branch.
  const distance = (schema: Subschema) =>
    violationsOf(schema).reduce(
      (sum, one) => sum + (UNFINISHED.includes(one.keyword) ? 0 : isListed(one) ? 1000 : 1),
      0,
    );
  const has = (name: string) => focus && node?.children.some(({ key }) => key && keyText(focus.text, key) === name);

  const all = new Set(schemas);
  for (const schema of all) {
    const branches: unknown[] = [...(schema.allOf ?? []), dynamicTarget(schema)];
    for (const choice of [schema.anyOf, schema.oneOf]) {
      // When none fits, the user is most likely writing the nearest.
      const distances = objects(choice ?? []).map(distance);
      const least = Math.min(...distances);
      branches.push(...objects(choice ?? []).filter((_, index) => distances[index] === least));
    }
    const [condition] = objects([schema.if]);
    if (condition) {
      const holds = violationsOf(condition).length === 0;
      branches.push(holds && schema.then, (!holds || !node) && schema.else);
    }
    for (const [name, dependent] of Object.entries(schema.dependentSchemas ?? {})) {
      if (has(name)) branches.push(dependent);
    }
    for (const branch of objects(branches)) all.add(branch);
  }
  return [...all];
}

/** The schemas of the value at an offset. */
export function schemasAt(root: Roots, { text, root: document }: Tree, offset: number): Subschema[] {
  const path = nodesAt(document, offset);
  const focus = { text, path, typing: undefined };
  return withBranches(schemasOfContainer(root, focus), focus, unwrap(path.at(-1) as Node));
}

/** What a schema says of the value at an offset. */
export function describeAt(root: Roots, tree: Tree, offset: number): string[] {
  const node = nodesAt(tree.root, offset).at(-1) as Node;
  // On the name of a type, what the type says comes first.
  const type = node.kind === "identified" && offset >= node.start && root.ofType(nameOf(tree.text, node));
  return describe([...withAllOf([type]), ...schemasAt(root, tree, offset)]);
}
