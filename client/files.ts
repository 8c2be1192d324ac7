import { FileType, Uri, workspace } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";

/** The server cannot read a virtual workspace, where schemas and configurations may be. */
export function serveFiles(client: BaseLanguageClient): void {
  // A plain array, since the reply may travel as JSON.
  client.onRequest("duper/readFile", async ({ uri }: { uri: string }) => [
    ...(await workspace.fs.readFile(Uri.parse(uri))),
  ]);
  client.onRequest("duper/listFolder", async ({ uri }: { uri: string }) =>
    (await workspace.fs.readDirectory(Uri.parse(uri))).map(([name, type]) =>
      type & FileType.Directory ? `${name}/` : name,
    ),
  );
  client.onRequest("duper/stampFile", async ({ uri }: { uri: string }) => {
    const { mtime, size } = await workspace.fs.stat(Uri.parse(uri));
    return `${mtime} ${size}`;
  });
}
