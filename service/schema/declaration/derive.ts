// The type of a document's value. Schemas say what they can, and the values that stand at a place, its samples, say
// the rest: the keys that no schema declares, and which strings are dates or bytes. So the value always fits its type.
import { type Node, unwrap } from "../../syntax/tree.js";
import { subschemasAt } from "../applicable.js";
import { subschemaOfItem } from "../keywords/arrays.js";
import { identifierOf } from "../shared/duper-types.js";
import type { JsonNode, JsonType, JsonView } from "../shared/json-tree.js";
import { definitionName } from "../shared/origins.js";
import { type Asking, outcomeOf, trial } from "../shared/questions.js";
import {
  asSubschema,
  objects,
  refusesAll,
  type SchemaOrBoolean,
  type Subschema,
  withAllOf,
} from "../shared/subschema.js";
import { alternativesOf, hasChoices, jsonTypesOf, shapesType } from "./alternatives.js";
import { docOf } from "./docs.js";
import { declaredTypes, literalTypes, parsedTypeOf } from "./scalars.js";
import { atom, NEVER, type Property, type Shared, type Type, UNKNOWN, unionOf } from "./type.js";

/** A longer tuple is typed as an array. */
const MAX_TUPLE = 32;

function groupedBy<Key>(samples: JsonNode[], keyOf: (sample: JsonNode) => Key): Map<Key, JsonNode[]> {
  const groups = new Map<Key, JsonNode[]>();
  for (const sample of samples) {
    const key = keyOf(sample);
    if (!groups.get(key)?.push(sample)) groups.set(key, [sample]);
  }
  return groups;
}

export class TypeDeriver {
  /** Counts what samples have added to what schemas say. Where they add nothing, the schemas' shared type is used. */
  #additions = 0;
  readonly #shared = new Map<string, Shared>();
  readonly #ids = new Map<Subschema, number>();

  constructor(
    private readonly view: JsonView,
    /** The project's, by name. */
    private readonly types: ReadonlyMap<string, Subschema>,
    private readonly ask: <T>(question: Asking<T>) => T,
  ) {}

  /** Of the values at one place. Each `Name(…)` among them also has the project's type of that name. */
  typeAt(schemas: SchemaOrBoolean[], samples: JsonNode[]): Type {
    const given = this.#withDemandedTypes(schemas);
    if (samples.length === 0) return this.#declared(given);
    const groups = groupedBy(samples, (sample) => this.#projectTypeOf(sample));
    return unionOf(
      Array.from(groups, ([own, group]) => {
        if (!own || given.includes(own)) return this.#guided(given, group);
        this.#additions++;
        return this.#guided([...given, own], group);
      }),
    );
  }

  docAt(schemas: SchemaOrBoolean[], samples: JsonNode[]): string[] {
    const [own, ...others] = new Set(samples.map((sample) => this.#projectTypeOf(sample)));
    return docOf([...this.#withDemandedTypes(schemas), others.length === 0 ? own : undefined]);
  }

  #projectTypeOf(sample: JsonNode): Subschema | undefined {
    return this.types.get(identifierOf(sample) ?? "");
  }

  /** A schema that demands `Port(…)` brings that type with it. */
  #withDemandedTypes(schemas: SchemaOrBoolean[]): Subschema[] {
    const given = schemas.map(asSubschema);
    const demanded = withAllOf(given).map(({ "x-duper-identifier": names = [] }) => [names].flat());
    return [...given, ...objects(demanded.map((names) => names.length === 1 && this.types.get(names.join())))];
  }

  #guided(schemas: Subschema[], samples: JsonNode[]): Type {
    const before = this.#additions;
    const type = this.#ofAlternatives(schemas, samples);
    return this.#additions === before ? this.#declared(schemas) : type;
  }

  /** What the schemas alone say. */
  #declared(schemas: Subschema[]): Type {
    const all = withAllOf(schemas);
    return all.some(refusesAll) ? NEVER : this.#share(all, this.#keyOf(all), () => this.#ofAlternatives(all, []));
  }

  #share(schemas: Subschema[], key: string, derive: () => Type): Type {
    if (key === "") return UNKNOWN;
    const known = this.#shared.get(key);
    if (known) return known;
    const named = schemas.find((schema) => this.#nameOf(schema) && this.#keyOf(withAllOf([schema])) === key);
    let body: Type | undefined;
    const shared: Shared = {
      kind: "shared",
      name: named && this.#nameOf(named),
      doc: docOf([named]),
      body: () => (body ??= derive()),
    };
    this.#shared.set(key, shared);
    return shared;
  }

  /** Two lists of schemas with the same key have the same type. In a settled one, every choice has been made. */
  #keyOf(schemas: Subschema[], isSettled = false): string {
    const idOf = (schema: Subschema) => this.#ids.get(schema) ?? this.#ids.set(schema, this.#ids.size).size - 1;
    const choosing = isSettled ? [] : schemas.filter(hasChoices).map((schema) => `${idOf(schema)}?`);
    return [...schemas.filter(shapesType).map(idOf), ...choosing].sort().join();
  }

  #nameOf(schema: Subschema): string | undefined {
    return [...this.types].find(([, type]) => type === schema)?.[0] ?? definitionName(schema);
  }

  #ofAlternatives(schemas: Subschema[], samples: JsonNode[]): Type {
    const fits = (sample: JsonNode, branch: Subschema) => this.ask(outcomeOf(trial(sample, branch))).isValid;
    return unionOf(
      alternativesOf(schemas).map(({ schemas: all, branches }) => {
        const fitting = samples.filter((sample) => branches.every((branch) => fits(sample, branch)));
        const before = this.#additions;
        const type = this.#ofAlternative(all, fitting);
        if (branches.length === 0 || this.#additions > before) return type;
        // So a branch that is a definition keeps its name.
        return this.#share(all, this.#keyOf(all, true), () => this.#ofAlternative(all, []));
      }),
    );
  }

  #ofAlternative(schemas: Subschema[], samples: JsonNode[]): Type {
    const byType = groupedBy(samples, ({ type }) => type);
    const declared = jsonTypesOf(schemas);
    const undeclared = [...byType.keys()].filter((type) => !declared?.includes(type));
    this.#additions += undeclared.length;
    if (!declared && samples.length === 0) return UNKNOWN;
    return unionOf(
      [...(declared ?? []), ...undeclared].map((type) => this.#ofJsonType(type, schemas, byType.get(type) ?? [])),
    );
  }

  #ofJsonType(type: JsonType, schemas: Subschema[], samples: JsonNode[]): Type {
    if (type === "object") return this.#ofObjects(schemas, samples);
    if (type === "array") return this.#ofLists(schemas, samples);
    const declared = declaredTypes(schemas, type);
    const parsed = [...new Set(samples.map(parsedTypeOf))];
    if (parsed.every((name) => declared.includes(name))) {
      const literals = declared.join() === type ? literalTypes(schemas, type) : undefined;
      return unionOf((literals ?? declared).map(atom));
    }
    this.#additions++;
    return unionOf(parsed.map(atom));
  }

  #ofObjects(schemas: Subschema[], samples: JsonNode[]): Type {
    // Not the samples' `children`, which leave out the root's "$schema".
    const entries = samples.flatMap(({ source }) => unwrap(source).children.map((child) => this.view.of(child)));
    const byKey = groupedBy(entries, ({ key }) => key);
    const required = new Set(schemas.flatMap((schema) => schema.required ?? []));
    const declared = new Set([...schemas.flatMap(({ properties = {} }) => Object.keys(properties)), ...required]);
    const forOthers = schemas.flatMap(({ patternProperties = {}, additionalProperties }) =>
      objects([...Object.values(patternProperties), additionalProperties]).filter(
        (one) => this.#keyOf(withAllOf([one])) !== "",
      ),
    );
    const properties: Property[] = [];
    const others = forOthers.map((schema) => this.typeAt([schema], []));
    const before = this.#additions;
    const guidedOthers: Type[] = [];
    for (const key of new Set([...declared, ...byKey.keys()])) {
      const values = byKey.get(key) ?? [];
      const namesSchema = key === "$schema" && values.length > 0 && !samples[0]?.child(key) && this.#isRoot(samples);
      const inner = namesSchema ? [] : schemas.flatMap((schema) => this.ask(subschemasAt(schema, key, this.view)));
      const type = this.typeAt(inner, values);
      const isOfMap = !declared.has(key) && forOthers.length > 0 && !namesSchema;
      if (isOfMap) guidedOthers.push(type);
      else if (type !== NEVER) {
        if (!declared.has(key)) this.#additions++;
        const isOptional = declared.has(key) ? !required.has(key) : values.length < samples.length;
        properties.push({ key, type, isOptional, doc: this.docAt(inner, values) });
      }
    }
    if (forOthers.length === 0)
      return { kind: "shape", properties, others: properties.length > 0 ? undefined : UNKNOWN };
    // TypeScript holds the declared keys to an index signature too.
    const ofProperties = properties.flatMap(({ type, isOptional }) => (isOptional ? [type, atom("undefined")] : type));
    const isGuided = guidedOthers.length > 0 && this.#additions > before;
    return { kind: "shape", properties, others: unionOf([...(isGuided ? guidedOthers : others), ...ofProperties]) };
  }

  #isRoot([sample]: JsonNode[]): boolean {
    return this.view.isRoot(sample?.source as Node);
  }

  #ofLists(schemas: Subschema[], samples: JsonNode[]): Type {
    const limit = (keyword: "minItems" | "maxItems") => schemas.flatMap((schema) => schema[keyword] ?? []).map(Number);
    let least = Math.max(0, ...limit("minItems"));
    let most = Math.min(...limit("maxItems"));
    let count = Math.max(0, ...schemas.map(({ prefixItems = [] }) => prefixItems.length));
    const length = count === 0 ? commonTupleLength(samples) : undefined;
    const hasFixedLength = least === most && most <= MAX_TUPLE;
    if (hasFixedLength) count = most;
    else if (length !== undefined && !schemas.some(({ items }) => items !== undefined)) {
      this.#additions++;
      least = most = count = length;
    }
    const itemsAt = (from: number, to?: number) =>
      this.typeAt(
        schemas.flatMap((schema) => subschemaOfItem(schema, from) ?? []),
        samples.flatMap(({ children }) => children.slice(from, to)),
      );
    const leading = Array.from({ length: Math.min(count, most) }, (_, index) => ({
      type: itemsAt(index, index + 1),
      isOptional: index >= least,
    }));
    const rest = most > count ? itemsAt(count) : NEVER;
    return { kind: "list", leading, rest: rest === NEVER ? undefined : rest };
  }
}

/** Undefined unless all are tuples of one length. */
function commonTupleLength(samples: JsonNode[]): number | undefined {
  const lengths = samples.map(({ source, children }) => (unwrap(source).kind === "tuple" ? children.length : Infinity));
  const [length = Infinity] = lengths;
  return length <= MAX_TUPLE && lengths.every((other) => other === length) ? length : undefined;
}
