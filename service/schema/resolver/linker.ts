// Turns schemas as they are written into one graph of subschemas, with every reference followed.
import { excerpt } from "../../../core/excerpt.js";
import type { Steps } from "../../budget/steps.js";
import { isRecord } from "../../config/settings.js";
import { SCHEMA } from "../keywords/keyword.js";
import { setOrigin } from "../shared/origins.js";
import type { SchemaOrBoolean, Subschema } from "../shared/subschema.js";
import { nameOfSchema } from "../shared/uris.js";
import { replaceParts } from "./parts.js";
import { type PlacedDefect, REFERENCES, readKeywords } from "./reader.js";
import { type Place, type Raw, RECURSIVE_ANCHOR, type Resource, type Resources } from "./resources.js";
import { DynamicScope } from "./scope.js";

/** Dynamic anchors can multiply a schema's parts, where its size alone cannot. */
const MAX_PARTS = 1_000_000;

interface Part {
  schema: Subschema;
  raw: Raw;
  resource: Resource;
  scope: DynamicScope;
}

export interface Reference {
  from: Part;
  keyword: (typeof REFERENCES)[number];
  /** Before the #, and after it. */
  address: string;
  fragment: string;
}

export function split(reference: string): Pick<Reference, "address" | "fragment"> {
  const [address = "", fragment = ""] = reference.split(/#(.*)/s);
  try {
    return { address, fragment: decodeURIComponent(fragment) };
  } catch {
    return { address, fragment };
  }
}

export function leadsNowhere(reference: unknown, file: string): Error {
  const where = `The $ref ${excerpt(String(reference), 100)} in the schema ${nameOfSchema(file)}`;
  return new Error(`${where} leads nowhere, or only to itself.`);
}

/** Its errors have messages for the user. */
export class Linker {
  readonly parts: Part[] = [];
  readonly defects: PlacedDefect[] = [];
  readonly #linked = new Map<DynamicScope, Map<Raw, Subschema>>();
  /** The parts that are nothing but a `$ref`. Each gives way to its target in the end. */
  readonly #lone = new Map<SchemaOrBoolean, Part>();
  #readCount = 0;
  #size = 0;

  constructor(private readonly resources: Resources) {}

  /** The subschema is empty until `follow` has come to it. */
  link({ raw, resource }: Place, outer = new DynamicScope()): SchemaOrBoolean {
    if (!isRecord(raw)) return raw as boolean;
    const scope = outer.entering(resource);
    const linked = this.#linked.get(scope) ?? new Map<Raw, Subschema>();
    const known = linked.get(raw);
    if (known) return known;
    this.#count(linked.size === 0 ? 1 + scope.size : 1);
    const schema: Subschema = {};
    this.#linked.set(scope, linked.set(raw, schema));
    this.parts.push({ schema, raw, resource, scope });
    return schema;
  }

  /** Reads every part that can be reached. Gives the references to files that have not been read, to be passed in again. */
  *follow(waiting: Reference[]): Steps<Reference[]> {
    const unread = waiting.filter((reference) => !this.#resolve(reference));
    while (this.#readCount < this.parts.length) {
      const references = yield* this.#read(this.parts[this.#readCount++] as Part);
      unread.push(...references.filter((reference) => !this.#resolve(reference)));
      yield;
    }
    return unread;
  }

  /** Puts each lone `$ref`'s target in its place, and gives what the root has become. */
  *finish(root: SchemaOrBoolean): Steps<SchemaOrBoolean> {
    for (const { schema } of this.#lone.size > 0 ? this.parts : []) {
      replaceParts(schema, (part) => this.#target(part));
      yield;
    }
    return this.#target(root);
  }

  #count(size: number): void {
    this.#size += size;
    if (this.#size > MAX_PARTS) throw new Error("The schema cannot be used: it has over a million parts.");
  }

  *#read(part: Part): Steps<Reference[]> {
    const { schema, raw, resource, scope } = part;
    const keywords = yield* readKeywords(raw, resource.draft, {
      link: (inner) => {
        this.#count(1);
        return this.link(this.resources.placeIn(resource, inner), scope);
      },
      report: (defect) => this.defects.push({ ...defect, schema }),
    });
    Object.assign(schema, keywords);
    setOrigin(schema, { file: resource.file, raw });
    // A file's root stays, so that the schema has a place in that file.
    const isLone = typeof raw.$ref === "string" && Object.keys(raw).length === 1 && raw !== resource.file.schema;
    if (isLone) this.#lone.set(schema, part);
    return REFERENCES.flatMap((keyword) => {
      const written = raw[keyword];
      const counts = typeof written === "string" && !resource.draft.ignores.includes(keyword);
      return counts ? [{ from: part, keyword, ...split(written) }] : [];
    });
  }

  /** Adds the target to the `allOf` of the part that refers to it. False if its file has not been read. */
  #resolve({ from, keyword, address, fragment }: Reference): boolean {
    const resource = this.resources.find(address, from.resource);
    if (!resource) return false;
    const written = this.resources.placeAt(resource, fragment);
    if (!written && keyword === "$ref") throw leadsNowhere(from.raw.$ref, from.resource.file.location);
    if (!written || !SCHEMA.fits(written.raw)) {
      const reason = `${keyword} ${excerpt(String(from.raw[keyword]), 100)} leads to no schema`;
      this.defects.push({ schema: from.schema, path: [keyword], reason, kind: "value" });
      this.#lone.delete(from.schema);
      return true;
    }
    // A reference is dynamic only if it lands on a dynamic anchor of its name.
    const anchor = keyword === "$recursiveRef" ? RECURSIVE_ANCHOR : fragment || undefined;
    const isDynamic = keyword !== "$ref" && anchor !== undefined && resource.dynamicAnchors.get(anchor) === written.raw;
    const target = (isDynamic && from.scope.placeOf(anchor)) || written;
    from.schema.allOf ??= [];
    from.schema.allOf.push(this.link(target, from.scope));
    return true;
  }

  #target(start: SchemaOrBoolean): SchemaOrBoolean {
    const passed = new Set<Part>();
    let target = start;
    for (let part = this.#lone.get(target); part; part = this.#lone.get(target)) {
      if (passed.has(part)) throw leadsNowhere(part.raw.$ref, part.resource.file.location);
      passed.add(part);
      target = part.schema.allOf?.[0] ?? true;
    }
    // So that a long chain is walked once.
    for (const { schema } of passed) schema.allOf = [target];
    return target;
  }
}
