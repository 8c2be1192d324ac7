import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { fileTrouble, UsageError } from "./command.js";

export const STDIN = "-";

interface Rules {
  folder: string;
  patterns: Ignore;
}

/** The files that paths stand for, each once. A file that is named is always taken, whatever its ending. */
export function findFiles(paths: string[]): { files: string[]; exit: number } {
  if (paths.length === 0 && process.stdin.isTTY) throw new UsageError("Name a file or folder, such as . for this one.");
  const found = new Map<string, string>();
  let exit = 0;

  const walk = (folder: string, inherited: Rules[]) => {
    const rules = [...inherited, ...rulesIn(resolve(folder))];
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      const wanted = entry.isDirectory() ? !/^(?:\.git|node_modules)$/.test(entry.name) : /\.duperl?$/.test(entry.name);
      if (wanted && !isIgnored(resolve(path), entry.isDirectory(), rules))
        take(path, () => rules, entry.isSymbolicLink());
    }
  };
  const take = (path: string, rules: () => Rules[], link: boolean) => {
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
    else take(path, () => rulesAbove(resolve(path)), false);
  }
  return { files: [...found.values()], exit };
}

function rulesIn(folder: string): Rules[] {
  const file = join(folder, ".gitignore");
  return existsSync(file) ? [{ folder, patterns: ignore({ ignorecase: false }).add(readFileSync(file, "utf8")) }] : [];
}

/** The rules of the folders above, up to the repository's root, or else the working folder. */
function rulesAbove(named: string): Rules[] {
  const above: string[] = [];
  let folder = named;
  for (; !existsSync(join(folder, ".git")) && dirname(folder) !== folder; folder = dirname(folder))
    above.unshift(dirname(folder));
  const top = existsSync(join(folder, ".git")) ? 0 : above.indexOf(process.cwd());
  const rules = top < 0 ? [] : above.slice(top).flatMap(rulesIn);
  // Whoever names an ignored folder wants it read.
  return isIgnored(named, true, rules) ? [] : rules;
}

function isIgnored(path: string, isFolder: boolean, rules: Rules[]): boolean {
  for (const { folder, patterns } of rules.toReversed()) {
    const { ignored, unignored } = patterns.test(relative(folder, path).replaceAll(sep, "/") + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Standard input, or a pipe or device such as /dev/stdin, which cannot be rewritten in place. */
export function isStream(path: string): boolean {
  return path === STDIN || statSync(path, { throwIfNoEntry: false })?.isFile() === false;
}
