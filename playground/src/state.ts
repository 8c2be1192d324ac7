export const TARGETS = { json: "JSON", yaml: "YAML", toml: "TOML" } as const;
export type Target = keyof typeof TARGETS;

export const FILES = { document: "Document", schema: "Schema", config: "Configuration" } as const;
export type FileRole = keyof typeof FILES;

/** All that a link holds. */
export interface State extends Record<FileRole, string> {
  /** Whether the document is a log, with one value a line. */
  lines: boolean;
  target: Target;
}

/** A link may hold anything. */
export function asState(value: unknown): State | undefined {
  const { document, schema, config, lines, target } = Object(value);
  if (![document, schema, config].every((text) => typeof text === "string")) return undefined;
  return { document, schema, config, lines: lines === true, target: Object.hasOwn(TARGETS, target) ? target : "json" };
}
