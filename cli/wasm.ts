import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createService, type Service } from "../service/index.js";

/** The build puts both .wasm files beside the bundle. */
export function loadService(): Promise<Service> {
  return createService({
    runtime: readFileSync(join(__dirname, "web-tree-sitter.wasm")),
    grammar: readFileSync(join(__dirname, "tree-sitter-duper.wasm")),
  });
}
