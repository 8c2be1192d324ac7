// Without a keyword that cannot be used, a subschema takes more values than its author meant. Under `not`, for one,
// that would fail good values. So what depends on such a subschema is left out too.
import type { Steps } from "../../budget/steps.js";
import { isAnnotation, isKeyword, KEYWORDS } from "../keywords/index.js";
import { SCHEMA } from "../keywords/keyword.js";
import { reachable, type Subschema } from "../shared/subschema.js";
import { partsOf } from "./parts.js";
import { LABELS, type PlacedDefect } from "./reader.js";

export function* loosen(all: Subschema[], defects: PlacedDefect[]): Steps<void> {
  const lost = defects.filter(({ path: [keyword] }) => !isAnnotation(String(keyword)) && !LABELS.has(String(keyword)));
  if (lost.length === 0) return;
  const holders = new Map<unknown, Subschema[]>(all.map((schema) => [schema, []]));
  for (const schema of all) {
    for (const part of partsOf(schema)) holders.get(part)?.push(schema);
    yield;
  }
  const withHolders = (schemas: Subschema[]) => new Set(reachable(schemas, (schema) => [holders.get(schema)]));
  const loose = withHolders(lost.map(({ schema }) => schema));
  const isLoose = (part: unknown) => loose.has(part as Subschema);

  // What a lost subschema would have evaluated is unknown.
  const withLostParts = lost.filter(({ path: [keyword] }) => holdsSchemas(String(keyword))).map(({ schema }) => schema);
  for (const schema of withHolders([...withLostParts, ...all.filter((one) => isLoose(one.if))])) {
    delete schema.unevaluatedProperties;
    delete schema.unevaluatedItems;
  }
  for (const defect of lost) dropNeighbours(defect);
  for (const schema of loose) {
    if (isLoose(schema.not)) delete schema.not;
    if (isLoose(schema.if)) delete schema.if;
    if (isLoose(schema.contains)) delete schema.maxContains;
    if (schema.oneOf?.some(isLoose)) allowSeveral(schema);
  }
}

function allowSeveral(schema: Subschema): void {
  if (schema.oneOf) schema.allOf = [...(schema.allOf ?? []), { anyOf: schema.oneOf }];
  delete schema.oneOf;
}

/** What is no keyword of a resolved schema is a reference or an earlier spelling, and those hold schemas. */
function holdsSchemas(keyword: string): boolean {
  const kind = isKeyword(keyword) ? KEYWORDS.get(keyword)?.takes : SCHEMA;
  return kind === SCHEMA || kind?.member === SCHEMA;
}

/** These keywords mean something else without the one beside them, or with `true` standing in for a branch. */
function dropNeighbours({ schema, path: [keyword] }: PlacedDefect): void {
  const hasLostKeys = keyword === "patternProperties" || (keyword === "properties" && !schema.properties);
  if (hasLostKeys) delete schema.additionalProperties;
  if (keyword === "prefixItems" && !schema.prefixItems) delete schema.items;
  if (keyword === "oneOf") allowSeveral(schema);
  if (keyword === "minContains") schema.minContains = 0;
}
