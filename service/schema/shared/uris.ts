import { excerpt } from "../../../core/excerpt.js";
import { shownPath } from "../../text/uris.js";
import { isRemote } from "./host.js";

/** A download must not read local files, and `file://host/…` would contact a host that nobody has trusted. */
export function mayRefer(from: string, to: string): boolean {
  if (isRemote(to)) return true;
  const { host, pathname } = new URL(to);
  return !isRemote(from) && !pathname.startsWith("//") && (host === "" || host === new URL(from).host);
}

export function nameOfSchema(uri: string): string {
  return excerpt(isRemote(uri) ? uri : shownPath(uri), 200);
}
