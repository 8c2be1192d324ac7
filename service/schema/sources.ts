import type { Runner } from "../budget/steps.js";
import type { DuperParser } from "../syntax/parser.js";
import { checkTrust, download, Gone } from "./download.js";
import { isRemote, type SchemaHost, type Trust } from "./shared/host.js";
import { parseSchemaFile, type SchemaFile } from "./shared/schema-file.js";

const TIMEOUT_SECONDS = 10;
/** With a cached copy at hand, a slow host is not worth the wait. */
const TIMEOUT_SECONDS_IF_CACHED = 3;
const DOWNLOAD_LIFE_MS = 3_600_000;
const RETRY_MS = 60_000;

/** Reads the files of one schema, and remembers enough to tell when any of them has changed. */
export class Sources {
  readonly #stamps = new Map<string, string>();
  /** The text of each, by its address. */
  readonly downloads = new Map<string, string>();
  #expiry = Number.POSITIVE_INFINITY;

  constructor(
    private readonly context: { host: SchemaHost; parser: DuperParser; trust: Trust; run: Runner },
    private readonly beforeDownload: () => Promise<void>,
  ) {}

  async read(uri: string): Promise<SchemaFile> {
    if (isRemote(uri)) {
      const file = await this.#readRemote(uri);
      this.downloads.set(file.location, file.written?.analysis.text ?? "");
      return file;
    }
    this.#stamps.set(uri, await this.context.host.stamp(uri));
    return this.#parse(decode(await this.context.host.read(uri)), uri);
  }

  async areStale(): Promise<boolean> {
    for (const [uri, stamp] of this.#stamps) if ((await this.context.host.stamp(uri)) !== stamp) return true;
    return Date.now() > this.#expiry;
  }

  async #parse(text: string, location: string): Promise<SchemaFile> {
    return this.context.run(parseSchemaFile(this.context.parser, text, location));
  }

  /** The network comes first, so that the cache never makes a schema stale. */
  async #readRemote(uri: string): Promise<SchemaFile> {
    const url = new URL(uri);
    checkTrust(url, this.context.trust);
    await this.beforeDownload();
    const cached = await this.context.host.cache?.read(uri);
    try {
      const fresh = await download(
        url,
        this.context.host,
        this.context.trust,
        cached ? TIMEOUT_SECONDS_IF_CACHED : TIMEOUT_SECONDS,
      );
      const text = decode(fresh.bytes);
      const file = await this.#parse(text, fresh.url);
      await this.context.host.cache?.write(uri, JSON.stringify({ text, location: fresh.url }));
      this.#expiry = Math.min(this.#expiry, Date.now() + DOWNLOAD_LIFE_MS);
      return file;
    } catch (error) {
      // A refusal, a time-out or a login page says nothing of the schema.
      const standIn = !(error instanceof Gone) && cached;
      this.#expiry = Math.min(this.#expiry, Date.now() + (standIn ? DOWNLOAD_LIFE_MS : RETRY_MS));
      if (!standIn) throw error;
      // Version 0.1.0 kept the parsed `schema`, and not its `text`.
      const { schema, text = JSON.stringify(schema), location } = JSON.parse(standIn);
      return this.#parse(text, location);
    }
  }
}

/** Drops a byte-order mark, after taking the encoding from it. */
function decode(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is not UTF-8");
  }
}
