import { isError } from "../../core/diagnostic.js";
import { analyse } from "../analysis/document.js";
import { isRecord } from "../config/settings.js";
import type { DuperParser } from "../syntax/parser.js";
import { checkTrust, download, Unreachable } from "./download.js";
import { isRemote, type SchemaHost, type Trust } from "./host.js";
import { jsonValue } from "./json-tree.js";

const TIMEOUT_SECONDS = 10;
/** With a cached copy at hand, a slow host is not worth the wait. */
const TIMEOUT_SECONDS_IF_CACHED = 3;
const DOWNLOAD_LIFE_MS = 3_600_000;
const RETRY_MS = 60_000;

export interface SchemaFile {
  schema: unknown;
  /** Where it was found, after any redirects. */
  location: string;
}

/** Reads the files of one schema, and remembers enough to tell when any of them has changed. */
export class Sources {
  readonly #stamps = new Map<string, string>();
  #expiry = Number.POSITIVE_INFINITY;

  constructor(
    private readonly host: SchemaHost,
    private readonly parser: DuperParser,
    private readonly trust: Trust,
    private readonly beforeDownload: () => Promise<void>,
  ) {}

  async read(uri: string): Promise<SchemaFile> {
    if (isRemote(uri)) return this.#readRemote(uri);
    this.#stamps.set(uri, await this.host.stamp(uri));
    return { schema: this.#parse(await this.host.read(uri)), location: uri };
  }

  async areStale(): Promise<boolean> {
    for (const [uri, stamp] of this.#stamps) if ((await this.host.stamp(uri)) !== stamp) return true;
    return Date.now() > this.#expiry;
  }

  /** The network comes first, so that the cache never makes a schema stale. */
  async #readRemote(uri: string): Promise<SchemaFile> {
    const url = new URL(uri);
    checkTrust(url, this.trust);
    await this.beforeDownload();
    const cached = await this.host.cache?.read(uri);
    try {
      const fresh = await download(url, this.trust, cached ? TIMEOUT_SECONDS_IF_CACHED : TIMEOUT_SECONDS);
      const file = { schema: this.#parse(fresh.bytes), location: fresh.url };
      await this.host.cache?.write(uri, JSON.stringify(file));
      this.#expiry = Math.min(this.#expiry, Date.now() + DOWNLOAD_LIFE_MS);
      return file;
    } catch (error) {
      const standIn = error instanceof Unreachable && cached;
      this.#expiry = Math.min(this.#expiry, Date.now() + (standIn ? DOWNLOAD_LIFE_MS : RETRY_MS));
      if (!standIn) throw error;
      return JSON.parse(standIn);
    }
  }

  #parse(bytes: Uint8Array): unknown {
    const schema = this.#parseText(decode(bytes));
    if (!isRecord(schema) && typeof schema !== "boolean") throw new Error("it holds no schema, which is an object");
    return schema;
  }

  #parseText(text: string): unknown {
    try {
      // Published schemas have duplicate keys and other things that JSON allows and Duper does not.
      return JSON.parse(text);
    } catch {
      const analysis = analyse(this.parser, text, false);
      const error = analysis.diagnostics.find(isError);
      if (error) throw new Error(`line ${analysis.positions.lineAt(error.start) + 1} has a mistake. ${error.message}`);
      return jsonValue(analysis);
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
