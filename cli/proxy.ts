// Node's own `fetch` takes no notice of HTTPS_PROXY, HTTP_PROXY and NO_PROXY.
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import { urlToHttpOptions } from "node:url";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { getProxyForUrl } from "proxy-from-env";
import { get } from "./http.js";

/** Undefined if the environment names no HTTP proxy for the address. */
export async function fetchByProxy(
  url: URL,
  headers: Record<string, string>,
  signal: AbortSignal,
): Promise<Response | undefined> {
  // Like curl, take a proxy with no scheme for a plain one.
  const named = getProxyForUrl(url.href);
  const hasScheme = Object.values(process.env).includes(named);
  const proxy = hasScheme ? named : named.replace(/^https:/, "http:");
  if (!/^https?:/i.test(proxy)) return undefined;
  const Agent = url.protocol === "https:" ? HttpsProxyAgent : HttpProxyAgent;
  return get(url, {
    agent: new Agent(proxy, { signal }),
    headers,
    signal,
    // Through a tunnel, the certificate of a host with only an IP address would be held against "localhost".
    checkServerIdentity: (_: string, certificate: PeerCertificate) =>
      checkServerIdentity(urlToHttpOptions(url).hostname ?? "", certificate),
  });
}
