// Globs, matched against a path from the folder that they start at. One that is over a limit matches nothing.
import { remember } from "../../core/remember.js";
import { expandBraces } from "./braces.js";
import { type Matcher, matcherFor } from "./glob-matcher.js";
import { ACROSS_FOLDERS } from "./glob-syntax.js";

/** For what is put around a glob before it is matched, which must not take it over a limit. */
const MARGIN = 16;

const compiled = remember((pattern): Matcher => {
  const matchers = (expandBraces(pattern, MARGIN) ?? []).map((one) => matcherFor(namesIn(one), true));
  const matches: Matcher = (path, orBelow) => matchers.some((matcher) => matcher(path, orBelow));
  // A folder matches with or without the slash that ends its path.
  return (path, orBelow) => matches(path, orBelow) || (path.endsWith("/") && matches(path.slice(0, -1), orBelow));
});

/** What stands between the slashes. `..` takes back the name before it. */
function namesIn(pattern: string): string[] {
  const names: string[] = [];
  for (const name of pattern.split(/\/+/)) {
    const goesBack = name === ".." && !["", ".", "..", "**"].includes(names.at(-1) ?? "");
    if (goesBack) names.pop();
    else names.push(name);
  }
  return names;
}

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
  return compiled(pattern)(path) || (namesFolder && compiled(`${pattern}/**`)(path));
}

/** For one name, in which only `*` and `?` are special. */
export const matchesName = (pattern: string, name: string) => compiled(pattern.replace(/[[\]{}()]/g, "\\$&"))(name);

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
  const reachesInto = (glob: string) => path.endsWith("/") && compiled(anchored(glob))(path.slice(0, -1), true);
  return decide(globs, (glob, negated) => glob !== "" && (covers(glob) || (negated && reachesInto(glob))));
}

/** The name of an .editorconfig section, where `**` may also stand inside a name. */
export function matchesSection(glob: string, path: string): boolean {
  const pattern = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
  const spread = pattern.replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, ACROSS_FOLDERS);
  return compiled(spread)(path);
}
