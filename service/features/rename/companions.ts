// The subschemas that may apply to the same value as a given one, whatever the document. They name the same keys.

import type { Steps } from "../../budget/steps.js";
import { subschemaOfItem } from "../../schema/keywords/arrays.js";
import { subschemasOfKey } from "../../schema/keywords/objects.js";
import { partsOf } from "../../schema/resolver/parts.js";
import { objects, reachable, type Subschema } from "../../schema/shared/subschema.js";

/** Those at one place in a document. A _condition_ is under an `if`, a `then`, a `not` or the like: it declares nothing. */
export type Company = Map<Subschema, { isCondition: boolean }>;

/** Real schemas have some hundreds. */
const MAX_PLACES = 20_000;

/** Searches one schema, with the types that it asks for. */
export class Companions {
  readonly #parents = new Map<Subschema, Subschema[]>();
  readonly #numbers = new Map<Subschema, number>();

  constructor(
    private readonly root: Subschema,
    private readonly ofType: (name: string) => Subschema | undefined,
  ) {
    const next = (schema: Subschema) => objects([...partsOf(schema), ...this.#typesOf(schema)]);
    for (const schema of reachable([root], next)) {
      this.#numbers.set(schema, this.#numbers.size);
      for (const part of next(schema)) if (!this.#parents.get(part)?.push(schema)) this.#parents.set(part, [schema]);
    }
  }

  get all(): Subschema[] {
    return [...this.#numbers.keys()];
  }

  /** Each place at which one of the targets may apply. Undefined if there are too many to tell. */
  *of(targets: Subschema[]): Steps<Company[] | undefined> {
    const leading = new Set(reachable(targets, (schema) => [this.#parents.get(schema)]));
    const starts: Company[] = [new Map([[this.root, { isCondition: false }]])];
    const seen = new Set<string>();
    const found: Company[] = [];
    for (const start of starts) {
      const key = [...start]
        .map(([schema, { isCondition }]) => `${this.#numbers.get(schema)}${isCondition}`)
        .sort()
        .join();
      if (seen.has(key) || ![...start.keys()].some((schema) => leading.has(schema))) continue;
      if (seen.add(key).size > MAX_PLACES) return undefined;
      const company = this.#withBranches(start, leading);
      if (targets.some((target) => company.has(target))) found.push(company);
      for (const inner of placesInside(company, leading)) starts.push(inner);
      yield;
    }
    return found;
  }

  #typesOf(schema: Subschema): Subschema[] {
    return objects([schema["x-duper-identifier"] ?? []].flat().map(this.ofType));
  }

  /** If some branches of a choice lead to a target, the others are alternatives to it, and so no company. */
  #withBranches(start: Company, leading: Set<Subschema>): Company {
    const company: Company = new Map(start);
    const chosen = (choice: unknown[] = []) => {
      const branches = objects(choice);
      return branches.some((branch) => leading.has(branch))
        ? branches.filter((branch) => leading.has(branch))
        : branches;
    };
    for (const [schema, { isCondition }] of company) {
      const { allOf = [], anyOf, oneOf, dependentSchemas = {} } = schema;
      const declaring = [...objects(allOf), ...chosen(anyOf), ...chosen(oneOf), ...chosen(this.#typesOf(schema))];
      const conditions = objects([
        schema.if,
        schema.not,
        ...chosen([schema.then, schema.else]),
        ...Object.values(dependentSchemas),
      ]);
      for (const part of declaring) join(company, part, isCondition);
      for (const part of conditions) join(company, part, isCondition || !leading.has(part));
    }
    return company;
  }
}

function join(company: Company, schema: Subschema, isCondition: boolean): void {
  if (company.get(schema)?.isCondition !== false) company.set(schema, { isCondition });
}

/** One for each key or index that some subschema names, and one for all the others. */
function placesInside(company: Company, leading: Set<Subschema>): Company[] {
  const schemas = [...company.keys()];
  const keys = new Set(
    schemas.flatMap(({ properties = {} }) =>
      Object.keys(properties).filter((key) => leading.has(properties[key] as Subschema)),
    ),
  );
  const length = Math.max(...schemas.map(({ prefixItems = [] }) => prefixItems.length));
  const steps: ((schema: Subschema) => unknown[])[] = [
    ...[...keys].map((key) => (schema: Subschema) => subschemasOfKey(schema, key, [])),
    ...Array.from({ length: length + 1 }, (_, index) => (schema: Subschema) => [
      subschemaOfItem(schema, index),
      schema.contains,
      schema.unevaluatedItems,
    ]),
    ({ additionalProperties, unevaluatedProperties }) => [additionalProperties, unevaluatedProperties],
    ...schemas
      .flatMap((own) => Object.keys(own.patternProperties ?? {}))
      .map((pattern) => (schema: Subschema) => [schema.patternProperties?.[pattern]]),
  ];
  return steps.map((step) => {
    const inner: Company = new Map();
    for (const [schema, { isCondition }] of company)
      for (const part of objects(step(schema))) join(inner, part, isCondition);
    return inner;
  });
}
