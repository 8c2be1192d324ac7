// Goes through a project once, for its configurations, its schemas and the files in which some names may stand.

import { isMarkdown } from "../../../core/endings.js";
import { type Analysis, analyse } from "../../analysis/document.js";
import { turns } from "../../budget/steps.js";
import { chainOf } from "../../config/inheritance.js";
import type { ConfigFile } from "../../config/project.js";
import { referencesUnder } from "../../schema/associations.js";
import { looksLikeSchema, schemaEntriesOf } from "../../schema/authoring/roles.js";
import { partsOf } from "../../schema/resolver/parts.js";
import type { Schema } from "../../schema/schema.js";
import { originOf } from "../../schema/shared/origins.js";
import type { Reference } from "../../schema/shared/reference.js";
import { reachable, type Subschema } from "../../schema/shared/subschema.js";
import type { Node } from "../../syntax/tree.js";
import { folderOf, onDisk, pathFrom, pathOf } from "../../text/uris.js";
import type { Part, Snapshot } from "./snapshot.js";

/** A schema, and the types that hold where it is used. */
export interface Usage {
  schema: Schema;
  types: ReadonlyMap<string, Reference>;
}

/** A local file that holds schemas: one as its root, or those that a configuration has inline. */
export interface SchemaPart extends Part {
  roots: Node[];
}

const FILES_PER_PAUSE = 50;

export class Survey {
  /** The documents and fences whose text has one of the names, or might under an escape. */
  readonly parts: Part[] = [];
  /** By path. */
  readonly configs = new Map<string, ConfigFile>();
  /** Why some files were not seen, each as a sentence. */
  readonly gaps: string[] = [];
  readonly #usages = new Map<Schema, Set<Usage["types"]>>();
  readonly #seen = new Set<string>();
  /** Those that some file follows directly. */
  readonly #nearest = new Set<ConfigFile>();
  readonly #blank: Analysis;

  private constructor(
    readonly snapshot: Snapshot,
    private readonly names: string[],
  ) {
    this.#blank = analyse(snapshot.context.parser, "", false);
  }

  static async of(snapshot: Snapshot, names: string[]): Promise<Survey> {
    const survey = new Survey(snapshot, names);
    await survey.#walk();
    await Promise.all(survey.usages.map(({ schema }) => schema.loaded));
    return survey;
  }

  get usages(): Usage[] {
    return [...this.#usages].flatMap(([schema, all]) => [...all].map((types) => ({ schema, types })));
  }

  /** Adds a schema that no file names. */
  async use(reference: Reference, types: Usage["types"]): Promise<void> {
    await this.#use(reference, types).loaded;
  }

  async schemaParts(): Promise<SchemaPart[]> {
    const found: SchemaPart[] = [];
    const uris = new Map([
      ...this.snapshot.schemaFiles,
      ...[...this.configs].map(([path, { uri }]) => [path, uri] as const),
    ]);
    for (const [path, uri] of uris) {
      const [part] = await this.snapshot.partsOf(uri);
      const root = part?.analysis.root.children[0];
      if (!part || !root) continue;
      found.push({ ...part, roots: this.configs.has(path) ? schemaEntriesOf(part.analysis) : [root] });
    }
    return found;
  }

  async #walk(): Promise<void> {
    const { context, resolver } = this.snapshot;
    await this.#take(context.uri);
    const own = [...this.configs.values()].map(({ uri }) => folderOf(uri));
    // A configuration may be extended from anywhere in the workspace.
    const folders = [...own, ...context.workspaceFolders].filter((folder) => folder !== undefined);
    const ownFolder = folderOf(onDisk(context.uri));
    if (ownFolder && !folders.some((folder) => pathFrom(folder, context.uri))) folders.push(ownFolder);
    const walked: string[] = [];
    for (const folder of folders.sort((a, b) => pathOf(a).length - pathOf(b).length)) {
      const isInWalked = walked.some((outer) => pathFrom(outer, folder) !== undefined);
      // The walk of an outer folder may have left this one out.
      if (isInWalked && !own.includes(folder)) continue;
      walked.push(folder);
      const onGap = (uri: string, reason: string) => this.#gap(uri, reason);
      for await (const uri of context.filesIn(folder, (one) => resolver.resolve(one), onGap)) await this.#take(uri);
    }
    // These may not be saved yet, or be excluded, but their diagnostics are in front of the user.
    for (const uri of context.openFiles()) if (onDisk(uri) === uri) await this.#take(uri);
  }

  async #take(uri: string): Promise<void> {
    const { snapshot } = this;
    if (this.#seen.has(pathOf(uri))) return;
    if (this.#seen.add(pathOf(uri)).size % FILES_PER_PAUSE === 0) await turns(1);
    snapshot.context.refuseIfUnwanted();
    const types = await snapshot.typesAt(uri);
    this.#takeConfig((await snapshot.resolver.resolve(uri)).file, types);
    const text = await snapshot.textOf(uri);
    if (text === undefined) return this.#takeUnreadable(uri);
    const mayMention = (within: string) => this.names.some((name) => within.includes(name)) || within.includes("\\");
    const matters = mayMention(text);
    // Most files need no parsing to tell their schema.
    const needsTree =
      (matters || text.includes("$schema") || /\.schema\./.test(uri)) && (!isMarkdown(uri) || /duper/i.test(text));
    const parts = needsTree ? await snapshot.partsOf(uri) : [{ uri, analysis: this.#blank }];
    for (const part of parts) {
      if (mayMention(part.analysis.text)) this.parts.push(part);
      if (this.configs.has(pathOf(uri))) continue;
      const reference = looksLikeSchema(part.analysis, uri) ? { uri } : await snapshot.referenceOf(part);
      if (reference) this.#use(reference, types);
    }
    if (!matters) snapshot.forget(uri);
  }

  /** One in another encoding matters only if it seems to have a name. */
  async #takeUnreadable(uri: string): Promise<void> {
    try {
      const text = new TextDecoder().decode(await this.snapshot.context.files.read(uri)).replaceAll("\0", "");
      if (this.names.some((name) => text.includes(name))) this.#gap(uri, "it is not UTF-8");
    } catch (error) {
      this.#gap(uri, (error as Error).message);
    }
  }

  #takeConfig(nearest: ConfigFile | undefined, types: Usage["types"]): void {
    if (!nearest || this.#nearest.has(nearest)) return;
    this.#nearest.add(nearest);
    for (const reference of types.values()) this.#use(reference, types);
    for (const file of chainOf(nearest)) {
      this.configs.set(pathOf(file.uri), file);
      for (const reference of referencesUnder("schemas", file).values()) this.#use(reference, types);
    }
  }

  #use(reference: Reference, types: Usage["types"]): Schema {
    const schema = this.snapshot.store.for(reference);
    this.#usages.set(schema, (this.#usages.get(schema) ?? new Set()).add(types.size > 0 ? types : NO_TYPES));
    return schema;
  }

  #gap(uri: string, reason: string): void {
    this.gaps.push(`${this.snapshot.placeOf({ uri })} cannot be searched: ${reason}.`);
  }
}

const NO_TYPES: Usage["types"] = new Map();

export const subschemasOf = ({ resolved }: Schema) => reachable([resolved?.root], partsOf);

/** Where a subschema is written. Undefined for one in a setting, and for the drafts' own. */
export function writtenAt(schema: Subschema): (Part & { node: Node }) | undefined {
  const { file, raw } = originOf(schema) ?? {};
  const node = raw && file?.written?.nodes.get(raw);
  return node && file?.written && { uri: file.written.uri, analysis: file.written.analysis, node };
}
