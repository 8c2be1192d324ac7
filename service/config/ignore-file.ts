// The patterns of a .gitignore file.
import { LONGEST_GLOB } from "./braces.js";
import { type Matcher, matcherFor } from "./glob-matcher.js";

interface Pattern {
  matches: Matcher;
  negated: boolean;
  onlyFolders: boolean;
  /** With no slash but at its end, it is matched against the last name of a path. */
  atAnyDepth: boolean;
}

export class IgnoreFile {
  readonly #patterns: Pattern[];

  constructor(text: string) {
    const lines = text.replace(/^\uFEFF/, "").split(/\r?\n/);
    this.#patterns = lines.filter((line) => /^[^#]/.test(line) && line.length <= LONGEST_GLOB).map(patternOf);
  }

  /** Undefined if no pattern matches. The path starts at the file's folder, and the folders on it are not looked at. */
  ignores(path: string, isFolder: boolean): boolean | undefined {
    const name = path.slice(path.lastIndexOf("/") + 1);
    const last = this.#patterns.findLast(
      ({ matches, onlyFolders, atAnyDepth }) => (isFolder || !onlyFolders) && matches(atAnyDepth ? name : path),
    );
    return last && !last.negated;
  }
}

function patternOf(line: string): Pattern {
  // Spaces at the end count only if they are escaped.
  const trimmed = line.replace(/(\\.)|( +)/gs, (text, escaped, spaces, at) =>
    escaped || at + spaces.length < line.length ? text : "",
  );
  const glob = trimmed.replace(/^!/, "").replace(/\/$/, "");
  const names = glob.replace(/^\//, "").split("/");
  return {
    matches: matcherFor(
      names.map((name) => name.replace(/^\*{3,}$/, "**")),
      false,
    ),
    negated: trimmed.startsWith("!"),
    onlyFolders: trimmed.endsWith("/"),
    atAnyDepth: !glob.includes("/"),
  };
}
