// The files that a folder stands for. The commands and the server walk alike, so that they agree.
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { isMarkdown, kindOf } from "../core/endings.js";
import type { ProjectSettings } from "../service/index.js";
import { IgnoreRules, isSearched } from "./gitignore.js";
import { isIgnored, linkRefusal, projectOf } from "./links.js";
import { contains, realPath } from "./repository.js";

export interface Found {
  path: string;
  settings: ProjectSettings;
  /** Set if `path` is a link, which is kept since the ending of this, its target, says nothing. */
  target?: string;
}

export interface Walker {
  /** A folder's path ends in a slash. */
  settingsOf(path: string): Promise<ProjectSettings>;
  /** Where there is no repository, these are the projects. */
  workingFolders: string[];
  markdown: "never" | "as configured" | "always";
  /** `reason` is in lower case. */
  onPassedOver(path: string, reason: string): void;
  onUnreadable(path: string, error: unknown): void;
}

/** By name. A file comes twice if a link leads to it too. */
export function filesIn(top: string, walker: Walker): AsyncIterable<Found> {
  async function* walk(folder: string, rulesOf: () => IgnoreRules): AsyncIterable<Found> {
    try {
      const rules = rulesOf();
      for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
        const path = join(folder, entry.name);
        if (!isSearched(entry, rules, walker.markdown !== "never" && isMarkdown(entry.name))) continue;
        const subject = entry.isDirectory() ? path + sep : path;
        const settings = await walker.settingsOf(subject);
        if (isLeftOut(subject, settings, walker)) continue;
        if (entry.isFile()) yield { path, settings };
        else if (entry.isDirectory()) yield* walk(path, () => rules.inside(entry.name));
        else if (entry.isSymbolicLink()) yield* follow(path, top, walker);
        else walker.onPassedOver(path, "it is not a regular file");
      }
    } catch (error) {
      walker.onUnreadable(folder, error);
    }
  }
  return walk(top, () => IgnoreRules.of(top));
}

async function* follow(link: string, top: string, walker: Walker): AsyncIterable<Found> {
  try {
    // Emacs locks a file with a link that leads nowhere.
    if (!existsSync(link) || statSync(link).isDirectory()) return;
    const target = await linkedFile(link, top, walker);
    if ("refusal" in target) return walker.onPassedOver(link, target.refusal);
    const { path, settings } = target;
    yield kindOf(path) || isMarkdown(path) ? target : { path: link, settings, target: path };
  } catch (error) {
    walker.onUnreadable(link, error);
  }
}

/** Where a link that the walk of `top` has met really leads, if the walk may take the file there. */
async function linkedFile(link: string, top: string, walker: Walker): Promise<Found | { refusal: string }> {
  const target = realPath(link);
  const [realTop, root] = [realPath(top), projectOf(top, walker.workingFolders)];
  const refusal = linkRefusal(target, root);
  if (refusal) return { refusal };
  // Spelt as the walk spells it, so that it is taken once.
  const isBelow = contains(realTop, target);
  const path = isBelow ? join(top, relative(realTop, target)) : relative(".", target);
  const start = isBelow ? realTop : root;
  if (isIgnored(target, start)) return { refusal: "it links to an ignored file" };
  if (await isExcluded(walker, target, start)) return { refusal: "it links to an excluded file" };
  return { path, settings: await walker.settingsOf(path) };
}

const isLeftOut = (path: string, { excluded, markdown }: ProjectSettings, walker: Walker) =>
  excluded || (!markdown && walker.markdown !== "always" && isMarkdown(path));

/** As a walk of `top` would find, which never reads the configuration inside an excluded folder. */
export async function isExcluded(walker: Walker, path: string, top: string): Promise<boolean> {
  const folder = dirname(resolve(path));
  const isBelow = folder !== top && contains(top, folder);
  if (isBelow && (await isExcluded(walker, folder + sep, top))) return true;
  return isLeftOut(path, await walker.settingsOf(path), walker);
}
