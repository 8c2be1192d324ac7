// `duper-tools/rollup`.
import type { PluginOptions } from "./options.js";
import { type RollupPlugin, rollupPlugin } from "./rollup-plugin.js";

export default function duper(options?: PluginOptions): RollupPlugin {
  return rollupPlugin(options, { watchesMissingFiles: true });
}
