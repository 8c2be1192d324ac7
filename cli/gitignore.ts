import { type Dirent, lstatSync, readFileSync, realpathSync } from "node:fs";
import { join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { contains, gitFolder, isRepositoryRoot, repositoryRoot } from "./repository.js";

interface IgnoreFile {
  patterns: Ignore;
  /** The folders on the way from the one that the patterns start at. */
  route: string[];
}

const noPatterns = () => ignore({ ignorecase: false });

function readIgnoreFile(path: string): IgnoreFile[] {
  // Git follows no link here.
  if (!lstatSync(path, { throwIfNoEntry: false })?.isFile()) return [];
  return [{ patterns: noPatterns().add(readFileSync(path, "utf8")), route: [] }];
}

/** What git ignores among the entries of one folder. */
export class IgnoreRules {
  /** The one that prevails comes first. */
  readonly #files: IgnoreFile[];

  private constructor(
    private readonly folder: string,
    inherited: IgnoreFile[] = [],
  ) {
    const outer = isRepositoryRoot(folder) ? readIgnoreFile(join(gitFolder(folder), "info", "exclude")) : inherited;
    this.#files = [...readIgnoreFile(join(folder, ".gitignore")), ...outer];
  }

  /** For a folder that the user names. Rules count from the repository's root, or else from the working folder. */
  static of(named: string): IgnoreRules {
    const folder = realpathSync(named);
    const top = repositoryRoot(folder) ?? (contains(process.cwd(), folder) ? process.cwd() : folder);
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
    // `ignore` drops all below a folder that its own patterns match, but another file may have brought that back.
    const inherited = this.#files.map(({ patterns, route }) => ({
      patterns: noPatterns()
        .add(patterns)
        .add(`!/${"*/".repeat(route.length + 1)}`),
      route: [...route, name],
    }));
    return new IgnoreRules(join(this.folder, name), inherited);
  }

  ignores(name: string, isFolder: boolean): boolean {
    for (const { patterns, route } of this.#files) {
      const { ignored, unignored } = patterns.test([...route, name].join("/") + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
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
