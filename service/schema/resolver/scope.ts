import type { Place, Resource } from "./resources.js";

/**
 * What each dynamic anchor stands for, given the resources on the way to a subschema: the outermost wins. A subschema is
 * linked once for each scope that reaches it. So a `$dynamicRef` is settled before any data is seen, and an outcome
 * depends on nothing but its value and its subschema.
 */
export class DynamicScope {
  readonly #inner = new Map<Resource, DynamicScope>();

  constructor(private readonly anchors: ReadonlyMap<string, Place> = new Map()) {}

  /** The same scope, unless the resource has an anchor that it lacks. */
  entering(resource: Resource): DynamicScope {
    if (resource.dynamicAnchors.size === 0) return this;
    const known = this.#inner.get(resource);
    if (known) return known;
    const own = [...resource.dynamicAnchors].map(([name, raw]) => [name, { raw, resource }] as const);
    const anchors = new Map([...own, ...this.anchors]);
    const scope = anchors.size === this.anchors.size ? this : new DynamicScope(anchors);
    this.#inner.set(resource, scope);
    return scope;
  }

  get size(): number {
    return this.anchors.size;
  }

  placeOf(anchor: string): Place | undefined {
    return this.anchors.get(anchor);
  }
}
