// What a file's ending, in any letter case, promises to the programs that read it.

/** Duper, or one of the subsets of it that belong to other programs. */
export type Dialect = "duper" | "json" | "jsonc";

export interface FileKind {
  format: Dialect;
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

export const isMarkdown = (path: string) => /\.(?:md|markdown|mdx|qmd)$/i.test(path);

/** Under an ending that promises nothing, such as .geojson, valid JSON belongs to other programs too. */
export type Claim = Dialect | "by content";

export const claimOf = (path: string): Claim => kindOf(path)?.format ?? "by content";

export const dialectOf = (path: string) => kindOf(path)?.format ?? "duper";
