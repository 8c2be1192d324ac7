import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { IgnoreRules, isSearched } from "./gitignore.js";

/** Larger files are data or logs, which a search at every keystroke cannot afford. */
const MAX_BYTES = 1_000_000;

type Files = AsyncIterable<{ uri: string; text: string }>;

/** For the server's workspace symbols. It follows no link, and passes over whatever it cannot read. */
export async function* readFolder(uri: string): Files {
  try {
    const folder = fileURLToPath(uri);
    yield* filesIn(folder, IgnoreRules.of(folder));
  } catch {
    // The folder is gone, or is not on this machine.
  }
}

async function* filesIn(folder: string, rules: IgnoreRules): Files {
  for (const entry of await readdir(folder, { withFileTypes: true })) {
    if (!isSearched(entry, rules)) continue;
    const path = join(folder, entry.name);
    try {
      if (entry.isDirectory()) yield* filesIn(path, rules.inside(entry.name));
      else if (entry.isFile() && (await stat(path)).size <= MAX_BYTES)
        yield { uri: pathToFileURL(path).href, text: (await readFile(path, "utf8")).replace(/^\uFEFF/, "") };
    } catch {
      // The other entries are still searched.
    }
  }
}
