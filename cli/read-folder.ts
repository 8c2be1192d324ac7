import { readFile, stat } from "node:fs/promises";
import { sep } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { NO_PROJECT } from "../service/index.js";
import { contains } from "./repository.js";
import { filesIn, type Walker } from "./walk.js";

/** Larger files are data or logs, which a search at every keystroke cannot afford. */
const MAX_BYTES = 1_000_000;

/** It takes the files that a configuration excludes too, and lets other requests in at each folder. */
const WALKER: Walker = {
  settingsOf: async (path) => (path.endsWith(sep) ? setImmediate(NO_PROJECT) : NO_PROJECT),
  workingFolders: [],
  markdown: "never",
  onPassedOver() {},
  onUnreadable() {},
};

/** For the server's workspace symbols. No link leads it out of the folder, and it passes over what it cannot read. */
export async function* readFolder(uri: string): AsyncIterable<{ uri: string; text: string }> {
  try {
    const folder = fileURLToPath(uri);
    for await (const { path, target } of filesIn(folder, WALKER)) {
      const text = !target && contains(folder, path) ? await smallText(path).catch(() => undefined) : undefined;
      if (text !== undefined) yield { uri: pathToFileURL(path).href, text };
    }
  } catch {
    // The folder is not on this machine.
  }
}

async function smallText(path: string): Promise<string | undefined> {
  if ((await stat(path)).size > MAX_BYTES) return undefined;
  return (await readFile(path, "utf8")).replace(/^\uFEFF/, "");
}
