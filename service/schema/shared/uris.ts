import { excerpt } from "../../../core/excerpt.js";
import { onDisk, pathOf } from "../../text/uris.js";
import { isRemote } from "./host.js";

export function resolveUri(reference: string, base?: string): string | undefined {
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
}

/** A URL, or a path as a user writes it on any system. A `#` starts a fragment only after a file ending, and before a pointer or an anchor. */
export function resolveLocation(location: string, base: string): string | undefined {
  if (/^[a-z][\w+.-]+:/i.test(location)) return resolveUri(location);
  const path = location.replaceAll("\\", "/").replace(/^[a-z]:/i, "/$&");
  const escaped = path.replace(/%(?![0-9a-f]{2})|\?|#(?!(?<=\.\w+#)(?:\/|[\w-]*$))/gi, encodeURIComponent);
  // An unsaved document has no folder, but an absolute path needs none.
  return resolveUri(escaped, path.startsWith("/") && base.startsWith("untitled:") ? "file:///" : onDisk(base));
}

/** A download must not read local files, and `file://host/…` would contact a host that nobody has trusted. */
export function mayRefer(from: string, to: string): boolean {
  if (isRemote(to)) return true;
  const { host, pathname } = new URL(to);
  return !isRemote(from) && !pathname.startsWith("//") && (host === "" || host === new URL(from).host);
}

export function nameOfSchema(uri: string): string {
  return excerpt(isRemote(uri) ? uri : pathOf(uri), 200);
}
