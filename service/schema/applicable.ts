// The subschemas that may apply at a position in a half-written document. The validator only tells of the one branch
// that matches best, while a user needs to hear of every branch that is still open.

import { keyText, type Node, nameOf, nodesAt, type Tree, unwrap } from "../syntax/tree.js";
import { causesOf, firstOf, isListed } from "./messages/causes.js";
import { Allowance } from "./pattern/allowance.js";
import { compilePattern } from "./pattern/compile.js";
import { matches } from "./pattern/match.js";
import { type JsonNode, jsonTree } from "./shared/json-tree.js";
import { schemaEntry } from "./shared/reference.js";
import { keysDeclaredBy, objects, type Roots, type Subschema } from "./shared/subschema.js";
import type { Violation } from "./shared/violation.js";
import { dynamicTarget } from "./validator/finish.js";
import { validate } from "./validator/validate.js";

/** Violations that more typing can fix. */
const UNFINISHED = ["required", "minProperties", "minItems", "contains", "minContains"];
/** How much a violation counts against a branch, if not 1: a key such as `kind` selects another, or it is no object at all. */
const OTHER_TAG = 1e3;
const OTHER_KIND = 1e6;

/** Where in a document the user is. */
export interface Focus {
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
    else schemas = withBranches(schemas, { ...focus, path: path.slice(0, depth + 1) });
  });
  return schemas;
}

/** The schemas of an entry, or of the element at an index. Those of a root or an identifier's value pass through. */
function schemasOfChild(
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

/** The alternatives of one choice, or the one schema that must hold. */
export type Branches = unknown[];

/** For the last node in the path: the branches of a schema that it may still come to fit. */
export function branchesAt({ text, path, typing }: Focus): (schema: Subschema) => Branches[] {
  const node = unwrap(path.at(-1) as Node);
  const source = path.find((one) => one.kind === "identified" && unwrap(one) === node) ?? node;
  let value: JsonNode | undefined;
  const violationsOf = (schema: unknown) => {
    value ??= jsonTree(text, source, [typing, schemaEntry(text, node)]);
    const elsewhere = ({ start }: Node) => !typing || start < typing.start || start > typing.end;
    return causesOf(validate(value, schema as Subschema))
      .map(firstOf)
      .filter((one) => one.keyword !== "deprecated" && elsewhere(one.value.source));
  };
  const weightOf = (one: Violation) => {
    if (UNFINISHED.includes(one.keyword)) return 0;
    if (one.value === value && (one.keyword === "type" || isListed(one))) return OTHER_KIND;
    return isListed(one) ? OTHER_TAG : 1;
  };
  const distance = (schema: unknown) =>
    schema === false ? Infinity : violationsOf(schema).reduce((sum, one) => sum + weightOf(one), 0);
  // When none fits, the user is most likely writing the nearest.
  const nearest = (choice: Branches) => {
    const distances = choice.map(distance);
    const least = distances.reduce((a, b) => Math.min(a, b));
    return choice.filter((_, index) => distances[index] === least);
  };
  const keys = new Map(node.children.flatMap((child) => (child.key ? [[keyText(text, child.key), child]] : [])));
  const outcomes = ({ if: condition, then: yes = true, else: no = true }: Subschema): Branches => {
    const violations = violationsOf(condition);
    const asked = objects([condition]).flatMap((one) => [...keysDeclaredBy(one)]);
    const isTyped = (child: Node | undefined) =>
      child && typing && child.start <= typing.start && typing.end <= child.end;
    if (violations.some((one) => weightOf(one) > 0)) return [no];
    if (asked.some((key) => isTyped(keys.get(key)))) return [yes, no];
    if (violations.length > 0) return [no];
    // It may hold only because a key that it asks about is not written yet.
    return asked.every((key) => keys.has(key)) ? [yes] : [yes, true];
  };
  const known = new Map<Subschema, Branches[]>();
  return (schema) => {
    const { allOf = [], anyOf = [], oneOf = [], dependentSchemas = {} } = schema;
    const branches = known.get(schema) ?? [
      ...[...allOf, dynamicTarget(schema)].map((part) => [part]),
      ...[anyOf, oneOf].filter((choice) => choice.length > 0).map(nearest),
      ...(schema.if === undefined ? [] : [outcomes(schema)]),
      ...Object.entries(dependentSchemas).flatMap(([name, dependent]) => (keys.has(name) ? [[dependent]] : [])),
    ];
    known.set(schema, branches);
    return branches;
  };
}

function withBranches(schemas: Subschema[], focus: Focus): Subschema[] {
  const branchesOf = branchesAt(focus);
  const all = new Set(schemas);
  for (const schema of all) for (const branch of objects(branchesOf(schema).flat())) all.add(branch);
  return [...all];
}

/** The schemas of the value at an offset. */
export function schemasAt(root: Roots, { text, root: document }: Tree, offset: number): Subschema[] {
  const path = nodesAt(document, offset);
  const node = path.at(-1) as Node;
  return schemasOfContainer(root, {
    text,
    path: unwrap(node) === node ? path : [...path, unwrap(node)],
    typing: undefined,
  });
}
