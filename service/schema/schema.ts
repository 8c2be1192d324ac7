import type { JSONSchema } from "vscode-json-languageservice";
import type { Diagnostic } from "../../core/diagnostic.js";
import { visible } from "../../core/excerpt.js";
import type { Analysis } from "../analysis/document.js";
import type { Steps } from "../budget/steps.js";
import type { DuperParser } from "../syntax/parser.js";
import type * as EngineModule from "./engine.js";
import { type SchemaHost, TimeLimitError, type Trust } from "./host.js";
import type { Reference } from "./reference.js";

export type { JSONSchema };

/** The functions that need the validator, which loads with the first schema. */
export type Engine = typeof EngineModule;

/** Allowed for any text, plus as much again for each MB. Ordinary validation takes a tenth of this at most. */
const TIME_LIMIT_MS = 3000;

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
  readonly #host: SchemaHost;
  #sources: EngineModule.Sources | undefined;
  #linked: { engine: Engine; root: JSONSchema } | undefined;

  constructor(reference: Reference, context: SchemaContext) {
    this.#host = context.host;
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
      this.#linked = { engine, root: await new engine.Linker((file) => sources.read(file)).link(uri, inline) };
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
    const start = analysis.root.children[0]?.start;
    if (start === undefined) return analysis.diagnostics;
    let { failure } = this;
    let found: Diagnostic[] = [];
    try {
      if (this.#linked)
        found = yield* this.#eachInTime(analysis, this.#linked.engine.violations(analysis, this.#linked.root));
    } catch (error) {
      failure = `The schema cannot be applied: ${reasonOf(error)}.`;
    }
    if (failure) found.push({ code: "schema-unavailable", ...(span ?? { start, end: start + 1 }), message: failure });
    return analysis.diagnostics.concat(found).sort((a, b) => a.start - b.start);
  }

  describeAt(analysis: Analysis, offset: number): string[] {
    return this.query(analysis, (engine, root) => engine.describeAt(root, analysis, offset)) ?? [];
  }

  /** Undefined if the schema has not loaded or is malformed, which must not cost the user a hover or a completion. */
  query<T>(analysis: Analysis, question: (engine: Engine, root: JSONSchema) => T): T | undefined {
    const linked = this.#linked;
    try {
      return linked && this.#inTime(analysis, () => question(linked.engine, linked.root));
    } catch {
      return undefined;
    }
  }

  *#eachInTime<T>(analysis: Analysis, steps: Steps<T>): Steps<T> {
    for (;;) {
      const step = this.#inTime(analysis, () => steps.next());
      if (step.done) return step.value;
      yield;
    }
  }

  #inTime<T>({ text }: Analysis, work: () => T): T {
    const ms = Math.round(TIME_LIMIT_MS * (1 + text.length / 1e6));
    return this.#host.withTimeLimit ? this.#host.withTimeLimit(ms, work) : work();
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof TimeLimitError) return "it takes too long, as a pattern with a repeat inside a repeat can";
  if (error instanceof RangeError) return "it refers to itself without end, or the data is nested too deeply";
  return "it is not a valid JSON Schema";
}

/** Loads each schema once. */
export class SchemaStore {
  readonly #schemas = new Map<string, Schema>();

  constructor(readonly context: SchemaContext) {}

  for(reference: Reference): Schema {
    const key = JSON.stringify([reference.uri, reference.inline, reference.refusal]);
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
