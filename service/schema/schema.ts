import { visible } from "../../core/excerpt.js";
import type { Runner } from "../budget/steps.js";
import type { Loader } from "../config/layers.js";
import type { DuperParser } from "../syntax/parser.js";
import type * as AssistanceModule from "./assistance/index.js";
import type * as EngineModule from "./engine.js";
import type { Resolved } from "./resolver/resolve.js";
import type { SchemaHost, Trust } from "./shared/host.js";
import type { Reference } from "./shared/reference.js";

/** It loads with the first schema. */
export type Engine = typeof EngineModule;
export type Assistance = typeof AssistanceModule;

export interface SchemaContext {
  host: SchemaHost;
  parser: DuperParser;
  trust: Trust;
  /** For reading a schema. A command takes no pause: there Node would wait for V8 to finish optimising the WASM. */
  run: Runner;
  /** Only in an editor. */
  assistance?: Assistance;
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
  resolved: (Resolved & { engine: Engine }) | undefined;
  #sources: EngineModule.Sources | undefined;

  constructor(
    reference: Reference,
    private readonly loader: Loader,
    context: SchemaContext,
  ) {
    let onDownload = () => {};
    const downloading = new Promise<void>((resolve) => {
      onDownload = resolve;
    });
    this.loaded = this.#load(reference, context, onDownload);
    this.loadedOrDownloading = Promise.race([this.loaded, downloading]);
  }

  async #load(
    { uri, inline, written, refusal }: Reference,
    context: SchemaContext,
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
      const sources = new engine.Sources(context, async () => {
        onDownload();
        wanted ??= context.isWanted?.(this);
        if ((await wanted) === false) throw new Error("its download was called off");
      });
      this.#sources = sources;
      const read = async (file: string) => {
        if (file !== uri || inline === undefined) return sources.read(file);
        return written ? engine.schemaFileAt(written, uri) : { schema: inline, location: uri };
      };
      this.resolved = { engine, ...(await engine.resolve(uri, read, context.run, this.loader)) };
    } catch (error) {
      this.failure = visible((error as Error).message);
    }
    this.isLoading = false;
  }

  async isStale(): Promise<boolean> {
    return !this.isLoading && ((await this.#sources?.areStale()) ?? false);
  }

  /** The text of one of its files that was downloaded. */
  downloadOf(location: string): string | undefined {
    return this.#sources?.downloads.get(location);
  }
}
