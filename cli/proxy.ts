// Node's own `fetch` takes no notice of HTTPS_PROXY, HTTP_PROXY and NO_PROXY.
import { get as getPlain, type IncomingMessage } from "node:http";
import { get as getSecure } from "node:https";
import { Readable } from "node:stream";
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import { urlToHttpOptions } from "node:url";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { getProxyForUrl } from "proxy-from-env";

/** Undefined if the environment names no HTTP proxy for the address. */
export async function fetchByProxy(url: URL, signal: AbortSignal): Promise<Response | undefined> {
  // Like curl, take a proxy with no scheme for a plain one.
  const named = getProxyForUrl(url.href);
  const hasScheme = Object.values(process.env).includes(named);
  const proxy = hasScheme ? named : named.replace(/^https:/, "http:");
  if (!/^https?:/i.test(proxy)) return undefined;
  const [get, Agent] = url.protocol === "https:" ? [getSecure, HttpsProxyAgent] : [getPlain, HttpProxyAgent];
  const options = {
    agent: new Agent(proxy, { signal }),
    signal,
    // Through a tunnel, the certificate of a host with only an IP address would be held against "localhost".
    checkServerIdentity: (_: string, certificate: PeerCertificate) =>
      checkServerIdentity(urlToHttpOptions(url).hostname ?? "", certificate),
  };
  const message = await new Promise<IncomingMessage>((resolve, reject) =>
    get(url, options, resolve).on("error", reject),
  );
  const { location } = message.headers;
  return new Response(Readable.toWeb(message) as ReadableStream, {
    status: message.statusCode,
    headers: location ? { location } : {},
  });
}
