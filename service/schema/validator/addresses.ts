// The resolver respells the addresses that it is given, and does not say which file asked for one. So it only ever
// sees aliases.
import { isRemote } from "../shared/host.js";
import type { SchemaFile } from "../shared/schema-file.js";
import { mayRefer, nameOfSchema, resolveUri } from "../shared/uris.js";

const MAX_FILES = 200;
/** The drafts' own schemas come with the validator. That of draft 7 stands in for draft 6, to which it only adds. */
const META_SCHEMA = /^https?:\/\/json-schema\.org\/(draft-0[467]|draft\/2019-09|draft\/2020-12)\/schema$/;

/** Where a reference is written. */
export interface Scope {
  /** The address that the file was read from, and that address as changed by the enclosing `$id`s. */
  file: string;
  base: string;
}

interface Target {
  /** The file that first referred to it. */
  from: string;
  /** The addresses to try, in order. */
  uris: string[];
  failure?: string;
}

export class Addresses {
  readonly #aliases = new Map<string, string>();
  readonly #targets = new Map<string, Target>();
  #fileCount = 0;

  constructor(readonly readFile: (uri: string) => Promise<SchemaFile>) {}

  /** A file beside the referring one comes first: a schema's `$id` often names where it will be published. */
  aliasOf(address: string, { file, base }: Scope): string {
    const declared = resolveUri(address, base);
    const draft = declared && META_SCHEMA.exec(declared)?.[1];
    if (draft) return `https://json-schema.org/${draft.replace("-06", "-07")}/schema`;
    const uris = [...new Set([resolveUri(address, file), declared])].filter((uri) => uri !== undefined);
    const name = declared ?? uris[0] ?? address;
    const alias = this.#aliases.get(name) ?? `schema:/${this.#targets.size}`;
    this.#aliases.set(name, alias);
    if (!this.#targets.has(alias)) this.#targets.set(alias, { from: file, uris });
    return alias;
  }

  /** Makes an address lead to a file that has been read, unless it already leads somewhere. */
  declare(uri: string, alias: string): void {
    if (!this.#aliases.has(uri)) this.#aliases.set(uri, alias);
  }

  async read(alias: string): Promise<SchemaFile> {
    const target = this.#targets.get(alias) ?? { from: alias, uris: [] };
    let failure: string | undefined;
    for (const uri of target.uris) {
      try {
        if (!mayRefer(target.from, uri))
          throw new Error(`a ${isRemote(target.from) ? "downloaded schema" : "schema"} may not read from there`);
        if (++this.#fileCount > MAX_FILES) throw new Error(`a schema may span at most ${MAX_FILES} files`);
        return await this.readFile(uri).catch((error) => {
          this.#fileCount--;
          throw error;
        });
      } catch (error) {
        failure ??= `The schema ${nameOfSchema(uri)} cannot be used: ${(error as Error).message.replace(/\.?$/, ".")}`;
      }
    }
    target.failure = failure;
    throw new Error(failure);
  }

  /** Why the file of an alias could not be read, if it could not. */
  failureOf(alias: string): string | undefined {
    return this.#targets.get(alias)?.failure;
  }
}
