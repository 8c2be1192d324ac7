// Joins a schema and all that it refers to into one graph of draft 2020-12, with no `$ref` left. The validator's own
// resolver ignores `$id`, lets a `$ref` overwrite the keywords beside it, and reads every file as one draft.
import type { JSONSchema } from "vscode-json-languageservice";
import { schemaContributions } from "vscode-json-languageservice/lib/esm/services/configuration.js";
import { extendedRegExp } from "vscode-json-languageservice/lib/esm/utils/strings.js";
import { excerpt } from "../../core/excerpt.js";
import { isRecord } from "../config/settings.js";
import { isRemote } from "./host.js";
import type { SchemaFile } from "./sources.js";
import { mayRefer, nameOfSchema, resolveUri } from "./uris.js";

type Raw = Record<string, unknown>;
type Linked = JSONSchema | boolean;

interface Scope {
  /** The address that the file was read from, and that address as changed by the enclosing `$id`s. */
  file: string;
  base: string;
  /** Up to draft 7, the keywords beside a `$ref` check nothing. */
  refStandsAlone: boolean;
}

const MAX_FILES = 200;
const TYPES = ["array", "boolean", "integer", "null", "number", "object", "string"];
const SINGLE = [
  "additionalItems",
  "additionalProperties",
  "contains",
  "else",
  "if",
  "items",
  "not",
  "propertyNames",
  "then",
  "unevaluatedItems",
  "unevaluatedProperties",
];
const LISTS = ["allOf", "anyOf", "oneOf", "prefixItems", "items"];
const MAPS = ["properties", "patternProperties", "dependencies", "dependentSchemas"];
const DEFINITIONS = ["definitions", "$defs"];
const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];
const NOT_COPIED = [...DEFINITIONS, ...REFERENCES, "$schema", "$id", "id", "$anchor", "$comment"];
const ANNOTATION = /^(?:title|default|examples|deprecated|deprecationMessage|.*[dD]escriptions?)$/;

/** A copy with each direct subschema mapped. */
function mapSubschemas(schema: Raw, maps: string[], map: (subschema: unknown) => unknown): Raw {
  const mapped = (keyword: string, value: unknown) => {
    if (Array.isArray(value)) return LISTS.includes(keyword) ? value.map(map) : value;
    if (SINGLE.includes(keyword)) return map(value);
    if (!maps.includes(keyword) || !isRecord(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, Array.isArray(one) ? one : map(one)]));
  };
  return Object.fromEntries(Object.entries(schema).map(([keyword, value]) => [keyword, mapped(keyword, value)]));
}

export class Linker {
  /** By address, and by address and anchor. */
  readonly #resources = new Map<string, unknown>();
  readonly #scopes = new Map<Raw, Scope>();
  readonly #linked = new Map<Raw, JSONSchema>();
  readonly #unresolved: [schema: JSONSchema, reference: string, scope: Scope][] = [];
  #fileCount = 0;

  constructor(private readonly read: (uri: string) => Promise<SchemaFile>) {}

  /** Throws an error whose message is for the user. */
  async link(uri: string, inline: unknown): Promise<JSONSchema> {
    const root: JSONSchema = {};
    if (inline !== undefined) this.#addFile(uri, { schema: inline, location: uri });
    this.#unresolved.push([root, uri, { file: uri, base: uri, refStandsAlone: true }]);
    const aliases = new Map<JSONSchema, Linked>();
    for (const [schema, reference, scope] of this.#unresolved) {
      const target = await this.#resolve(reference, scope);
      if (Object.keys(schema).every((keyword) => ANNOTATION.test(keyword))) aliases.set(schema, target);
      else schema.allOf = [target, ...(schema.allOf ?? [])];
    }
    // An alias becomes its target, and not an `allOf` of it, which the validator would explain less well.
    const become = (alias: JSONSchema, chain: JSONSchema[]) => {
      const target = aliases.get(alias);
      if (target === undefined) return;
      if (chain.includes(alias)) throw new Error("The schema has a $ref that leads only to itself.");
      if (typeof target === "object") become(target, [...chain, alias]);
      Object.assign(alias, target === false ? { not: {} } : target, { ...alias });
      aliases.delete(alias);
    };
    for (const alias of aliases.keys()) become(alias, []);
    return root;
  }

  async #resolve(reference: string, scope: Scope): Promise<Linked> {
    const [address = "", fragment = ""] = reference.split(/#(.*)/s);
    const declared = address ? resolveUri(address, scope.base) : scope.base;
    const uri = declared && this.#resources.has(declared) ? declared : await this.#load(address, declared, scope);
    const resource = this.#resources.get(uri);
    const scopeOfResource = isRecord(resource) ? this.#scopes.get(resource) : undefined;
    const target = /^(?:\/|$)/.test(fragment)
      ? atPointer(resource, fragment)
      : this.#resources.get(`${scopeOfResource?.base}#${fragment}`);
    if (!isRecord(target) && typeof target !== "boolean") {
      throw new Error(`The $ref ${excerpt(reference, 100)} in the schema ${nameOfSchema(scope.file)} leads nowhere.`);
    }
    // A pointer may lead outside the known keywords, where nothing has been indexed.
    if (scopeOfResource) this.#index(target, scopeOfResource);
    return this.#linkSchema(target);
  }

  /** A file beside the referring one comes first: a schema's `$id` often names where it will be published. */
  async #load(address: string, declared: string | undefined, { file }: Scope): Promise<string> {
    const reasons: string[] = [];
    for (const uri of new Set([resolveUri(address, file), declared])) {
      if (!uri) continue;
      try {
        if (!mayRefer(file, uri))
          throw new Error(`a ${isRemote(file) ? "downloaded schema" : "schema"} may not read from there`);
        if (this.#fileCount >= MAX_FILES) throw new Error(`a schema may span at most ${MAX_FILES} files`);
        if (!this.#resources.has(uri)) this.#addFile(uri, metaSchema(uri) ?? (await this.read(uri)));
        return uri;
      } catch (error) {
        reasons.push(
          `The schema ${nameOfSchema(uri)} cannot be used: ${(error as Error).message.replace(/\.?$/, ".")}`,
        );
      }
    }
    throw new Error(
      reasons[0] ?? `The schema refers to ${excerpt(address, 100)}, which is no address that can be read.`,
    );
  }

  #addFile(uri: string, { schema, location }: SchemaFile): void {
    this.#fileCount++;
    this.#resources.set(uri, schema);
    this.#index(schema, { file: location, base: location, refStandsAlone: false });
  }

  #index(schema: unknown, outer: Scope): void {
    if (!isRecord(schema) || this.#scopes.has(schema)) return;
    const scope = { ...outer };
    if (typeof schema.$schema === "string") scope.refStandsAlone = /draft-0[4-7]/.test(schema.$schema);
    const id = scope.refStandsAlone && schema.$ref !== undefined ? undefined : (schema.$id ?? schema.id);
    const [address, anchor] = typeof id === "string" ? id.split("#") : [];
    scope.base = (address && resolveUri(address, outer.base)) || outer.base;
    if (!this.#resources.has(scope.base)) this.#resources.set(scope.base, schema);
    for (const name of [anchor, schema.$anchor, schema.$dynamicAnchor]) {
      if (name) this.#resources.set(`${scope.base}#${name}`, schema);
    }
    this.#scopes.set(schema, scope);
    mapSubschemas(schema, [...MAPS, ...DEFINITIONS], (subschema) => this.#index(subschema, scope));
  }

  #linkSchema(raw: unknown): Linked {
    if (!isRecord(raw)) return raw !== false;
    const known = this.#linked.get(raw);
    if (known) return known;
    const scope = this.#scopes.get(raw) as Scope;
    const reference = REFERENCES.map((keyword) => raw[keyword]).find((value) => typeof value === "string");
    const counts = (keyword: string) =>
      !NOT_COPIED.includes(keyword) && (!reference || !scope.refStandsAlone || ANNOTATION.test(keyword));
    const kept = Object.fromEntries(Object.entries(raw).filter(([keyword]) => counts(keyword)));
    const schema: JSONSchema = mapSubschemas(kept, MAPS, (subschema) => this.#linkSchema(subschema));
    if (Array.isArray(schema.items))
      Object.assign(schema, { prefixItems: schema.items, items: schema.additionalItems });
    refuseMisspellings(schema);
    separatePatterns(schema);
    this.#linked.set(raw, schema);
    if (reference) this.#unresolved.push([schema, reference, scope]);
    return schema;
  }
}

/** The validator would skip a bad pattern, and blame the data for a bad type. */
function refuseMisspellings({ pattern = "", patternProperties = {}, type = [] }: JSONSchema): void {
  for (const source of [pattern, ...Object.keys(patternProperties)]) {
    if (!extendedRegExp(source)) throw new Error(`The schema's pattern ${excerpt(source)} is no regular expression.`);
  }
  for (const name of [type].flat()) {
    if (!TYPES.includes(name))
      throw new Error(`The schema's type "${excerpt(String(name))}" is none of ${TYPES.join(", ")}.`);
  }
}

/** The validator checks a key against only the first property or pattern that matches it, so each gets a schema. */
function separatePatterns(schema: JSONSchema): void {
  const patterns = Object.entries(schema.patternProperties ?? {});
  if (patterns.length + (schema.properties ? 1 : 0) < 2) return;
  schema.patternProperties = Object.fromEntries(patterns.map(([pattern]) => [pattern, true]));
  schema.allOf = [
    ...(schema.allOf ?? []),
    ...patterns.map(([pattern, one]) => ({ patternProperties: { [pattern]: one } })),
  ];
}

function atPointer(root: unknown, pointer: string): unknown {
  let value = root;
  for (const step of pointer.split("/").slice(1)) {
    const name = step
      .replace(/(?:%[0-9a-f]{2})+/gi, decodeURIComponent)
      .replaceAll("~1", "/")
      .replaceAll("~0", "~");
    value = typeof value === "object" && value && Object.hasOwn(value, name) ? (value as Raw)[name] : undefined;
  }
  return value;
}

/** The drafts' own schemas come with the validator. */
function metaSchema(location: string): SchemaFile | undefined {
  const schema = schemaContributions.schemas[location.replace(/^http:/, "https:")];
  return schema ? { schema, location } : undefined;
}
