// A state as a URL's fragment, which a browser never sends to a host: `#1.`, then deflated JSON in Base64.
import { asState, type State } from "./state.js";

const PREFIX = "#1.";
/** Of the JSON. A short link could otherwise inflate to gigabytes. */
const MAX_BYTES = 200_000;
export const LIMIT = `${MAX_BYTES / 1000} kB`;

/** Undefined if the state is over the limit. */
export async function fragmentOf(state: State): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(state)]);
  if (json.size > MAX_BYTES) return undefined;
  const deflated = await new Response(json.stream().pipeThrough(new CompressionStream("deflate-raw"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(deflated), (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function stateOf(fragment: string): Promise<State | "too large" | "damaged"> {
  if (!fragment.startsWith(PREFIX)) return "damaged";
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const deflated = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
    const reader = deflated.stream().pipeThrough(new DecompressionStream("deflate-raw")).getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    let size = 0;
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      size += chunk.value.length;
      if (size > MAX_BYTES) return "too large";
      chunks.push(chunk.value);
    }
    return asState(JSON.parse(await new Blob(chunks).text())) ?? "damaged";
  } catch {
    return "damaged";
  }
}
