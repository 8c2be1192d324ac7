import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { inTrueCase } from "./letter-case.js";

export const isRepositoryRoot = (folder: string) => existsSync(join(folder, ".git"));

/** The root of the git repository that a folder, given by its absolute path, is in. */
export function repositoryRoot(folder: string): string | undefined {
  if (isRepositoryRoot(folder)) return folder;
  return dirname(folder) === folder ? undefined : repositoryRoot(dirname(folder));
}

const isFile = (path: string) => existsSync(path) && statSync(path).isFile();

/** Where a repository keeps `info/exclude`. In a submodule or linked worktree, `.git` is a file that leads there. */
export function gitFolder(root: string): string {
  let folder = join(root, ".git");
  if (isFile(folder)) folder = resolve(root, readFileSync(folder, "utf8").replace("gitdir:", "").trim());
  const common = join(folder, "commondir");
  return isFile(common) ? resolve(folder, readFileSync(common, "utf8").trim()) : folder;
}

export function contains(folder: string, path: string): boolean {
  const route = relative(folder, path);
  return !isAbsolute(route) && route.split(sep)[0] !== "..";
}

/** With no symlink in the part of it that exists, and in its true letter case. */
export function realPath(path: string): string {
  if (existsSync(path) || dirname(path) === path) return inTrueCase(realpathSync(path));
  return join(realPath(dirname(path)), basename(path));
}

/** A file's path as GitHub knows it: from the repository's root, with forward slashes. */
export function pathInRepository(file: string): string {
  const folder = realPath(dirname(file));
  // The working folder's repository comes first, as the file's own may be a submodule. A checkout may lack `.git`.
  const roots = [repositoryRoot(process.cwd()), repositoryRoot(folder), process.env.GITHUB_WORKSPACE];
  const root = roots.find((candidate) => candidate && contains(candidate, folder)) ?? ".";
  return relative(root, join(folder, basename(file))).replaceAll(sep, "/");
}
