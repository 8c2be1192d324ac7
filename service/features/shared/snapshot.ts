// A project's files as the editor has them, unsaved changes included, or as they would be after some edits.
import { claimOf, holdsLines, isMarkdown } from "../../../core/endings.js";
import { excerpt } from "../../../core/excerpt.js";
import { type Analysis, analyse, analysing } from "../../analysis/document.js";
import { ConfigResolver } from "../../config/resolver.js";
import { placeIn } from "../../config/workspace.js";
import type { Fence } from "../../markdown/fence.js";
import { fencesIn } from "../../markdown/fences.js";
import { referenceFor, typesFor } from "../../schema/associations.js";
import type { SchemaSet } from "../../schema/schema-set.js";
import type { SchemaHost } from "../../schema/shared/host.js";
import type { Reference } from "../../schema/shared/reference.js";
import { SchemaStore } from "../../schema/store.js";
import { folderOf, pathFrom, pathOf, shownPath } from "../../text/uris.js";
import type { DocumentContext } from "./feature.js";

/** A whole file, or one fence of a Markdown file. */
export interface Part {
  uri: string;
  analysis: Analysis;
  fence?: Fence;
}

/** Each file is read once, so that all positions are of one text. */
export class Snapshot {
  /** The local files that schemas have been read from so far, by path. */
  readonly schemaFiles = new Map<string, string>();
  readonly resolver: ConfigResolver;
  readonly store: SchemaStore;
  readonly #texts = new Map<string, Promise<string | undefined>>();
  readonly #parts = new Map<string, Promise<Part[]>>();

  /** `edited` has new texts, by path. */
  constructor(
    readonly context: DocumentContext,
    edited: ReadonlyMap<string, string> = new Map(),
  ) {
    const { files, parser, run, settings, isTrusted } = context;
    for (const [path, text] of edited) this.#texts.set(path, Promise.resolve(text));
    const read = async (uri: string) => {
      const text = await this.textOf(uri);
      // To fail again gives the reason.
      return text === undefined ? files.read(uri) : new TextEncoder().encode(text);
    };
    const schemaHost: SchemaHost = {
      ...files,
      read: (uri) => {
        this.schemaFiles.set(pathOf(uri), uri);
        return read(uri);
      },
    };
    const trust = { hosts: settings.trustedSchemaHosts, downloads: isTrusted, advice: () => "" };
    this.store = new SchemaStore({ parser, host: schemaHost, trust, run });
    this.resolver = new ConfigResolver(
      { ...files, read },
      { analyse: (text) => analyse(parser, text, false), snapshot: true },
    );
  }

  textOf(uri: string): Promise<string | undefined> {
    const text = this.#texts.get(pathOf(uri)) ?? this.context.textOf(uri);
    this.#texts.set(pathOf(uri), text);
    return text;
  }

  /** None if the file cannot be read. */
  partsOf(uri: string): Promise<Part[]> {
    const parts = this.#parts.get(pathOf(uri)) ?? this.#readParts(uri);
    this.#parts.set(pathOf(uri), parts);
    return parts;
  }

  /** Lets go of a file that turned out not to matter. */
  forget(uri: string): void {
    this.#texts.delete(pathOf(uri));
    this.#parts.delete(pathOf(uri));
  }

  async #readParts(uri: string): Promise<Part[]> {
    const { parser, run } = this.context;
    const text = await this.textOf(uri);
    if (text === undefined) return [];
    if (!isMarkdown(uri)) return [{ uri, analysis: await run(analysing(parser, text, holdsLines(uri), claimOf(uri))) }];
    const parts: Part[] = [];
    for (const fence of fencesIn(text))
      parts.push({ uri, fence, analysis: await run(analysing(parser, fence.text, fence.language === "duperl")) });
    return parts;
  }

  async typesAt(uri: string): Promise<ReadonlyMap<string, Reference>> {
    // Under its own address, a configuration would have none.
    return typesFor("", await this.resolver.resolve(uri));
  }

  async referenceOf({ uri, analysis }: Part): Promise<Reference | undefined> {
    const { settings, workspaceFolders, files, isTrusted } = this.context;
    const { schemas } = settings;
    const hasOwn = Object.keys(schemas).length > 0;
    const editor = hasOwn && {
      schemas,
      place: await placeIn(workspaceFolders, uri, files),
      workspaceTrusted: isTrusted,
    };
    return referenceFor(analysis, uri, await this.resolver.resolve(uri), editor || undefined);
  }

  /** All of them have loaded, or failed to. */
  async schemasOf(part: Part): Promise<SchemaSet> {
    const schemas = this.store.setFor(await this.referenceOf(part), await this.typesAt(part.uri));
    await Promise.all(schemas.all.map(({ loaded }) => loaded));
    return schemas;
  }

  /** For a message: the path from the workspace, and the line if there is an offset. */
  placeOf({ uri, analysis, fence }: Pick<Part, "uri"> & Partial<Part>, offset?: number): string {
    const { workspaceFolders, project } = this.context;
    const folders = [...workspaceFolders, folderOf(project.file?.uri ?? "") ?? []].flat();
    const inWorkspace = folders.map((folder) => pathFrom(folder, uri)).find(Boolean);
    const name = excerpt(inWorkspace ?? (uri.startsWith("http") ? uri : shownPath(uri)), 200);
    if (offset === undefined || !analysis) return name;
    const position = analysis.positions.positionAt(offset);
    return `${name}:${(fence?.toFile(position) ?? position).line + 1}`;
  }
}
