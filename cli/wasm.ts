import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type DuperParser, loadParser } from "../service/syntax/parser.js";

/** The build puts both .wasm files beside the bundle. */
export function loadBundledParser(): Promise<DuperParser> {
  return loadParser({
    runtime: readFileSync(join(__dirname, "web-tree-sitter.wasm")),
    grammar: readFileSync(join(__dirname, "tree-sitter-duper.wasm")),
  });
}
