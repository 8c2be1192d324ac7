// Where a schema defines the key or value at an offset.
import type { Location } from "vscode-languageserver-types";
import { keyText, type Node, nodesAt, unwrap } from "../../syntax/tree.js";
import { applicableAt, pathTo } from "../applicable.js";
import { patternsMatching } from "../keywords/objects.js";
import { JsonNode, type JsonView } from "../shared/json-tree.js";
import { locationOf } from "../shared/origins.js";
import { type Asking, mapped } from "../shared/questions.js";
import { schemaEntry } from "../shared/reference.js";
import { objects, type Roots, type Subschema } from "../shared/subschema.js";
import { Focus } from "./focus.js";

/** A key leads to its entry under `properties`, a listed value to its place in the list, and any other to its schema. */
export function* definitionsAt(root: Roots, view: JsonView, offset: number): Asking<Location[]> {
  const { tree } = view;
  const { text } = tree;
  const path = nodesAt(tree.root, offset);
  const node = path.at(-1) as Node;
  const [, top] = path;
  const isInGap = node.open >= 0 && offset > node.open && offset < node.end;
  if (!top || isInGap) return [];
  if (node === schemaEntry(text, top)) return distinct([root.document && locationOf(root.document)]);
  if (node.key && offset < node.start) {
    const parents = yield* applicableAt(root, new Focus(view, path.slice(0, -1)));
    return yield* keyDefinitions(parents, JsonNode.ofKey(view, keyText(text, node.key)));
  }
  const schemas = yield* applicableAt(root, new Focus(view, pathTo(view, offset)));
  const { type, value } = view.of(unwrap(node));
  const listed = yield* mapped(schemas, (schema) => {
    if (type === "object" || type === "array") return undefined;
    if (schema.const === value) return locationOf(schema, "const");
    const index = schema.enum?.indexOf(value) ?? -1;
    return index < 0 ? undefined : locationOf(schema, "enum", index);
  });
  const found = distinct(listed);
  return found.length > 0 ? found : distinct([schemas[0] && locationOf(schemas[0])]);
}

/** An `if` or a `then` often names a key again, but only to narrow it. So the entries that describe it come first. */
function* keyDefinitions(parents: Subschema[], key: JsonNode): Asking<Location[]> {
  const name = key.key;
  const byPattern: (Location | undefined)[] = [];
  for (const schema of parents) {
    const patterns = yield* patternsMatching(schema, key);
    byPattern.push(...(yield* mapped(patterns, (pattern) => locationOf(schema, "patternProperties", pattern))));
  }
  const named = parents.filter(({ properties }) => properties?.[name] !== undefined);
  const described = named.filter(({ properties }) =>
    objects([properties?.[name]]).some((one) => one.description ?? one.markdownDescription),
  );
  const candidates = [
    described.map((schema) => locationOf(schema, "properties", name)),
    named.map((schema) => locationOf(schema, "properties", name)),
    byPattern,
    parents.map((schema) => objects([schema.additionalProperties])[0] && locationOf(schema, "additionalProperties")),
  ];
  return candidates.map(distinct).find((locations) => locations.length > 0) ?? [];
}

function distinct(locations: (Location | undefined)[]): Location[] {
  return [...new Map(locations.flatMap((one) => (one ? [[JSON.stringify(one), one]] : []))).values()];
}
