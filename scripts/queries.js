// Writes the editors' queries from tree-sitter-duper/queries/. With --check it only fails when one is stale.
// They are copies because npm packs no symbolic links, and because Helix has its own names for colours.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

const HELIX_CAPTURES = {
  "@string.escape": "@constant.character.escape",
  "@number": "@constant.numeric",
  "@boolean": "@constant.builtin.boolean",
  "@property": "@variable.other.member",
};

const source = (name) => readFileSync(`tree-sitter-duper/queries/${name}.scm`, "utf8");

/** Up to Helix 25.01 the first pattern for a node wins, and since then the last. So keys stand at both ends. */
function helixHighlights() {
  const highlights = source("highlights");
  const [keys] = highlights.match(/^.*@property.*\n/m);
  return (keys + highlights).replace(/@[\w.]+/g, (capture) => HELIX_CAPTURES[capture] ?? capture);
}

const QUERIES = {
  "neovim/queries/duper/highlights.scm": source("highlights"),
  "neovim/queries/duper/folds.scm": source("folds"),
  "helix/queries/duper/highlights.scm": helixHighlights(),
  "helix/queries/duper/indents.scm": source("indents"),
  "helix/queries/duper/textobjects.scm": source("textobjects"),
  "helix/queries/duperl/highlights.scm": "; inherits: duper\n",
  "helix/queries/duperl/textobjects.scm": "; inherits: duper\n",
};

for (const [name, query] of Object.entries(QUERIES)) {
  const path = `editors/${name}`;
  const text = `; Written by scripts/queries.js from tree-sitter-duper/queries/.\n${query}`;
  if (!process.argv.includes("--check")) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } else if (!existsSync(path) || readFileSync(path, "utf8") !== text) {
    console.error(`${path} is stale: run npm run build:queries.`);
    process.exitCode = 1;
  }
}
