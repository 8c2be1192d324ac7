// Windows and macOS find a file in any letter case, while our globs match only the case that it has on disk.
import { realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { platform } from "node:process";

export const IGNORES_CASE = platform === "win32" || platform === "darwin";

/** An absolute path, with each part of it that exists spelt as on disk. */
export function inTrueCase(path: string): string {
  return IGNORES_CASE ? respelt(resolve(path)) : resolve(path);
}

/** The system's own answer also resolves links and mapped drives, so only its letter case is taken. */
function respelt(path: string): string {
  const [folder, name] = [dirname(path), basename(path)];
  if (folder === path) return path;
  const real = systemPath(path);
  if (isSameButForCase(real, path)) return real;
  return join(respelt(folder), isSameButForCase(basename(real), name) ? basename(real) : name);
}

const isSameButForCase = (one: string, other: string) => one.toLowerCase() === other.toLowerCase();

function systemPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return "";
  }
}
