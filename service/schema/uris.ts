import { excerpt } from "../../core/excerpt.js";
import { isRemote } from "./host.js";

export function resolveUri(reference: string, base?: string): string | undefined {
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
}

/** A URL, or a path as a user writes it on any system. A `#` starts a fragment only after a file ending. */
export function resolveLocation(location: string, base: string): string | undefined {
  if (/^[a-z][\w+.-]+:/i.test(location)) return resolveUri(location);
  const path = location.replaceAll("\\", "/").replace(/^[a-z]:/i, "/$&");
  return resolveUri(path.replace(/%(?![0-9a-f]{2})|\?|#(?<!\.\w+#)/gi, encodeURIComponent), base);
}

/** A download must not read local files, and `file://host/…` would contact a host that nobody has trusted. */
export function mayRefer(from: string, to: string): boolean {
  if (isRemote(to)) return true;
  const { host, pathname } = new URL(to);
  return !isRemote(from) && !pathname.startsWith("//") && (host === "" || host === new URL(from).host);
}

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

export function nameOfSchema(uri: string): string {
  return excerpt(isRemote(uri) ? uri : pathOf(uri), 200);
}

export function isSameFile(one: string, other: string): boolean {
  const origin = (uri: string) => /^[^:]*:(?:\/\/[^/]+)?/.exec(uri)?.[0].toLowerCase();
  return origin(one) === origin(other) && pathOf(one) === pathOf(other);
}
