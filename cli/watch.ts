import { type FSWatcher, watch } from "node:fs";
import { sep } from "node:path";

/** Linux has a limit on watches for each user, which other programs need too. */
const MAX_WATCHED = 2000;
/** A folder, or a file that may bear on a project's diagnostics. */
const MATTERS = /(?:^|[\\/])[^.]*$|\.(?:duperl?|md|markdown|mdx|qmd|jsonc?|gitignore)$/i;
const NEVER = /(?:^|[\\/])(?:\.git|node_modules)(?:[\\/]|$)/;
/** There, one watch covers a whole tree. On Windows, a watch also keeps its folder from being renamed. */
const WATCHES_TREES = process.platform === "win32" || process.platform === "darwin";

/** Makes a function that watches just the folders that it was last given. One that cannot be watched is passed over. */
export function folderWatcher() {
  const watchers = new Map<string, FSWatcher>();
  const drop = (folder: string) => {
    watchers.get(folder)?.close();
    watchers.delete(folder);
  };
  return (folders: string[], onChange: () => void): void => {
    const tops: string[] = [];
    for (const folder of WATCHES_TREES ? folders : [])
      if (!tops.some((top) => folder.startsWith(top))) tops.push(folder);
    const wanted = new Set(WATCHES_TREES ? tops : folders.slice(0, MAX_WATCHED));
    for (const folder of watchers.keys()) if (!wanted.has(folder)) drop(folder);
    for (const folder of wanted) {
      if (watchers.has(folder)) continue;
      try {
        const watcher = watch(folder, { persistent: false, recursive: WATCHES_TREES }, (event, name) => {
          // A folder that is removed and made again, as by a branch switch, needs a new watch.
          if (event === "rename" && name) drop(folder + name + sep);
          if (!name || (MATTERS.test(name) && !NEVER.test(name)) || event === "rename") onChange();
        });
        watchers.set(
          folder,
          watcher.on("error", () => drop(folder)),
        );
      } catch {
        // The next sweep that is due anyway sees its changes.
      }
    }
  };
}
