import type { Cached } from "./cached.js";
import { isRemote, MAX_SCHEMA_BYTES, type SchemaHost, TOO_LARGE, type Trust } from "./shared/host.js";

const MAX_REDIRECTS = 5;
const TIMEOUT_SECONDS = 10;
/** With a cached copy at hand, a slow host is not worth the wait. */
const TIMEOUT_SECONDS_IF_CACHED = 3;
const PERMANENT_REDIRECTS = [301, 308];

export interface Download {
  /** Undefined if the host says that the cached copy is still right. */
  bytes: Uint8Array | undefined;
  /** After any redirects. */
  url: string;
  etag: string | undefined;
  /** For how many milliseconds the host allows it to be used without asking again. */
  life: number;
}

/** The host says that there is no such schema. For any other failure, a cached copy can stand in. */
export class Gone extends Error {}

/** Throws unless the address's host is on the list: by name, by name and port, or under a `*.` pattern. */
export function checkTrust(url: URL, trust: Trust): void {
  const matches = (pattern: string) =>
    pattern === "*" ||
    pattern === url.host ||
    pattern === url.hostname ||
    (pattern.startsWith("*.") && url.hostname.endsWith(pattern.slice(1)));
  if (trust.hosts.some((pattern) => matches(pattern.toLowerCase()))) return;
  throw new Error(`${url.host} is not a trusted host. ${trust.advice(url.host)}`);
}

/** Where an answer that is no success leads. Throws if that is nowhere. */
function redirectOf({ status, type, headers }: Response, from: URL): URL {
  if (type === "opaqueredirect") throw new Error("it redirects, and a browser hides where to. Use the final address");
  if (status === 404 || status === 410) throw new Gone(`the server answered ${status}`);
  const location = status >= 300 && status < 400 && headers.get("location");
  if (!location) throw new Error(`the server answered ${status}`);
  const url = new URL(location, from);
  if (!isRemote(url.href)) throw new Error("it redirects to something other than HTTP");
  return url;
}

/** Follows redirects itself, so that each host is checked before it is contacted. */
export async function download(
  address: URL,
  host: SchemaHost,
  trust: Trust,
  cached: Cached | undefined,
): Promise<Download> {
  if (!trust.downloads) throw new Error("nothing is downloaded in a workspace that is not trusted");
  const seconds = cached ? TIMEOUT_SECONDS_IF_CACHED : TIMEOUT_SECONDS;
  const signal = AbortSignal.timeout(seconds * 1000);
  const unreachable = (error: { cause?: unknown }, who = "the host"): never => {
    const cause = (error.cause as { code?: string } | undefined)?.code;
    const code = cause ? ` (${cause})` : "";
    throw new Error(
      signal.aborted ? `there was no answer within ${seconds} seconds` : `${who} cannot be reached${code}`,
    );
  };
  let url = address;
  let life = Infinity;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    checkTrust(url, trust);
    const known = cached?.location === url.href ? cached.etag : undefined;
    const sent: Record<string, string> = known ? { "if-none-match": known } : {};
    const response =
      (await host
        .fetchByProxy?.(url, sent, signal)
        .catch((cause) => unreachable({ cause }, "the proxy or the host"))) ??
      (await fetch(url, { headers: sent, redirect: "manual", signal, credentials: "omit" }).catch(unreachable));
    life = Math.min(life, lifeOf(response));
    const etag = response.headers.get("etag") ?? undefined;
    if (known && response.status === 304) return { bytes: undefined, url: url.href, etag: etag ?? known, life };
    if (response.ok) return { bytes: await readCapped(response, unreachable), url: url.href, etag, life };
    await response.body?.cancel().catch(unreachable);
    url = redirectOf(response, url);
  }
  throw new Error(`it redirects more than ${MAX_REDIRECTS} times`);
}

function lifeOf({ status, headers }: Response): number {
  const control = headers.get("cache-control");
  if (control === null) return PERMANENT_REDIRECTS.includes(status) ? Infinity : 0;
  const maxAge = /no-cache|no-store/i.test(control) ? 0 : Number(/(?<![\w-])max-age="?(\d+)/i.exec(control)?.[1] ?? 0);
  return Math.max(0, maxAge - (Number(headers.get("age")) || 0)) * 1000;
}

async function readCapped({ body }: Response, unreachable: (error: Error) => never): Promise<Uint8Array> {
  const reader = body?.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; ; ) {
    const chunk = (await reader?.read().catch(unreachable))?.value;
    if (!chunk) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    size += chunk.length;
    if (size > MAX_SCHEMA_BYTES) {
      await reader?.cancel();
      throw new Error(TOO_LARGE);
    }
    chunks.push(chunk);
  }
}
