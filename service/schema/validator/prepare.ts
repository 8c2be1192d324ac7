// Rewrites a schema file for the resolver, which copies a target's keywords over those beside the `$ref`, and loses
// track of the base between files. So each `$ref` comes to stand alone, with a full address.
import { isRecord } from "../../config/settings.js";
import type { Origin } from "../shared/origins.js";
import type { SchemaFile } from "../shared/schema-file.js";
import { DEFINITIONS, LISTS, MAPS, SINGLE } from "../shared/subschema.js";
import { resolveUri } from "../shared/uris.js";
import type { Addresses, Scope } from "./addresses.js";

type Raw = Record<string, unknown>;

/** These hold data, which JSON text would round. They are taken from the origin once the resolver is done. */
export const DATA = ["const", "enum", "default", "examples", "defaultSnippets"];
const REWRITTEN = ["$schema", "$id", "id", "$ref", "$dynamicRef"];

export interface Dialect {
  /** 4, 6, 7, 2019 or 2020. Undefined if the schema names none, and may use the keywords of any. */
  draft: number | undefined;
  /** False under a meta-schema that leaves out the validation vocabulary. */
  validates: boolean;
}

interface Context extends Scope {
  source: SchemaFile;
  dialect: Dialect;
  /** The alias of `base`. */
  resource: string;
}

/** What a `$comment` stands for. The resolver carries that keyword along, and takes no notice of it. */
export type Note =
  | { origin: Origin; dialect: Dialect }
  /** It stays on a reference only if no target replaces it. */
  | { reference: string; alias: string; file: string };

export class Preparer {
  readonly #notes: Note[] = [];

  constructor(readonly addresses: Addresses) {}

  noteOn({ $comment }: { $comment?: unknown }): Note | undefined {
    return typeof $comment === "number" ? this.#notes[$comment] : undefined;
  }

  async file(source: SchemaFile, alias: string): Promise<Raw> {
    const { schema, location } = source;
    const raw = isRecord(schema) ? schema : schema ? {} : { not: {} };
    const scope = { file: location, base: location };
    const dialect = await this.#dialectOf(raw.$schema, scope);
    const base = baseOf(raw, location, dialect) ?? location;
    this.addresses.declare(base, alias);
    return { ...this.#schema(raw, { ...scope, base, source, dialect, resource: alias }, true), $id: alias };
  }

  reference(reference: string, scope: Scope & { resource?: string }): Raw {
    const [address = "", fragment = ""] = reference.split(/#(.*)/s);
    const isOwn = !address || resolveUri(address, scope.base) === scope.base;
    const alias = (isOwn && scope.resource) || this.addresses.aliasOf(address, scope);
    return { $ref: `${alias}#${fragment}`, $comment: this.#notes.push({ reference, alias, file: scope.file }) - 1 };
  }

  /** A meta-schema of the author's own is read for its vocabularies, if it can be. */
  async #dialectOf(name: unknown, scope: Scope): Promise<Dialect> {
    if (typeof name !== "string" || name.includes("//json-schema.org/"))
      return { draft: draftOf(name), validates: true };
    const file = await this.addresses.read(this.addresses.aliasOf(name, scope)).catch(() => undefined);
    const { $schema, $vocabulary } = isRecord(file?.schema) ? file.schema : ({} as Raw);
    const validates = !isRecord($vocabulary) || Object.keys($vocabulary).some((uri) => uri.endsWith("/validation"));
    return { draft: draftOf($schema), validates };
  }

  #schema(raw: Raw, outer: Context, isRoot = false): Raw {
    const context = isRoot ? outer : this.#enter(raw, outer);
    const { $ref, $dynamicRef } = raw;
    // Under an unknown keyword, this may be a map of schemas, with one that is called `default` or `id`.
    const kept = Object.entries(raw).filter(
      ([keyword, value]) => isRecord(value) || !(DATA.includes(keyword) || REWRITTEN.includes(keyword)),
    );
    const schema = Object.fromEntries(kept.map(([keyword, value]) => [keyword, this.#value(keyword, value, context)]));
    if (context.resource !== outer.resource) schema.$id = context.resource;
    const anchor = refStandsAlone(raw, context.dialect) ? undefined : /#([^/].*)/.exec(idOf(raw) ?? "")?.[1];
    if (anchor) schema.$anchor ??= anchor;
    if (typeof $dynamicRef === "string")
      schema.$dynamicRef = /^#[^/]/.test($dynamicRef) ? $dynamicRef : this.reference($dynamicRef, context).$ref;
    if (typeof $ref === "string") {
      const reference = this.reference($ref, context);
      if (!isRoot && Object.keys(raw).length === 1) return reference;
      // Last, since pointers may lead into the list.
      schema.allOf = [...(Array.isArray(schema.allOf) ? schema.allOf : []), reference];
    }
    const { source, dialect } = context;
    schema.$comment = this.#notes.push({ origin: { file: source, raw }, dialect }) - 1;
    return schema;
  }

  /** A subschema with an `$id` starts a resource, which may be of another draft. */
  #enter(raw: Raw, outer: Context): Context {
    const base = baseOf(raw, outer.base, outer.dialect);
    if (!base || base === outer.base) return outer;
    const dialect = { ...outer.dialect, draft: draftOf(raw.$schema) ?? outer.dialect.draft };
    return { ...outer, base, dialect, resource: this.addresses.aliasOf(base, outer) };
  }

  /** Any object counts as a schema, even under an unknown keyword: a pointer may lead there. */
  #value(keyword: string, value: unknown, context: Context): unknown {
    if (typeof value === "bigint") return Number(value);
    if (Array.isArray(value)) return value.map((one) => this.#value(keyword, one, context));
    if (value === true && (SINGLE.includes(keyword) || LISTS.includes(keyword))) return this.#schema({}, context);
    if (!isRecord(value) || keyword === "errorMessage" || keyword === "dependentRequired") return withoutBigints(value);
    if (!MAPS.includes(keyword) && !DEFINITIONS.includes(keyword)) return this.#schema(value, context);
    return Object.fromEntries(Object.entries(value).map(([name, one]) => [name, this.#value("allOf", one, context)]));
  }
}

const withoutBigints = (value: unknown): unknown =>
  isRecord(value) ? JSON.parse(JSON.stringify(value, (_, one) => (typeof one === "bigint" ? null : one))) : value;

/** Up to draft 7, the keywords beside a `$ref` check nothing. */
export const refStandsAlone = ({ $ref }: Raw, { draft = 2020 }: Dialect) => typeof $ref === "string" && draft <= 7;

const idOf = ({ $id, id }: Raw) => [$id, id].find((one) => typeof one === "string");

function baseOf(raw: Raw, outer: string, dialect: Dialect): string | undefined {
  const address = refStandsAlone(raw, dialect) ? undefined : idOf(raw)?.split("#")[0];
  return address ? resolveUri(address, outer) : undefined;
}

function draftOf(name: unknown): number | undefined {
  const number = typeof name === "string" ? /json-schema\.org\/draft[-/](\d+)/.exec(name)?.[1] : undefined;
  return number ? Number(number) : undefined;
}
