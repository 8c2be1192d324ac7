import type { Loader } from "../config/layers.js";
import type { Node } from "../syntax/tree.js";
import { Schema, type SchemaContext } from "./schema.js";
import { Binding, SchemaSet } from "./schema-set.js";
import { memoized } from "./shared/memoized.js";
import type { Reference } from "./shared/reference.js";

const keysOf = memoized((_: Node): Record<Loader, object> => ({ json: {}, serde: {} }));

/** Loads each schema once for each loader. */
export class SchemaStore {
  readonly #schemas = new Map<string | object, Schema>();
  readonly #current = new WeakSet<Schema>();

  constructor(readonly context: SchemaContext) {}

  for(reference: Reference, loader: Loader = "json"): Schema {
    const { uri, inline, written, refusal } = reference;
    const key =
      (written && keysOf(written.node)[loader]) ??
      JSON.stringify([uri, inline, refusal, loader], (_, one) => (typeof one === "bigint" ? [`${one}n`] : one));
    const schema = this.#schemas.get(key) ?? new Schema(reference, loader, this.context);
    this.#schemas.set(key, schema);
    this.#current.add(schema);
    return schema;
  }

  setFor(own: Reference | undefined, types: Iterable<[name: string, Reference]>, loader: Loader = "json"): SchemaSet {
    const bind = (reference: Reference) => new Binding(reference, () => this.for(reference, loader));
    return new SchemaSet(
      own && bind(own),
      new Map([...types].map(([name, reference]) => [name, bind(reference)])),
      this.context,
    );
  }

  has(schema: Schema): boolean {
    return this.#current.has(schema);
  }

  all(): Schema[] {
    return [...this.#schemas.values()];
  }

  drop(schema: Schema): void {
    this.#current.delete(schema);
    for (const [key, known] of this.#schemas) if (known === schema) this.#schemas.delete(key);
  }
}
