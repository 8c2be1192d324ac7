// Only the extension host has VS Code's proxy settings and the system's certificates, so it downloads for the server.
import type { CancellationToken } from "vscode";
import { get } from "../cli/http.js";
import type { DownloadParams, DownloadResult } from "../service/index.js";

/** The server has checked the host against the trusted ones, and does so again for a redirect. */
export async function download(
  { url, headers, maxBytes }: DownloadParams,
  token: CancellationToken,
): Promise<DownloadResult> {
  const controller = new AbortController();
  token.onCancellationRequested(() => controller.abort());
  try {
    const response = await get(new URL(url), { headers, signal: controller.signal });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > maxBytes) break;
    }
    const kept: Record<string, string> = {};
    response.headers.forEach((value, name) => {
      kept[name] = value;
    });
    return { status: response.status, headers: kept, base64: Buffer.concat(chunks).toString("base64") };
  } catch (error) {
    return { failure: (error as NodeJS.ErrnoException).code ?? "" };
  }
}
