import type { Runner } from "../budget/steps.js";
import type { DuperParser } from "../syntax/parser.js";
import { type Cached, isFresh, readCached } from "./cached.js";
import { checkTrust, download, Gone } from "./download.js";
import { isRemote, type SchemaHost, type Trust } from "./shared/host.js";
import { parseSchemaFile, type SchemaFile } from "./shared/schema-file.js";

/** The longest that a download is used without asking its host again. */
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

  /** The network comes first, unless the host has said for how long the cached copy holds. */
  async #readRemote(uri: string): Promise<SchemaFile> {
    const { host, trust } = this.context;
    const url = new URL(uri);
    checkTrust(url, trust);
    await this.beforeDownload();
    const cached = readCached(await host.cache?.read(uri));
    this.#expireIn(DOWNLOAD_LIFE_MS);
    if (cached && isFresh(cached)) return this.#parse(cached.text, cached.location);
    try {
      const { bytes, url: location, etag, life } = await download(url, host, trust, cached);
      const text = bytes ? decode(bytes) : (cached as Cached).text;
      const file = await this.#parse(text, location);
      const copy: Cached = { text, location, etag, checked: Date.now(), life: Math.min(life, DOWNLOAD_LIFE_MS) };
      await host.cache?.write(uri, JSON.stringify(copy));
      return file;
    } catch (error) {
      // A refusal, a time-out or a login page says nothing of the schema.
      if (cached && !(error instanceof Gone)) return this.#parse(cached.text, cached.location);
      this.#expireIn(RETRY_MS);
      throw error;
    }
  }

  #expireIn(milliseconds: number): void {
    this.#expiry = Math.min(this.#expiry, Date.now() + milliseconds);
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
