import { lstatSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { ProjectSettings } from "../service/index.js";
import { fileTrouble, passOver, UsageError } from "./command.js";
import type { Project } from "./project.js";
import { filesIn, isExcluded, type Walker } from "./walk.js";
import { expandWildcards } from "./wildcards.js";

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

  const walker: Walker = {
    settingsOf: (path) => project.settingsOf(path),
    workingFolders: [process.cwd()],
    markdown: markdown ? "as configured" : "never",
    onPassedOver: passOver,
    onUnreadable(path, error) {
      exit = fileTrouble("read", path, error);
    },
  };
  const take = async (named: string) => {
    const isRegular = lstatSync(named).isFile();
    if (isRegular || !statSync(named).isDirectory())
      found.set(resolve(named), { path: named, name: named, isRegular, settings: await project.settingsOf(named) });
    else
      for await (const { path, settings, target } of filesIn(named, walker))
        found.set(resolve(target ?? path), { path, name: path, isRegular: !target, settings });
  };

  let skipped = false;
  const expanded = paths.length > 0 ? (await Promise.all(paths.map(expandWildcards))).flat() : [STDIN];
  for (const path of expanded) {
    if (path === STDIN) found.set(path, await standardInput(project, stdinName, lines));
    else if (forceExclude && (await isExcluded(walker, path, process.cwd()))) skipped = true;
    else await take(path).catch((error) => walker.onUnreadable(path, error));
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

/** Standard input, or a pipe or device such as /dev/stdin, which cannot be rewritten in place. */
export function isStream({ path, isRegular }: Pick<Input, "path" | "isRegular">): boolean {
  return !isRegular && (path === STDIN || statSync(path, { throwIfNoEntry: false })?.isFile() === false);
}
