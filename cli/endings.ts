// What a file's ending promises to the programs that read it.
import type { Target } from "../server/convert/convert.js";

export interface FileKind {
  format: Target;
  /** One value a line, rather than one value in all. */
  lines: boolean;
}

const KINDS = new Map<string, FileKind>([
  [".duper", { format: "duper", lines: false }],
  [".duperl", { format: "duper", lines: true }],
  [".json", { format: "json", lines: false }],
  [".jsonc", { format: "jsonc", lines: false }],
  [".jsonl", { format: "json", lines: true }],
  [".ndjson", { format: "json", lines: true }],
]);

export const kindOf = (path: string) => KINDS.get(path.slice(path.lastIndexOf(".")).toLowerCase());

export const holdsLines = (path: string) => kindOf(path)?.lines === true;
