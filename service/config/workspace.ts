import { pathFrom } from "../text/uris.js";
import { type ConfigHost, withRealFolder } from "./resolver.js";

/** A document's workspace folder, as the editor names it, and its path from there. */
export type Place = { folder: string; path: string } | "outside" | "no workspace";

/** The innermost folder counts. An editor may name a folder through a symlink and its files not, or the reverse. */
export async function placeIn(folders: string[], uri: string, host: ConfigHost): Promise<Place> {
  if (folders.length === 0) return "no workspace";
  const cased = (typed: string) => host.trueCase?.(typed) ?? typed;
  const real = await withRealFolder(host, uri);
  const places = await Promise.all(
    folders.map(async (folder) => {
      const path = pathFrom(cased(folder), cased(uri)) ?? pathFrom((await host.realFolder?.(folder)) ?? folder, real);
      return path === undefined ? [] : [{ folder, path }];
    }),
  );
  return places.flat().sort((a, b) => a.path.length - b.path.length)[0] ?? "outside";
}
