// `duper-tools/webpack`. The plugin adds a rule for our loader.
import { join } from "node:path";
import { compiler, DUPER_FILE } from "./compile.js";
import type { PluginOptions } from "./options.js";

// These types are our own, so that the package's declarations need no bundler to be installed.
export interface WebpackPlugin {
  apply(webpack: { options: { module: { rules: unknown[] } } }): void;
}

export default function duper(options?: PluginOptions): WebpackPlugin {
  const loader = { loader: join(__dirname, "webpack-loader.cjs"), options: { compile: compiler(options) } };
  return {
    apply(webpack) {
      webpack.options.module.rules.push({
        test: DUPER_FILE,
        // A query, as in `?raw`, or `new URL(…)` asks for something other than the value.
        resourceQuery: /^$/,
        dependency: { not: "url" },
        type: "javascript/esm",
        use: [loader],
      });
    },
  };
}
