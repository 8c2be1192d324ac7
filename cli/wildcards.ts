// cmd and PowerShell hand `*.duper` to a program as it is written, and so does any shell if it is quoted.
import { existsSync, readdirSync } from "node:fs";
import { join, parse, sep } from "node:path";
import { loadGlobs } from "../service/index.js";
import { IGNORES_CASE } from "./letter-case.js";

const WILDCARD = /[*?]/;

/** The paths that an argument stands for: itself, unless it has wildcards, matches something, and is no file's name. */
export async function expandWildcards(argument: string): Promise<string[]> {
  const { root } = parse(argument);
  const rest = argument.slice(root.length);
  if (!WILDCARD.test(rest) || existsSync(argument)) return [argument];
  const { matchesName } = await loadGlobs();
  const folded = (name: string) => (IGNORES_CASE ? name.toLowerCase() : name);
  let paths = [root];
  const names = rest.replaceAll(sep, "/").split("/");
  for (const [index, name] of names.entries()) {
    const isLast = index === names.length - 1;
    paths = paths.flatMap((folder) => {
      if (name === "**" && !isLast) return withFoldersBelow(folder);
      if (!WILDCARD.test(name)) return join(folder, name);
      const isWanted = (entry: string) =>
        (name.startsWith(".") || !entry.startsWith(".")) && matchesName(folded(name), folded(entry));
      return entriesOf(folder).flatMap((entry) => (isWanted(entry.name) ? join(folder, entry.name) : []));
    });
  }
  const found = paths.filter((path) => existsSync(path)).sort();
  return found.length > 0 ? found : [argument];
}

/** As in a shell, `**` follows no link and enters no hidden folder. It leaves out packages too. */
function withFoldersBelow(folder: string): string[] {
  const inner = entriesOf(folder).filter((entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name));
  return [folder, ...inner.flatMap(({ name }) => withFoldersBelow(join(folder, name)))];
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder || ".", { withFileTypes: true });
  } catch {
    return [];
  }
}
