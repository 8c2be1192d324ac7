import type { Analysis, ProjectSettings } from "../../service/index.js";

export interface WalkOptions {
  /** A folder's URI ends in a slash. */
  settingsOf(uri: string): Promise<ProjectSettings>;
  workspaceFolders: string[];
  markdown: "as configured" | "always";
  /** Both reasons are in lower case. */
  onPassedOver(uri: string, reason: string): void;
  onUnreadable(uri: string, reason: string): void;
}

/** The files with `file:` URIs, as the commands find and read them. A browser has none. */
export interface Disk {
  /** What `duper check` takes in a folder. A file comes twice if a link leads to it too. */
  filesIn(folder: string, options: WalkOptions): AsyncIterable<{ uri: string; project: ProjectSettings }>;
  /** Watches these folders, in place of those of the last call. It may miss a change. */
  watch(folders: string[], onChange: () => void): void;
  /** With any byte-order mark. For a file that is too large or not UTF-8, an analysis with that one diagnostic. */
  readText(uri: string): Promise<string | Analysis>;
}
