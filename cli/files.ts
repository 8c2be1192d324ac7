import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileTrouble, UsageError } from "./command.js";
import { IgnoreRules } from "./gitignore.js";

export const STDIN = "-";

/** The files that paths stand for, each once. A file that is named is always taken, whatever its ending. */
export function findFiles(paths: string[]): { files: string[]; exit: number } {
  if (paths.length === 0 && process.stdin.isTTY) throw new UsageError("Name a file or folder, such as . for this one.");
  const found = new Map<string, string>();
  let exit = 0;

  const walk = (folder: string, rules: IgnoreRules) => {
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      const wanted = entry.isDirectory()
        ? !/^(?:\.git|node_modules)$/.test(entry.name)
        : /\.duperl?$/i.test(entry.name);
      if (wanted && !rules.ignores(entry.name, entry.isDirectory()))
        take(path, () => rules.inside(entry.name), entry.isSymbolicLink());
    }
  };
  const take = (path: string, rules: () => IgnoreRules, link: boolean) => {
    try {
      if (!statSync(path).isDirectory()) found.set(resolve(path), path);
      else if (!link) walk(path, rules());
    } catch (error) {
      // Emacs locks a file with a link that leads nowhere.
      if (link && !existsSync(path)) return;
      exit = fileTrouble("read", path, error);
    }
  };

  for (const path of paths.length > 0 ? paths : [STDIN]) {
    if (path === STDIN) found.set(path, path);
    else take(path, () => IgnoreRules.of(path), false);
  }
  if (found.size === 0 && exit === 0)
    process.stderr.write("duper: No file was read: found no .duper or .duperl file that is not ignored.\n");
  return { files: [...found.values()], exit };
}

/** Standard input, or a pipe or device such as /dev/stdin, which cannot be rewritten in place. */
export function isStream(path: string): boolean {
  return path === STDIN || statSync(path, { throwIfNoEntry: false })?.isFile() === false;
}
