// Our reader of .editorconfig files, held to the format's own library.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { parseSync } from "editorconfig";
import { formatOptionsOf } from "../../../service/config/layers.js";
import { ConfigResolver } from "../../../service/config/resolver.js";
import { workspace } from "../../support/cli.js";
import { seeded } from "../../support/random.js";
import { rounds } from "../../support/samples.js";

const SECTIONS = [
  ...["*", "**", "*.duper", "**.duper", "*.{json,duper}", "{x,y}.duper", "?.duper", "[xy].duper", "[!x].duper"],
  ...["a/**", "a/**.duper", "a/*.duper", "/x.duper", "/a/b/*", "a/**/x.duper", "**/b/*", "b/*", "a**x.duper"],
  ...["{1..3}.duper", "{a/*,y.duper}", "{a/**,b/**}", "*.DUPER", "a", "a/", "{x}.duper", "\\x.duper"],
];
const PATHS = ["x", "y", "2", ".z", "a/x", "a/y", "a/b/x", "b/x", "ab/x"].map((name) => `${name}.duper`);
const LINES = [
  ...["indent_size = 3", "indent_size=5", "  Indent_Size  =  7 ", "indent_size = tab", "indent_size = unset"],
  ...["indent_style = tab", "indent_style = Space", "indent_style = unset", "tab_width = 6", "tab_width = 1"],
  ...["max_line_length = 80", "max_line_length = off", "# indent_size = 9", "; [*]", "", "indent_size = 4.5"],
];

const host = {
  read: async (uri) => readFileSync(new URL(uri)),
  stamp: (uri) => host.read(uri).then(String, () => "missing"),
};

test("gives the indentation and width that the editorconfig package gives", async (t) => {
  const { path, write } = workspace(t);
  const resolver = new ConfigResolver(host, { config: false });
  for (const seed of rounds(150)) {
    const { pick, chance } = seeded(seed);
    const section = () => [`[${pick(SECTIONS)}]`, pick(LINES), pick(LINES)];
    const file = (root) => [`root = ${root}`, ...section(), ...section(), ""].join(pick(["\n", "\r\n"]));
    const texts = [file(true), file(chance(0.2))];
    write(".editorconfig", texts[0]);
    write("a/.editorconfig", texts[1]);
    for (const name of PATHS) {
      const { indent_style, indent_size, max_line_length } = parseSync(path(name));
      const { indent, lineWidth } = formatOptionsOf((await resolver.resolve(pathToFileURL(path(name)).href)).layers);
      const spaces = " ".repeat(Number.isInteger(indent_size) ? indent_size : 2);
      const expected = [indent_style === "tab" ? "\t" : spaces, Number(max_line_length) || undefined];
      assert.deepEqual([indent, lineWidth], expected, `${name} under\n${texts.join("and\n")}`);
    }
  }
});
