import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createService, type Service } from "../service/index.js";

let loaded: Promise<Service> | undefined;

/** The build puts both .wasm files beside the bundle. */
export function loadService(): Promise<Service> {
  loaded ??= createService({
    runtime: readFileSync(join(__dirname, "web-tree-sitter.wasm")),
    grammar: readFileSync(join(__dirname, "tree-sitter-duper.wasm")),
  });
  return loaded;
}
