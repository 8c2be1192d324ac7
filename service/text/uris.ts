/** Windows' `\\server\share`, with nothing above it. */
const NETWORK_SHARE = /^file:\/\/(?!localhost\/)([^/]+)\/[^/]+\/?/i;

/** A URI's path, spelt the same way whichever editor sent it. */
export function pathOf(uri: string): string {
  const path = pathnameOf(uri).replace(/(?:%[0-9a-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
  return path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase());
}

/** A file's path for a message, as its system writes it. */
export function shownPath(uri: string): string {
  const path = pathOf(uri);
  const host = NETWORK_SHARE.exec(uri)?.[1];
  if (host) return `//${host}${path}`.replaceAll("/", "\\");
  const drive = /^\/([a-z]:)/.exec(path)?.[1];
  return drive ? drive.toUpperCase() + path.slice("/c:".length).replaceAll("/", "\\") : path;
}

function pathnameOf(uri: string): string {
  try {
    return new URL(uri).pathname;
  } catch {
    return uri;
  }
}

/** The scheme and host. */
const originOf = (uri: string) => /^[^:]*:(?:\/\/[^/]*)?/.exec(uri)?.[0] ?? "";

const comparableOrigin = (uri: string) => originOf(uri).toLowerCase().replace(/\/\/$/, "");

const isSameOrigin = (one: string, other: string) => comparableOrigin(one) === comparableOrigin(other);

export function isSameFile(one: string, other: string): boolean {
  return isSameOrigin(one, other) && pathOf(one) === pathOf(other);
}

/** The file that the old side of a diff, or a new file that is not yet saved, stands for. Any other URI stays. */
export function onDisk(uri: string): string {
  return uri.replace(/^(?:git|gitlens|untitled):(?:\/\/[^/]*)?(\/[^?#]*).*/s, "file://$1");
}

/** It ends in a slash. An unsaved document has none, nor has the root. */
export function folderOf(uri: string): string | undefined {
  if (NETWORK_SHARE.exec(uri)?.[0] === uri) return undefined;
  const origin = originOf(uri);
  const path = /^\/[^?#]*/.exec(uri.slice(origin.length))?.[0] ?? "";
  return path.length > 1 ? origin + path.slice(0, path.lastIndexOf("/", path.length - 2) + 1) : undefined;
}

/** Editors give a folder's address with or without the slash that ends it. */
export const asFolder = (uri: string) => (uri.endsWith("/") ? uri : `${uri}/`);

/** The nearest first. */
export function foldersAbove(uri: string): string[] {
  const folders = [];
  for (let folder = folderOf(uri); folder; folder = folderOf(folder)) folders.push(folder);
  return folders;
}

/** Undefined for what lies outside the folder. */
export function pathFrom(folder: string, uri: string): string | undefined {
  const start = asFolder(pathOf(folder));
  const path = pathOf(uri);
  return isSameOrigin(folder, uri) && path.startsWith(start) ? path.slice(start.length) : undefined;
}

export function resolveUri(reference: string, base?: string): string | undefined {
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
}

/** A URL, or a path as a user writes it on any system. A `#` starts a fragment only after a file ending, and before a pointer or an anchor. */
export function resolveLocation(location: string, base: string): string | undefined {
  if (/^[a-z][\w+.-]+:/i.test(location)) return resolveUri(location);
  const path = location.replaceAll("\\", "/").replace(/^[a-z]:/i, "/$&");
  const escaped = path.replace(/%(?![0-9a-f]{2})|\?|#(?!(?<=\.\w+#)(?:\/|[\w-]*$))/gi, encodeURIComponent);
  // An unsaved document has no folder, but an absolute path needs none.
  if (path.startsWith("/") && base.startsWith("untitled:")) return resolveUri(escaped, "file:///");
  // VS Code escapes a drive's colon. Then a URL takes the drive for a folder, which `/` and `..` would leave.
  return resolveUri(escaped, onDisk(base).replace(/^(file:\/\/\/[a-z])%3A/i, "$1:"));
}
