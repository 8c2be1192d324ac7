// Downloads through an editor that offers to make them, since only it may know the user's proxy and certificates.
import { CancellationTokenSource, type Connection } from "vscode-languageserver";
import { type DownloadParams, type DownloadResult, MAX_SCHEMA_BYTES, type SchemaHost } from "../../service/index.js";

export function withClientDownloads(host: SchemaHost, connection: Connection, isOffered: () => boolean): SchemaHost {
  return {
    ...host,
    async fetchByProxy(url, headers, signal) {
      if (!isOffered()) return host.fetchByProxy?.(url, headers, signal);
      const cancellation = new CancellationTokenSource();
      const params: DownloadParams = { url: url.href, headers, maxBytes: MAX_SCHEMA_BYTES };
      const result = await new Promise<DownloadResult>((resolve, reject) => {
        // The time limit holds even if the editor never answers.
        signal.addEventListener("abort", () => {
          cancellation.cancel();
          reject(signal.reason);
        });
        connection.sendRequest<DownloadResult>("duper/download", params, cancellation.token).then(resolve, reject);
      });
      if ("failure" in result) throw Object.assign(new Error("The download failed."), { code: result.failure });
      const body = result.base64 ? Uint8Array.from(atob(result.base64), (byte) => byte.charCodeAt(0)) : null;
      return new Response(body, result);
    },
  };
}
