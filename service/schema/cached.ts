// A download as it is kept on disk.

export interface Cached {
  text: string;
  /** After any redirects. */
  location: string;
  etag?: string | undefined;
  /** When the host last vouched for it, and for how long, in milliseconds. */
  checked?: number;
  life?: number;
}

/** Undefined if there is none, or it is damaged. */
export function readCached(saved: string | undefined): Cached | undefined {
  try {
    // Version 0.1.0 kept the parsed `schema`, and not its `text`.
    const { schema, text = JSON.stringify(schema), ...rest } = JSON.parse(saved ?? "");
    return typeof text === "string" && typeof rest.location === "string" ? { text, ...rest } : undefined;
  } catch {
    return undefined;
  }
}

/** Whether it may be used without asking the host. */
export function isFresh({ checked = 0, life = 0 }: Cached): boolean {
  const age = Date.now() - checked;
  return age >= 0 && age < life;
}
