// The plugin for Rollup, and for Vite, which takes Rollup's plugins.
import { isAbsolute } from "node:path";
import { compiler, DUPER_FILE, framesOf } from "./compile.js";
import type { PluginOptions } from "./options.js";

// These types are our own, so that the package's declarations need no bundler to be installed.
interface Log {
  message: string;
  id?: string;
  loc?: { file?: string; line: number; column: number };
}

interface Context {
  addWatchFile(path: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

export interface RollupPlugin {
  name: string;
  load(this: Context, id: string): Promise<{ code: string; map: { mappings: "" }; moduleType: "js" } | null>;
}

export function rollupPlugin(options: PluginOptions | undefined, tool: { watchesMissingFiles: boolean }): RollupPlugin {
  const compile = compiler(options);
  return {
    name: "duper",
    async load(id) {
      // Vite adds a version to the files of packages. Other queries, such as `?raw`, ask for something else.
      const path = id.replace(/\?v=\w+$/, "");
      if (!DUPER_FILE.test(path) || !isAbsolute(path)) return null;
      const { code, errors, warnings, dependencies } = await compile(path);
      this.addWatchFile(path);
      for (const file of dependencies) if (file.exists || tool.watchesMissingFiles) this.addWatchFile(file.path);
      for (const { frame } of warnings) this.warn({ message: frame });
      if (code !== undefined) return { code, map: { mappings: "" }, moduleType: "js" };
      const [first] = errors;
      const loc = first && { file: first.file, line: first.line, column: first.column };
      return this.error({ message: framesOf(errors), id: path, loc });
    },
  };
}
