import { existsSync, lstatSync, readdirSync, statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { isMarkdown } from "../core/endings.js";
import type { ProjectSettings } from "../service/index.js";
import { fileTrouble, UsageError } from "./command.js";
import { IgnoreRules, isSearched } from "./gitignore.js";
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

  const walk = async (folder: string, rules: IgnoreRules) => {
    for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = join(folder, entry.name);
      if (!isSearched(entry, rules, markdown && isMarkdown(entry.name))) continue;
      const subject = entry.isDirectory() ? path + sep : path;
      const settings = await project.settingsOf(subject);
      if (isLeftOut(subject, settings)) continue;
      if (entry.isFile()) await add(path, true, settings);
      else await take(path, () => rules.inside(entry.name), entry.isSymbolicLink(), settings);
    }
  };
  const add = async (path: string, isRegular: boolean, known?: ProjectSettings) => {
    found.set(resolve(path), { path, name: path, isRegular, settings: known ?? (await project.settingsOf(path)) });
  };
  const take = async (path: string, rules: () => IgnoreRules, link: boolean, known?: ProjectSettings) => {
    try {
      const isRegular = lstatSync(path).isFile();
      if (isRegular || !statSync(path).isDirectory()) await add(path, isRegular, known);
      else if (!link) await walk(path, rules());
    } catch (error) {
      // Emacs locks a file with a link that leads nowhere.
      if (link && !existsSync(path)) return;
      exit = fileTrouble("read", path, error);
    }
  };

  let skipped = false;
  for (const path of paths.length > 0 ? paths : [STDIN]) {
    if (path === STDIN) found.set(path, await standardInput(project, stdinName, lines));
    else if (forceExclude && (await isExcluded(project, path))) skipped = true;
    else await take(path, () => IgnoreRules.of(path), false);
  }
  if (found.size === 0 && exit === 0 && !skipped)
    process.stderr.write("duper: No file was read: found no .duper or .duperl file that is not ignored or excluded.\n");
  return { files: [...found.values()], exit };
}

/** With no name, it counts as a file in the working folder, but one that is never excluded and has no schema. */
export async function standardInput(project: Project, name?: string, lines = false): Promise<Input> {
  const settings = await project.settingsOf(name ?? `stdin.duper${lines ? "l" : ""}`);
  if (name !== undefined) return { path: STDIN, name, settings };
  return { path: STDIN, name: STDIN, settings: { ...settings, excluded: false, association: undefined } };
}

const isLeftOut = (path: string, { excluded, markdown }: ProjectSettings) =>
  excluded || (!markdown && isMarkdown(path));

/** As a walk of the working folder would find, which never reads the configuration inside an excluded folder. */
async function isExcluded(project: Project, path: string): Promise<boolean> {
  const folder = dirname(resolve(path));
  const isBelow = folder !== process.cwd() && contains(process.cwd(), folder);
  if (isBelow && (await isExcluded(project, folder + sep))) return true;
  return isLeftOut(path, await project.settingsOf(path));
}

/** Standard input, or a pipe or device such as /dev/stdin, which cannot be rewritten in place. */
export function isStream({ path, isRegular }: Pick<Input, "path" | "isRegular">): boolean {
  return !isRegular && (path === STDIN || statSync(path, { throwIfNoEntry: false })?.isFile() === false);
}
