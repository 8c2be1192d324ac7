import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { analyse as analyseWith } from "../../server/document.ts";
import { loadParser } from "../../server/syntax/parser.ts";

export const parser = await loadParser({
  runtime: readFileSync(createRequire(import.meta.url).resolve("web-tree-sitter/web-tree-sitter.wasm")),
  grammar: readFileSync(new URL("../../tree-sitter-duper/tree-sitter-duper.wasm", import.meta.url)),
});

/** The analysis is its own `tree`. */
export function analyse(text, { lines = false } = {}) {
  const tree = analyseWith(parser, text, lines);
  return { tree, problems: tree.problems };
}
