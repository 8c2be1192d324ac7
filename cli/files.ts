import { existsSync, lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { isMarkdown, kindOf } from "../core/endings.js";
import type { ProjectSettings } from "../service/index.js";
import { fileTrouble, passOver, UsageError } from "./command.js";
import { IgnoreRules, isSearched } from "./gitignore.js";
import { isIgnored, linkRefusal, projectOf } from "./links.js";
import type { Project } from "./project.js";
import { contains } from "./repository.js";

export const STDIN = "-";

/** A file to read, or standard input. */
export interface Input {
  path: string;
  /** The path that it goes by, in reports and for its ending. Only `--stdin-filepath` makes the two differ. */
  name: string;
  settings: ProjectSettings;
  /** It is known to be a regular file, and no link. */
  isRegular?: boolean;
}

/** The options of `check` and `fmt` that say what is read, and how. */
export const INPUT_OPTIONS = {
  lines: { type: "boolean" },
  "stdin-filepath": { type: "string" },
  "force-exclude": { type: "boolean" },
} as const;

interface Choices {
  lines?: boolean;
  "stdin-filepath"?: string;
  /** Leave out a file that the configuration keeps out of walks even though it is named, as a hook names every file that has changed. */
  "force-exclude"?: boolean;
  /** The command reads Markdown, so a walk takes it where the configuration says to. */
  markdown?: boolean;
}

/** The files that paths stand for, each once. A file that is named is taken, whatever its ending. */
export async function findFiles(
  paths: string[],
  project: Project,
  { lines, "stdin-filepath": stdinName, "force-exclude": forceExclude, markdown }: Choices = {},
): Promise<{ files: Input[]; exit: number }> {
  if (paths.length === 0 && process.stdin.isTTY) throw new UsageError("Name a file or folder, such as . for this one.");
  if (stdinName !== undefined && (stdinName === "" || (paths.length > 0 && !paths.includes(STDIN))))
    throw new UsageError("--stdin-filepath takes the path that standard input stands for. Name no other file.");
  const found = new Map<string, Input>();
  let exit = 0;

  /** `top` is the folder that was named. */
  const walk = async (folder: string, rules: IgnoreRules, top: string) => {
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (!isSearched(entry, rules, markdown && isMarkdown(entry.name))) continue;
      const subject = entry.isDirectory() ? path + sep : path;
      const settings = await project.settingsOf(subject);
      if (isLeftOut(subject, settings)) continue;
      if (entry.isFile()) add({ path, name: path, isRegular: true, settings });
      else if (entry.isDirectory()) await reading(path, () => walk(path, rules.inside(entry.name), top));
      else if (entry.isSymbolicLink()) await reading(path, () => follow(path, top));
      else passOver(path, "it is not a regular file");
    }
  };
  const add = (input: Input, place = input.path) => found.set(resolve(place), input);
  const follow = async (link: string, top: string) => {
    // Emacs locks a file with a link that leads nowhere.
    if (!existsSync(link) || statSync(link).isDirectory()) return;
    const target = await linkedFile(link, top, project);
    if ("refusal" in target) return passOver(link, target.refusal);
    const { path, settings } = target;
    // A file whose ending says nothing is read by that of its link.
    if (kindOf(path) || isMarkdown(path)) add({ path, name: path, isRegular: true, settings });
    else add({ path: link, name: link, settings }, path);
  };
  const take = async (path: string) => {
    const isRegular = lstatSync(path).isFile();
    if (!isRegular && statSync(path).isDirectory()) await walk(path, IgnoreRules.of(path), path);
    else add({ path, name: path, isRegular, settings: await project.settingsOf(path) });
  };
  const reading = (path: string, work: () => Promise<void>) =>
    work().catch((error) => {
      exit = fileTrouble("read", path, error);
    });

  let skipped = false;
  for (const path of paths.length > 0 ? paths : [STDIN]) {
    if (path === STDIN) found.set(path, await standardInput(project, stdinName, lines));
    else if (forceExclude && (await isExcluded(project, path))) skipped = true;
    else await reading(path, () => take(path));
  }
  if (found.size === 0 && exit === 0 && !skipped)
    process.stderr.write("duper: No file was read: found no .duper or .duperl file that is not ignored or excluded.\n");
  return { files: [...found.values()], exit };
}

/** Where a link that the walk of `top` has met really leads, if the walk may take the file there. */
async function linkedFile(
  link: string,
  top: string,
  project: Project,
): Promise<Pick<Input, "path" | "settings"> | { refusal: string }> {
  const target = realpathSync(link);
  const [realTop, root] = [realpathSync(top), projectOf(top, [process.cwd()])];
  const refusal = linkRefusal(target, root);
  if (refusal) return { refusal };
  // Spelt as the walk spells it, so that it is taken once.
  const isBelow = contains(realTop, target);
  const path = isBelow ? join(top, relative(realTop, target)) : relative(".", target);
  const start = isBelow ? realTop : root;
  if (isIgnored(target, start)) return { refusal: "it links to an ignored file" };
  if (await isExcluded(project, target, start)) return { refusal: "it links to an excluded file" };
  return { path, settings: await project.settingsOf(path) };
}

/** With no name, it counts as a file in the working folder, but one that is never excluded and has no schema. */
export async function standardInput(project: Project, name?: string, lines = false): Promise<Input> {
  const settings = await project.settingsOf(name ?? `stdin.duper${lines ? "l" : ""}`);
  if (name !== undefined) return { path: STDIN, name, settings };
  return { path: STDIN, name: STDIN, settings: { ...settings, excluded: false, association: undefined } };
}

const isLeftOut = (path: string, { excluded, markdown }: ProjectSettings) =>
  excluded || (!markdown && isMarkdown(path));

/** As a walk of `top` would find, which never reads the configuration inside an excluded folder. */
async function isExcluded(project: Project, path: string, top = process.cwd()): Promise<boolean> {
  const folder = dirname(resolve(path));
  const isBelow = folder !== top && contains(top, folder);
  if (isBelow && (await isExcluded(project, folder + sep, top))) return true;
  return isLeftOut(path, await project.settingsOf(path));
}

/** Standard input, or a pipe or device such as /dev/stdin, which cannot be rewritten in place. */
export function isStream({ path, isRegular }: Pick<Input, "path" | "isRegular">): boolean {
  return !isRegular && (path === STDIN || statSync(path, { throwIfNoEntry: false })?.isFile() === false);
}
