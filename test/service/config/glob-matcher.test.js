import assert from "node:assert/strict";
import { test } from "node:test";
import ignore from "ignore";
import { Minimatch } from "minimatch";
import { excludes, matchesGlob, matchesSection } from "../../../service/config/globs.js";
import { IgnoreFile } from "../../../service/config/ignore-file.js";
import { seeded } from "../../support/random.js";
import { rounds, scaled } from "../../support/samples.js";

/** What globs meant while minimatch matched them. */
const released = {
  match: (pattern, path, partial) =>
    new Minimatch(pattern, { dot: true, nonegate: true, nocomment: true }).match(path, partial),
  anchored(glob) {
    const pattern = glob.replace(/\\(?![[\]{}()])/g, "/").replace(/\/$/, "");
    if (pattern === "" || pattern === ".") return "**";
    return pattern.includes("/") ? pattern.replace(/^\.?\//, "") : `**/${pattern}`;
  },
  glob(glob, path) {
    const pattern = this.anchored(glob);
    return this.match(pattern, path) || (/(?:^|\/)[^*?/]*$/.test(glob) && this.match(`${pattern}/**`, path));
  },
  covers(glob, path) {
    return this.glob(glob, path) || this.glob(`${this.anchored(glob)}/**`, path);
  },
  bringsBack(glob, path) {
    return this.covers(glob, path) || (path.endsWith("/") && this.match(this.anchored(glob), path.slice(0, -1), true));
  },
  section(glob, path) {
    const pattern = glob.includes("/") ? glob.replace(/^\//, "") : `**/${glob}`;
    return this.match(pattern.replace(/(?<=[^/])\*\*|\*\*(?=[^/])/g, "{*,*/**/*}"), path);
  },
};

const NAMES = ["a", "b", "ab", "ba", "aab", "a.b", ".a", "1", "02", "a1", "é", "[a]", "(a)", "{a}", "a b", "-", "]"];
const GIT_PIECES = [..."aab.1é*?", "*", "[ab]", "[!a]", "[^b]", "[a-c]", "[]a]", "[a-]", "[[:digit:]]", "\\[a\\]"];
const PIECES = [
  ...GIT_PIECES,
  ...["{a,b}", "{,a}", "{a,b/a}", "{a,{b,1}}", "{1..3}", "{01..03}", "{a..c}", "{a}", "\\{a\\}", "(a)", "\\(a\\)"],
  ...["@(a|b)", "?(a)", "+(a|b)", "*(a|ab)", "!(a)", "!(a|*b)", "+(a|+(b)1)"],
];

function samples(seed, pieces) {
  const { pick, below, chance } = seeded(seed);
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const name = () => (chance(0.2) ? "**" : some(2, () => pick(pieces)).join(""));
  const glob = pick(["", "", "", "/", "./"]) + some(3, name).join("/") + (chance(0.15) ? "/" : "");
  return { glob, paths: Array.from({ length: 8 }, () => some(3, () => pick(NAMES)).join("/") + pick(["", "", "/"])) };
}

test("globs and sections mean what they did with minimatch", () => {
  let matched = 0;
  for (const seed of rounds(1500)) {
    const { glob, paths } = samples(seed, PIECES);
    // minimatch let `!(a)*` match `a`, though not `ab`.
    if (/!\([^)]*\)\*/.test(glob)) continue;
    for (const path of paths) {
      const isFile = !path.endsWith("/");
      const own = [excludes([`/${glob}`], path), !excludes(["**", `!${glob}`], path)];
      const old = [released.covers(`/${glob}`, path), released.bringsBack(glob, path)];
      if (isFile) own.push(matchesGlob(glob, path), matchesSection(glob, path));
      if (isFile) old.push(released.glob(glob, path), released.section(glob, path));
      assert.deepEqual(own, old, `${glob} on ${path}`);
      if (own[2]) matched++;
    }
  }
  assert.ok(matched > scaled(1000), `only ${matched} paths matched`);
});

test("a .gitignore pattern means what it did with the ignore package", () => {
  for (const seed of rounds(3000)) {
    const { glob, paths } = samples(seed, GIT_PIECES);
    const [own, old] = [new IgnoreFile(glob), ignore({ ignorecase: false }).add(glob)];
    for (const path of paths) {
      const names = path.split("/");
      const isIgnored = (name, at) => name && own.ignores(names.slice(0, at + 1).join("/"), at < names.length - 1);
      assert.equal(names.some(isIgnored), old.ignores(path), `${glob} on ${path}`);
    }
  }
});
