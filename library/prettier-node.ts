// `duper-tools/prettier` under Node, where a file has the settings that `duper fmt` would give it.
import { readFileSync, statSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { nodeSchemaHost } from "../cli/schema-host.js";
import { type Diagnostic, isError } from "../core/diagnostic.js";
import { ParseError } from "../core/index.js";
import { ConfigResolver } from "../service/index.js";
import { loadService } from "./load.js";
import { pluginFor } from "./plugin.js";

const resolver = new ConfigResolver(nodeSchemaHost, {
  analyse: async (text) => (await loadService()).analyse(text, false, "duper"),
});

const plugin = pluginFor({
  async layersOf(path) {
    const { file, excluded, layers } = await resolver.resolve(pathToFileURL(path).href);
    if (!file?.hasError) return excluded ? undefined : layers;
    const { message } = new ParseError(file.text, file.diagnostics.find(isError) as Diagnostic);
    throw new Error(`Correct ${fileURLToPath(file.uri)} first: ${message}`);
  },
  read(path) {
    try {
      // Reading a pipe or a device may never end.
      return statSync(path).isFile() ? readFileSync(path, "utf8") : undefined;
    } catch {
      return undefined;
    }
  },
});
export const { languages, parsers, printers } = plugin;
export default plugin;
