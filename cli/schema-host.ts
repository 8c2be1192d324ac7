import { existsSync, lstatSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
// The Prettier plugin's bundle has no global `process`.
import { cwd } from "node:process";
import { fileURLToPath, pathToFileURL } from "node:url";
import { asFolder, MAX_SCHEMA_BYTES, type SchemaHost, TOO_LARGE } from "../service/index.js";
import { reasonFor } from "./command.js";
import { IGNORES_CASE, inTrueCase } from "./letter-case.js";
import { readRefusal } from "./links.js";
import { realPath } from "./repository.js";
import { writeAtomically } from "./write.js";

async function cacheFile(url: string): Promise<string> {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const digest = await crypto.subtle.digest("SHA-256", Buffer.from(url));
  const root = XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache");
  return join(root, "duper-tools", "schemas", Buffer.from(digest).toString("hex"));
}

interface Reach {
  /** Where there is no repository, these are the projects. */
  workingFolders?(): string[];
  /** The address of a file that the user has named, which may be a link to anywhere. */
  named?: string | undefined;
}

function readFile(uri: string, { workingFolders = () => [cwd()], named }: Reach): Uint8Array {
  if (!uri.startsWith("file:")) throw new Error("only files and HTTP addresses can be read");
  try {
    const path = fileURLToPath(uri);
    const stats = statSync(path);
    // Reading a pipe or a device may never end.
    if (!stats.isFile()) throw new Error("it is not a regular file");
    const isNamed = named?.startsWith("file:") && realPath(fileURLToPath(named)) === realPath(path);
    const refusal = isNamed ? undefined : readRefusal(path, workingFolders());
    if (refusal) throw new Error(refusal);
    if (stats.size > MAX_SCHEMA_BYTES) throw new Error(TOO_LARGE);
    // The files of /proc pass for regular and empty, but hold a process's secrets, or never end.
    return stats.size === 0 ? new Uint8Array() : readFileSync(path);
  } catch (error) {
    throw new Error(reasonFor(error));
  }
}

export const schemaHostWith = (reach: Reach): SchemaHost => ({
  ...nodeSchemaHost,
  read: async (uri) => readFile(uri, reach),
});

export const nodeSchemaHost: SchemaHost = {
  read: async (uri) => readFile(uri, {}),

  async stamp(uri) {
    try {
      const path = fileURLToPath(uri);
      const own = lstatSync(path, { throwIfNoEntry: false });
      // A link that leads nowhere is a file that cannot be read, not one that is absent.
      const stats = own?.isSymbolicLink() && existsSync(path) ? statSync(path) : own;
      return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
    } catch {
      return "missing";
    }
  },

  async list(uri) {
    const isFolder = (path: string) =>
      stat(path).then(
        (stats) => stats.isDirectory(),
        () => false,
      );
    try {
      const folder = fileURLToPath(uri);
      const entries = await readdir(folder, { withFileTypes: true });
      return await Promise.all(
        entries.map(async (entry) =>
          entry.isDirectory() || (entry.isSymbolicLink() && (await isFolder(join(folder, entry.name))))
            ? `${entry.name}/`
            : entry.name,
        ),
      );
    } catch {
      return [];
    }
  },

  async realFolder(uri) {
    try {
      return asFolder(pathToFileURL(realPath(fileURLToPath(uri))).href);
    } catch {
      return uri;
    }
  },

  trueCase(uri) {
    if (!IGNORES_CASE || !uri.startsWith("file:")) return uri;
    try {
      const { href } = pathToFileURL(inTrueCase(fileURLToPath(uri)));
      return uri.endsWith("/") ? asFolder(href) : href;
    } catch {
      return uri;
    }
  },

  fetchByProxy: async (...request) => (await import("./proxy.js")).fetchByProxy(...request),

  cache: {
    read: (url) =>
      cacheFile(url)
        .then((path) => readFileSync(path, "utf8"))
        .catch(() => undefined),
    write: (url, text) =>
      cacheFile(url)
        .then((path) => {
          mkdirSync(dirname(path), { recursive: true });
          return writeAtomically(path, text);
        })
        // With no cache, only working offline is lost.
        .catch(() => {}),
    async copy(url, text) {
      try {
        const name = basename(new URL(url).pathname).replace(/[^\w.-]/g, "_");
        const path = join(`${await cacheFile(url)}.copy`, /\.(?:json|duper)$/.test(name) ? name : `${name}.json`);
        mkdirSync(dirname(path), { recursive: true });
        await writeAtomically(path, text);
        return pathToFileURL(path).href;
      } catch {
        return undefined;
      }
    },
  },
};
