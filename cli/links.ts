// A link arrives with a cloned repository, and may lead anywhere: to a secret that a report would print, or to a pipe.
import { lstatSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, extname, relative, sep } from "node:path";
import { IgnoreRules } from "./gitignore.js";
import { contains, realPath, repositoryRoot } from "./repository.js";

/** The real path of a folder's repository. Without one, of the outermost working folder that holds it, or its own. */
export function projectOf(folder: string, workingFolders: string[]): string {
  const real = realPath(folder);
  const around = workingFolders.map(realPath).filter((one) => contains(one, real));
  return repositoryRoot(real) ?? around.sort((a, b) => a.length - b.length)[0] ?? real;
}

/** Why a link is not followed to its real path, in lower case. Undefined if it may be. */
export function linkRefusal(target: string, project: string): string | undefined {
  // In CI, .git/config holds a token.
  const isInside = contains(project, target) && !/(?:^|[\\/])\.git(?:$|[\\/])/i.test(relative(project, target));
  if (!isInside) return "it links to a file outside the project";
  return statSync(target).isFile() ? undefined : "it links to something that is not a regular file";
}

/** Whether git ignores a file of the project, or a folder on the way to it. */
export function isIgnored(file: string, project: string): boolean {
  let rules = IgnoreRules.of(project);
  for (const name of relative(project, dirname(file)).split(sep).filter(Boolean)) {
    if (name === "node_modules" || rules.ignores(name, true)) return true;
    rules = rules.inside(name);
  }
  return rules.ignores(basename(file), false);
}

/** The same for a configuration or a schema, which need not be a link. */
export function readRefusal(path: string, workingFolders: string[]): string | undefined {
  // The links of a home folder are the user's own, as a manager of dotfiles makes them.
  if (!lstatSync(path).isSymbolicLink() || dirname(path) === homedir()) return undefined;
  const target = realPath(path);
  const project = projectOf(dirname(path), workingFolders);
  const refusal = linkRefusal(target, project);
  if (refusal) return refusal;
  // A package may bring a shared configuration, but .env is none.
  const isDisguised = extname(target) !== extname(path) && isIgnored(target, project);
  return isDisguised ? "it links to an ignored file of another kind" : undefined;
}
