import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { analyse as analyseWith } from "../../service/analysis/document.ts";
import { loadParser } from "../../service/syntax/parser.ts";

export const parser = await loadParser({
  runtime: readFileSync(createRequire(import.meta.url).resolve("web-tree-sitter/web-tree-sitter.wasm")),
  grammar: readFileSync(new URL("../../tree-sitter-duper/tree-sitter-duper.wasm", import.meta.url)),
});

/** The analysis is its own `tree`. */
export function analyse(text, { lines = false } = {}) {
  const tree = analyseWith(parser, text, lines);
  return { tree, diagnostics: tree.diagnostics };
}

/** A tree's structure and the spelling of its tokens, without layout. */
export function spelledValue({ text, root }) {
  const spell = ({ kind, key, start, end, open, children }) => [
    key && text.slice(key.start, key.end),
    kind === "identified" ? text.slice(start, open).match(/^[^\s/]*/)[0] : kind,
    open >= 0 || kind === "document" ? children.map(spell) : text.slice(start, end),
  ];
  return spell(root);
}
