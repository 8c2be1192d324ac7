import type { Node } from "../syntax/tree.js";
import { Schema, type SchemaContext } from "./schema.js";
import { Binding, SchemaSet } from "./schema-set.js";
import type { Reference } from "./shared/reference.js";

/** Loads each schema once. */
export class SchemaStore {
  readonly #schemas = new Map<string | Node, Schema>();
  readonly #current = new WeakSet<Schema>();

  constructor(readonly context: SchemaContext) {}

  for(reference: Reference): Schema {
    const { uri, inline, written, refusal } = reference;
    const key =
      written?.node ??
      JSON.stringify([uri, inline, refusal], (_, one) => (typeof one === "bigint" ? [`${one}n`] : one));
    const schema = this.#schemas.get(key) ?? new Schema(reference, this.context);
    this.#schemas.set(key, schema);
    this.#current.add(schema);
    return schema;
  }

  setFor(own: Reference | undefined, types: Iterable<[name: string, Reference]>): SchemaSet {
    const bind = (reference: Reference) => new Binding(reference, () => this.for(reference));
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
