import { claimOf, holdsLines } from "../../core/endings.js";
import { inSlices, isSameFile, type SchemaHost, type Service, turns, type WorkspaceFile } from "../../service/index.js";
import type { Disk, WalkOptions } from "./disk.js";
import type { OpenDocument } from "./open-document.js";

/** Reads the Duper files in a folder. A browser has no way to. */
export type ReadFolder = (uri: string) => AsyncIterable<{ uri: string; text: string }>;

/** Editors differ in what they escape, and in the case of a drive's letter. */
const comparable = (uri: string) =>
  uri
    .replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
    .replace(/^file:\/\/\/\w:/, (drive) => drive.toLowerCase());

/** The open documents, then the folders' other files. Those are read afresh each time, so nothing goes stale. */
export async function* workspaceFiles(
  { service, readFolder }: { service: Service; readFolder?: ReadFolder },
  documents: OpenDocument[],
  folders: string[],
  isWanted: () => boolean,
): AsyncIterable<WorkspaceFile> {
  const seen = new Set(documents.map(({ uri }) => comparable(uri)));
  for (const document of documents) {
    const analysis = await document.analysis();
    // Only a pause lets a cancellation be read.
    await turns(1);
    if (!isWanted()) return;
    if (analysis) yield { uri: document.uri, analysis };
  }
  for (const folder of folders) {
    for await (const { uri, text } of readFolder?.(folder) ?? []) {
      if (!isWanted()) return;
      if (seen.has(comparable(uri))) continue;
      seen.add(comparable(uri));
      const document = service.open(text, holdsLines(uri), claimOf(uri));
      const analysis = await inSlices(document.analyse(), isWanted).finally(() => document.dispose());
      if (analysis) yield { uri, analysis };
    }
  }
}

export async function textOf(uri: string, open: OpenDocument[], files: SchemaHost): Promise<string | undefined> {
  const document = open.find((one) => isSameFile(one.uri, uri));
  try {
    return document?.text ?? new TextDecoder("utf-8", { fatal: true }).decode(await files.read(uri));
  } catch {
    return undefined;
  }
}

interface Search {
  folder: string;
  settingsOf: WalkOptions["settingsOf"];
  onGap: WalkOptions["onUnreadable"];
}

/** A link that a walk passes over is none of the project's files, and so no gap. */
export async function* filesIn(
  disk: Disk | undefined,
  workspaceFolders: string[],
  { folder, settingsOf, onGap }: Search,
) {
  if (!disk || !folder.startsWith("file:")) return onGap(folder, "its files are not on this machine's disk");
  const options = { settingsOf, workspaceFolders, onPassedOver() {}, onUnreadable: onGap };
  for await (const { uri } of disk.filesIn(folder, { ...options, markdown: "always" })) yield uri;
}
