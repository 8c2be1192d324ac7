// One request by Node's `http` and `https` modules. Unlike `fetch` they take a proxy's agent, and inside VS Code they
// follow its proxy settings and the system's certificates.
import { get as getPlain, type IncomingMessage } from "node:http";
import { get as getSecure, type RequestOptions } from "node:https";
import { pipeline, Readable, type Transform } from "node:stream";
import { createBrotliDecompress, createUnzip } from "node:zlib";

const DECODERS = new Map<string | undefined, () => Transform>([
  ["gzip", createUnzip],
  ["x-gzip", createUnzip],
  ["deflate", createUnzip],
  ["br", createBrotliDecompress],
]);
/** All that a download reads. */
const HEADERS = ["location", "etag", "cache-control", "age"];
const WITHOUT_BODY = [204, 205, 304];

/** Follows no redirect. */
export async function get(url: URL, options: RequestOptions): Promise<Response> {
  const message = await new Promise<IncomingMessage>((resolve, reject) =>
    (url.protocol === "https:" ? getSecure : getPlain)(url, options, resolve).on("error", reject),
  );
  const { statusCode: status = 0 } = message;
  const headers = HEADERS.flatMap((name): [string, string][] =>
    message.headers[name] ? [[name, String(message.headers[name])]] : [],
  );
  if (WITHOUT_BODY.includes(status)) {
    message.destroy();
    return new Response(null, { status, headers });
  }
  const decoder = DECODERS.get(message.headers["content-encoding"]?.toLowerCase())?.();
  // An error in either stream ends the decoder, and so reaches whoever reads the body.
  const body = decoder ? pipeline(message, decoder, () => {}) : message;
  return new Response(Readable.toWeb(body) as ReadableStream, { status, headers });
}
