import { type Dirent, lstatSync, readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
// The Prettier plugin's bundle has no global `process`.
import { cwd } from "node:process";
import { IgnoreFile } from "../service/index.js";
import { contains, gitFolder, isRepositoryRoot, realPath, repositoryRoot } from "./repository.js";

interface Patterns {
  file: IgnoreFile;
  /** The folders on the way from the one that the patterns start at, each with its slash. */
  route: string;
}

function readIgnoreFile(path: string): Patterns[] {
  // Git follows no link here.
  if (!lstatSync(path, { throwIfNoEntry: false })?.isFile()) return [];
  return [{ file: new IgnoreFile(readFileSync(path, "utf8")), route: "" }];
}

/** What git ignores among the entries of one folder. */
export class IgnoreRules {
  /** The one that prevails comes first. */
  readonly #files: Patterns[];

  private constructor(
    private readonly folder: string,
    inherited: Patterns[] = [],
  ) {
    const outer = isRepositoryRoot(folder) ? readIgnoreFile(join(gitFolder(folder), "info", "exclude")) : inherited;
    this.#files = [...readIgnoreFile(join(folder, ".gitignore")), ...outer];
  }

  /** For a folder that the user names. Rules count from the repository's root, or else from the working folder. */
  static of(named: string): IgnoreRules {
    const folder = realPath(named);
    const top = repositoryRoot(folder) ?? (contains(cwd(), folder) ? cwd() : folder);
    let rules = new IgnoreRules(top);
    for (const name of relative(top, folder).split(sep).filter(Boolean)) {
      // Whoever names an ignored folder wants it read.
      if (rules.ignores(name, true)) return new IgnoreRules(folder);
      rules = rules.inside(name);
    }
    return rules;
  }

  /** For a subfolder that is not ignored. */
  inside(name: string): IgnoreRules {
    const inherited = this.#files.map(({ file, route }) => ({ file, route: `${route}${name}/` }));
    return new IgnoreRules(join(this.folder, name), inherited);
  }

  ignores(name: string, isFolder: boolean): boolean {
    for (const { file, route } of this.#files) {
      const ignored = file.ignores(route + name, isFolder);
      if (ignored !== undefined) return ignored;
    }
    return false;
  }
}

/** Whether a search of a folder takes this entry: a Duper file, or a subfolder that may hold the user's. */
export function isSearched(entry: Dirent, rules: IgnoreRules, anyEnding = false): boolean {
  const { name } = entry;
  const wanted = entry.isDirectory() ? !/^(?:\.git|node_modules)$/.test(name) : anyEnding || /\.duperl?$/i.test(name);
  return wanted && !rules.ignores(name, entry.isDirectory());
}
