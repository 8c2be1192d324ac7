import type { Location } from "vscode-languageserver-types";
import type { Diagnostic, Span } from "../../core/diagnostic.js";
import { visible } from "../../core/excerpt.js";
import type { Analysis } from "../analysis/document.js";
import type { Steps } from "../budget/steps.js";
import type { DuperParser } from "../syntax/parser.js";
import type { Node } from "../syntax/tree.js";
import { TooSlowError } from "./allowance.js";
import type * as EngineModule from "./engine.js";
import type { SchemaHost, Trust } from "./host.js";
import type { Reference } from "./reference.js";
import type { Subschema } from "./subschema.js";

/** The functions that need the validator, which loads with the first schema. */
export type Engine = typeof EngineModule;

export interface SchemaContext {
  host: SchemaHost;
  parser: DuperParser;
  trust: Trust;
  /** Asked before a first download. While an address is being typed, each of its prefixes names a schema. */
  isWanted?(schema: Schema): Promise<boolean>;
}

/** One schema with all that it refers to. Until it has loaded, and if it cannot, it says nothing of a document. */
export class Schema {
  readonly loaded: Promise<void>;
  /** Settles once it has loaded, or has turned to the network. */
  readonly loadedOrDownloading: Promise<void>;
  isLoading = true;
  /** Why it cannot be used, as a sentence. */
  failure: string | undefined;
  #sources: EngineModule.Sources | undefined;
  #resolved: { engine: Engine; root: Subschema; warnings: string[] } | undefined;

  constructor(reference: Reference, context: SchemaContext) {
    let onDownload = () => {};
    const downloading = new Promise<void>((resolve) => {
      onDownload = resolve;
    });
    this.loaded = this.#load(reference, context, onDownload);
    this.loadedOrDownloading = Promise.race([this.loaded, downloading]);
  }

  async #load(
    { uri, inline, refusal }: Reference,
    { host, parser, trust, isWanted }: SchemaContext,
    onDownload: () => void,
  ): Promise<void> {
    try {
      if (!uri)
        throw new Error(
          refusal ??
            "This leads to no schema. Write a path or an https: address; an unsaved file needs an absolute one.",
        );
      const engine = await import("./engine.js");
      let wanted: Promise<boolean> | undefined;
      const sources = new engine.Sources(host, parser, trust, async () => {
        onDownload();
        wanted ??= isWanted?.(this);
        if ((await wanted) === false) throw new Error("its download was called off");
      });
      this.#sources = sources;
      const read = async (file: string) =>
        inline !== undefined && file === uri ? { schema: inline, location: uri } : sources.read(file);
      this.#resolved = { engine, ...(await engine.resolve(uri, read)) };
    } catch (error) {
      this.failure = visible((error as Error).message);
    }
    this.isLoading = false;
  }

  async isStale(): Promise<boolean> {
    return !this.isLoading && ((await this.#sources?.areStale()) ?? false);
  }

  /** The document's own diagnostics and those that the schema adds, in source order. */
  *diagnosticsOf(analysis: Analysis, { span }: Reference): Steps<Diagnostic[]> {
    const { root, lineDelimited, diagnostics } = analysis;
    const found = yield* this.validate(analysis, lineDelimited ? root.children : root.children.slice(0, 1), span);
    return diagnostics.concat(found).sort((a, b) => a.start - b.start);
  }

  /** What the schema says of any values of a document. Trouble with the schema itself goes on `span`, or on the first. */
  *validate(analysis: Analysis, nodes: Node[], span?: Span): Steps<Diagnostic[]> {
    const start = nodes[0]?.start;
    if (start === undefined) return [];
    const resolved = this.#resolved;
    let warnings = this.failure ? [this.failure] : (resolved?.warnings ?? []);
    let found: Diagnostic[] = [];
    try {
      if (resolved) found = yield* resolved.engine.violations(analysis, resolved.root, nodes);
    } catch (error) {
      warnings = [`The schema cannot be applied: ${reasonOf(error)}.`];
    }
    const where = span ?? { start, end: start + 1 };
    return found.concat(warnings.map((message) => ({ code: "schema-unavailable", ...where, message })));
  }

  describeAt(analysis: Analysis, offset: number): string[] {
    return this.query((engine, root) => engine.describeAt(root, analysis, offset)) ?? [];
  }

  definitionsAt(analysis: Analysis, offset: number): Promise<Location[]> {
    return this.openable(this.query((engine, root) => engine.definitionsAt(root, analysis, offset)) ?? []);
  }

  /** Editors cannot open a web address, so a place in a download becomes that place in a copy on disk. */
  async openable(locations: Location[]): Promise<Location[]> {
    const found: Location[] = [];
    for (const { uri, range } of locations) {
      const file = await this.#sources?.fileOf(uri);
      if (file) found.push({ uri: file, range });
    }
    return found;
  }

  /** Undefined if the schema has not loaded or is malformed, which must not cost the user a hover or a completion. */
  query<T>(question: (engine: Engine, root: Subschema) => T): T | undefined {
    try {
      return this.#resolved && question(this.#resolved.engine, this.#resolved.root);
    } catch {
      return undefined;
    }
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof TooSlowError) return error.message;
  if (error instanceof RangeError) return "it refers to itself without end, or the data is nested too deeply";
  return "it is not a valid JSON Schema";
}

/** Loads each schema once. */
export class SchemaStore {
  readonly #schemas = new Map<string, Schema>();

  constructor(readonly context: SchemaContext) {}

  for(reference: Reference): Schema {
    const { uri, inline, refusal } = reference;
    const key = JSON.stringify([uri, inline, refusal], (_, one) => (typeof one === "bigint" ? [`${one}n`] : one));
    const schema = this.#schemas.get(key) ?? new Schema(reference, this.context);
    this.#schemas.set(key, schema);
    return schema;
  }

  all(): Schema[] {
    return [...this.#schemas.values()];
  }

  drop(schema: Schema): void {
    for (const [key, known] of this.#schemas) if (known === schema) this.#schemas.delete(key);
  }
}
