// `duper-tools/vite`.
import type { PluginOptions } from "./options.js";
import { type RollupPlugin, rollupPlugin } from "./rollup-plugin.js";

export default function duper(options?: PluginOptions): RollupPlugin {
  // The development server takes a watched file for an import, and fails if it is missing.
  return rollupPlugin(options, { watchesMissingFiles: false });
}
