// The files of a schema, and what each address, anchor and pointer in them leads to.
import type { Runner, Steps } from "../../budget/steps.js";
import { isRecord } from "../../config/settings.js";
import { resolveUri } from "../../text/uris.js";
import { isKeyword, KEYWORDS } from "../keywords/index.js";
import { SCHEMA, SCHEMAS_BY_NAME } from "../keywords/keyword.js";
import { isRemote } from "../shared/host.js";
import type { SchemaFile } from "../shared/schema-file.js";
import { mayRefer, nameOfSchema } from "../shared/uris.js";
import { type Draft, draftDefinedBy, draftNamed, idOf, LATEST } from "./drafts.js";

const MAX_FILES = 200;
/** Besides the keywords that take `SCHEMAS_BY_NAME`. */
const MAPS = ["definitions", "$defs", "dependencies"];
/** The dynamic anchor that `"$recursiveAnchor": true` stands for. No written one can have this name. */
export const RECURSIVE_ANCHOR = "";

export type Raw = Record<string, unknown>;

/** A file, or a part of one that has an `$id` of its own. */
export interface Resource {
  root: unknown;
  /** The address that its references start from. */
  base: string;
  draft: Draft;
  file: SchemaFile;
  anchors: Map<string, Raw>;
  dynamicAnchors: Map<string, Raw>;
}

/** Where a reference is written. */
type Referrer = Pick<Resource, "base"> & { file: Pick<SchemaFile, "location"> };

/** A schema as it is written, and the resource that it is in. */
export interface Place {
  raw: unknown;
  resource: Resource;
}

export class Resources {
  readonly #byAddress = new Map<string, Resource>();
  readonly #byRoot = new Map<unknown, Resource>();
  readonly #files = new Map<string, Promise<SchemaFile>>();
  #fileCount = 0;

  constructor(
    private readonly readFile: (uri: string) => Promise<SchemaFile>,
    private readonly run: Runner,
  ) {}

  /** The resource at an address with no fragment, if it has been read. */
  find(address: string, from: Resource): Resource | undefined {
    if (!address) return from;
    const name = nameOf(address, from);
    return name === from.base ? from : this.#byAddress.get(name);
  }

  /** A file beside the referring one comes first: a schema's `$id` often names where it will be published. */
  async read(address: string, from: Referrer): Promise<SchemaFile> {
    const name = nameOf(address, from);
    const metaSchema = name.includes("//json-schema.org/") && (await import("./meta-schemas.js")).metaSchemaAt(name);
    if (metaSchema) return metaSchema;
    let failure: string | undefined;
    for (const uri of new Set([resolveUri(address, from.file.location) ?? name, name])) {
      try {
        return await this.#readOnce(uri, from.file.location);
      } catch (error) {
        failure ??= `The schema ${nameOfSchema(uri)} cannot be used: ${(error as Error).message.replace(/\.?$/, ".")}`;
      }
    }
    throw new Error(failure);
  }

  #readOnce(uri: string, referrer: string): Promise<SchemaFile> {
    if (!URL.canParse(uri)) throw new Error("that is no address");
    if (!mayRefer(referrer, uri))
      throw new Error(`a ${isRemote(referrer) ? "downloaded schema" : "schema"} may not read from there`);
    const known = this.#files.get(uri);
    if (known) return known;
    if (this.#fileCount === MAX_FILES) throw new Error(`a schema may span at most ${MAX_FILES} files`);
    this.#fileCount++;
    const file = this.readFile(uri);
    file.catch(() => this.#fileCount--);
    this.#files.set(uri, file);
    return file;
  }

  /** Makes a file known by the address that it was read for, and by every `$id` in it. */
  async add(file: SchemaFile, address: string, from: Referrer): Promise<Resource> {
    const resource = this.#byRoot.get(file) ?? (await this.#index(file));
    this.#byRoot.set(file, resource);
    this.#byAddress.set(nameOf(address, from), resource);
    return resource;
  }

  /** A schema that stands directly in a resource, unless it starts one of its own. */
  placeIn(resource: Resource, raw: unknown): Place {
    return { raw, resource: this.#byRoot.get(raw) ?? resource };
  }

  /** What the part after the # leads to, which need not be a schema. */
  placeAt(resource: Resource, fragment: string): Place | undefined {
    if (fragment !== "" && !fragment.startsWith("/")) {
      const raw = resource.anchors.get(fragment);
      return raw && { raw, resource };
    }
    let place: Place = { raw: resource.root, resource };
    for (const step of fragment.split("/").slice(1)) {
      const key = step.replaceAll("~1", "/").replaceAll("~0", "~");
      const { raw } = place;
      if (typeof raw !== "object" || raw === null || !Object.hasOwn(raw, key)) return undefined;
      place = this.placeIn(place.resource, (raw as Raw)[key]);
    }
    return place;
  }

  async #index(file: SchemaFile): Promise<Resource> {
    const raw = isRecord(file.schema) ? file.schema : {};
    const draft = await this.#draftOf(raw.$schema, file);
    const resource = this.#start(file.schema, baseOf(raw, file.location, draft), draft, file);
    await this.run(this.#findNames(resource));
    return resource;
  }

  /** A meta-schema of the author's own is read for its vocabularies, if it can be. */
  async #draftOf(name: unknown, file: SchemaFile): Promise<Draft> {
    if (typeof name !== "string" || name.includes("//json-schema.org/")) return draftNamed(name) ?? LATEST;
    const metaSchema = await this.read(name.replace(/#$/, ""), { base: file.location, file }).catch(() => undefined);
    return draftDefinedBy(metaSchema?.schema);
  }

  #start(root: unknown, base: string, draft: Draft, file: SchemaFile): Resource {
    const resource = { root, base, draft, file, anchors: new Map(), dynamicAnchors: new Map() };
    if (isRecord(root)) this.#byRoot.set(root, resource);
    if (!this.#byAddress.has(base)) this.#byAddress.set(base, resource);
    return resource;
  }

  /** Any object counts as a schema, even under an unknown keyword: a pointer may lead there. */
  *#findNames(file: Resource): Steps<void> {
    const places: Place[] = [{ raw: file.root, resource: file }];
    for (const { raw, resource: outer } of places) {
      if (Array.isArray(raw)) for (const member of raw) places.push({ raw: member, resource: outer });
      if (!isRecord(raw)) continue;
      const resource = raw === file.root ? file : this.#resourceOf(raw, outer);
      noteAnchors(raw, resource);
      for (const name in raw) for (const part of partsIn(name, raw[name])) places.push({ raw: part, resource });
      yield;
    }
  }

  /** A subschema with an `$id` starts a resource, which may be of another draft. */
  #resourceOf(raw: Raw, outer: Resource): Resource {
    const base = baseOf(raw, outer.base, outer.draft);
    return base === outer.base ? outer : this.#start(raw, base, draftNamed(raw.$schema) ?? outer.draft, outer.file);
  }
}

/** The one name of an address, however it is spelt. */
export function nameOf(address: string, { base, file }: Referrer): string {
  return resolveUri(address, base) ?? resolveUri(address, file.location) ?? address;
}

function baseOf(raw: Raw, outer: string, draft: Draft): string {
  const address = idOf(raw, draft)?.split("#")[0];
  return (address && resolveUri(address, outer)) || outer;
}

/** What may be or hold schemas, in the value of a keyword. The data under `enum` or `default` does not. */
export function partsUnder(name: string): "members" | "itself" | "none" {
  const kind = isKeyword(name) ? KEYWORDS.get(name)?.takes : undefined;
  if (kind === SCHEMAS_BY_NAME || MAPS.includes(name)) return "members";
  return !kind || kind === SCHEMA || kind.member === SCHEMA ? "itself" : "none";
}

function partsIn(name: string, value: unknown): unknown[] {
  if (typeof value !== "object" || value === null) return [];
  const parts = partsUnder(name);
  return parts === "members" ? Object.values(value) : parts === "itself" ? [value] : [];
}

function noteAnchors(raw: Raw, { root, draft, anchors, dynamicAnchors }: Resource): void {
  const { $anchor, $dynamicAnchor, $recursiveAnchor } = raw;
  // Up to draft 7, an anchor is written as the fragment of an `$id`.
  for (const name of [$anchor, $dynamicAnchor, idOf(raw, draft)?.split("#")[1]])
    if (typeof name === "string" && !anchors.has(name)) anchors.set(name, raw);
  if (typeof $dynamicAnchor === "string" && $dynamicAnchor !== "") dynamicAnchors.set($dynamicAnchor, raw);
  if ($recursiveAnchor === true && raw === root) dynamicAnchors.set(RECURSIVE_ANCHOR, raw);
}
