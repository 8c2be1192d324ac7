import type { ConfigHost } from "../../config/resolver.js";

/** What schemas need from the world outside. Addresses are URIs. */
export interface SchemaHost extends ConfigHost {
  /** The names in a folder, those of folders with a slash at the end. None if it cannot be read. */
  list?(folder: string): Promise<string[]>;
  /** Follows no redirect. Undefined if the address needs no proxy; a browser sees to that itself. */
  fetchByProxy?(url: URL, headers: Record<string, string>, signal: AbortSignal): Promise<Response | undefined>;
  /** Downloads, kept for working offline. None throws. */
  cache?: {
    read(url: string): Promise<string | undefined>;
    write(url: string, text: string): Promise<void>;
    /** Writes a download to a file that an editor can show, and gives its address. */
    copy(url: string, text: string): Promise<string | undefined>;
  };
}

/** The request `duper/download`, which follows no redirect. */
export interface DownloadParams {
  url: string;
  headers: Record<string, string>;
  /** Once the body is longer, the rest may be left out. */
  maxBytes: number;
}

/** A `failure` is a code such as ECONNREFUSED, or "". */
export type DownloadResult = { status: number; headers: Record<string, string>; base64: string } | { failure: string };

/** Which schemas may be downloaded. */
export interface Trust {
  hosts: string[];
  /** False in a workspace that the user has not trusted. */
  downloads: boolean;
  /** Tells the user how to add a host. */
  advice(host: string): string;
}

export const MAX_SCHEMA_BYTES = 10_000_000;
export const TOO_LARGE = "it is over the limit of 10 MB";

export function isRemote(uri: string): boolean {
  return /^https?:/i.test(uri);
}
