import runtime from "web-tree-sitter/web-tree-sitter.wasm";
import { createService, type Service } from "../service/index.js";
import grammar from "../tree-sitter-duper/tree-sitter-duper.wasm";

let loaded: Promise<Service> | undefined;

/** There is one for all callers, since tree-sitter's runtime can be set up only once. */
export function loadService(): Promise<Service> {
  loaded ??= createService({ runtime, grammar });
  return loaded;
}
