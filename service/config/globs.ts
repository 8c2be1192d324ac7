// Globs, matched against a path from the folder that they start at. Loaded on demand, with the matcher.
import { Minimatch } from "minimatch";
import { remember } from "../../core/remember.js";

/** The matcher refuses a glob of 64 KB, and is slow long before. */
const LONGEST_GLOB = 4096;

const compiled = remember(
  (pattern) =>
    new Minimatch(pattern.length > LONGEST_GLOB ? "" : pattern, { dot: true, nonegate: true, nocomment: true }),
);

/** With no slash but at its end, a glob matches at any depth. */
function anchored(glob: string): string {
  // A backslash is a Windows separator, unless it escapes a bracket.
  const pattern = glob.replace(/\\(?![[\]{}()])/g, "/").replace(/\/$/, "");
  if (pattern === "" || pattern === ".") return "**";
  return pattern.includes("/") ? pattern.replace(/^\.?\//, "") : `**/${pattern}`;
}

/** A glob that ends in a slash or a plain name also stands for all that a folder of that name holds. */
export function matchesGlob(glob: string, path: string): boolean {
  if (glob === "") return false;
  const pattern = anchored(glob);
  const namesFolder = /(?:^|\/)[^*?/]*$/.test(glob);
  return compiled(pattern).match(path) || (namesFolder && compiled(`${pattern}/**`).match(path));
}

/** The last glob that applies decides, and one that starts with `!` decides against. */
function decide(globs: string[], applies: (glob: string, negated: boolean) => boolean): boolean {
  const last = globs.findLast((glob) => applies(glob.replace(/^!/, ""), glob.startsWith("!")));
  return last !== undefined && !last.startsWith("!");
}

export const matchesGlobs = (globs: string[], path: string) => decide(globs, (glob) => matchesGlob(glob, path));

/** As in .gitignore, a glob that matches a folder takes all that it holds. A folder's path ends in a slash. */
export function excludes(globs: string[], path: string): boolean {
  const covers = (glob: string) => matchesGlob(glob, path) || matchesGlob(`${anchored(glob)}/**`, path);
  // A folder stays in while a file below it may be brought back.
  const reachesInto = (glob: string) => path.endsWith("/") && compiled(anchored(glob)).match(path.slice(0, -1), true);
  return decide(globs, (glob, negated) => glob !== "" && (covers(glob) || (negated && reachesInto(glob))));
}

/** The name of an .editorconfig section, where `**` may also stand inside a name. */
export function matchesSection(glob: string, path: string): boolean {
  const pattern = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
  const spread = pattern.replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, "{*,*/**/*}");
  return compiled(spread).match(path);
}
