/** A URI's path, spelt the same way whichever editor sent it. */
export function pathOf(uri: string): string {
  const path = (URL.canParse(uri) ? new URL(uri).pathname : uri).replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
  return path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase());
}

/** The scheme and host. */
const originOf = (uri: string) => /^[^:]*:(?:\/\/[^/]*)?/.exec(uri)?.[0] ?? "";

const isSameOrigin = (...uris: [string, string]) =>
  new Set(uris.map((uri) => originOf(uri).toLowerCase().replace(/\/\/$/, ""))).size === 1;

export function isSameFile(one: string, other: string): boolean {
  return isSameOrigin(one, other) && pathOf(one) === pathOf(other);
}

/** The file that the old side of a diff, or a new file that is not yet saved, stands for. Any other URI stays. */
export function onDisk(uri: string): string {
  return uri.replace(/^(?:git|gitlens|untitled):(?:\/\/[^/]*)?(\/[^?#]*).*/s, "file://$1");
}

/** The nearest first, each ending in a slash. An unsaved document has none. */
export function foldersAbove(uri: string): string[] {
  const origin = originOf(uri);
  const path = /^\/[^?#]*/.exec(uri.slice(origin.length))?.[0] ?? "";
  return [...path.matchAll(/\/(?!$)/g)].map(({ index }) => origin + path.slice(0, index + 1)).reverse();
}

/** Undefined for what lies outside the folder. */
export function pathFrom(folder: string, uri: string): string | undefined {
  const start = pathOf(folder).replace(/\/?$/, "/");
  const path = pathOf(uri);
  return isSameOrigin(folder, uri) && path.startsWith(start) ? path.slice(start.length) : undefined;
}
