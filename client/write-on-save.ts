import { type Disposable, languages, RelativePattern, type TextDocument, type Uri, workspace } from "vscode";
import { convert, describe } from "./convert.js";
import type { Server } from "./server.js";
import { warn } from "./warn.js";

const ENDING = /\.duper(l?)$/i;

/** Where the settings want a document's JSON, if anywhere. */
function jsonFileOf(document: TextDocument): Uri | undefined {
  const { uri } = document;
  const globs = workspace.getConfiguration("duper", uri).get("writeJsonOnSave");
  if (!ENDING.test(uri.path) || !Array.isArray(globs)) return undefined;
  const folder = workspace.getWorkspaceFolder(uri);
  const filters = globs
    .filter((glob) => typeof glob === "string" && glob !== "")
    .map((glob) => ({ pattern: folder ? new RelativePattern(folder, glob.replace(/^\.\//, "")) : glob }));
  const path = uri.path.replace(ENDING, (_, lines) => (lines ? ".jsonl" : ".json"));
  return languages.match(filters, document) > 0 ? uri.with({ path }) : undefined;
}

/** An unchanged file is not touched, so that nothing that watches it runs again. */
async function writeIfChanged(uri: Uri, text: string): Promise<void> {
  const bytes = new TextEncoder().encode(text);
  const old = await workspace.fs.readFile(uri).then(
    (found) => found,
    () => undefined,
  );
  if (old?.length !== bytes.length || old.some((byte, at) => byte !== bytes[at]))
    await workspace.fs.writeFile(uri, bytes);
}

export function writeJsonOnSave(server: Server): Disposable {
  // Writes take turns, so that the last save wins.
  let lastWrite: Promise<unknown> = Promise.resolve();
  return workspace.onDidSaveTextDocument((document) => {
    const target = jsonFileOf(document);
    if (!target) return;
    const tell = (reason: string) => warn(`${workspace.asRelativePath(target)} was not written. ${reason}`);
    const earlier = lastWrite;
    const written = convert(server, document, "json")
      .then(async (result) => {
        await earlier;
        return result.text === null ? tell(describe(result)) : writeIfChanged(target, result.text);
      })
      .catch((error) => tell(error instanceof Error ? error.message : String(error)));
    lastWrite = earlier.then(() => written);
  });
}
