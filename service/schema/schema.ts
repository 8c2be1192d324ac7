import { visible } from "../../core/excerpt.js";
import type { Analysis } from "../analysis/document.js";
import type { Steps } from "../budget/steps.js";
import type { DuperParser } from "../syntax/parser.js";
import type { Node } from "../syntax/tree.js";
import type * as EngineModule from "./engine.js";
import { TooSlowError } from "./pattern/allowance.js";
import type { SchemaHost, Trust } from "./shared/host.js";
import type { Reference } from "./shared/reference.js";
import type { Subschema } from "./shared/subschema.js";
import type { Found } from "./violations.js";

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
  resolved: { engine: Engine; root: Subschema; warnings: string[] } | undefined;
  #sources: EngineModule.Sources | undefined;

  constructor(reference: Reference, context: SchemaContext) {
    let onDownload = () => {};
    const downloading = new Promise<void>((resolve) => {
      onDownload = resolve;
    });
    this.loaded = this.#load(reference, context, onDownload);
    this.loadedOrDownloading = Promise.race([this.loaded, downloading]);
  }

  async #load(
    { uri, inline, written, refusal }: Reference,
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
      const read = async (file: string) => {
        if (file !== uri || inline === undefined) return sources.read(file);
        return written ? engine.schemaFileAt(written, uri) : { schema: inline, location: uri };
      };
      this.resolved = { engine, ...(await engine.resolve(uri, read)) };
    } catch (error) {
      this.failure = visible((error as Error).message);
    }
    this.isLoading = false;
  }

  async isStale(): Promise<boolean> {
    return !this.isLoading && ((await this.#sources?.areStale()) ?? false);
  }

  /** Adds what is wrong with some values of a document to `found`, and gives any trouble with the schema itself. */
  *validate(analysis: Analysis, nodes: Node[], found: Found): Steps<string[]> {
    const { resolved, failure } = this;
    if (!resolved) return failure ? [failure] : [];
    try {
      yield* resolved.engine.violations(analysis, resolved.root, nodes, found);
      return resolved.warnings;
    } catch (error) {
      return [`The schema cannot be applied: ${reasonOf(error)}.`];
    }
  }

  /** The text of one of its files that was downloaded. */
  downloadOf(location: string): string | undefined {
    return this.#sources?.downloads.get(location);
  }
}

function reasonOf(error: unknown): string {
  if (error instanceof TooSlowError) return error.message;
  if (error instanceof RangeError) return "it refers to itself without end, or the data is nested too deeply";
  return "it is not a valid JSON Schema";
}
