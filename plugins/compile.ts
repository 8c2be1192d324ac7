// What the plugins share. The checker is loaded with the first .duper file.
import { createRequire } from "node:module";
import type { Imported, Importer, Report } from "../cli/importer.js";
import type { PluginOptions } from "./options.js";

export type Compile = (path: string) => Promise<Imported>;

export const DUPER_FILE = /\.duper$/;
const RUNTIME = "duper-tools/runtime";

export const ownRuntime = () => createRequire(__filename).resolve(RUNTIME);

/**
 * By its name, the runtime is bundled or left out as the user's own imports of the package are, so both see one
 * Temporal. A file outside the project cannot reach it so.
 */
function runtimeFor(path: string): string {
  try {
    createRequire(path).resolve(RUNTIME);
    return RUNTIME;
  } catch {
    return ownRuntime();
  }
}

export function compiler({ trustedHosts = [] }: PluginOptions = {}, runtime = runtimeFor): Compile {
  let importer: Promise<Importer> | undefined;
  return async (path) => {
    importer ??= import("../cli/commands.js").then(({ createImporter }) => createImporter(trustedHosts));
    return (await importer).import(path, runtime(path));
  };
}

export const framesOf = (reports: Report[]) => reports.map(({ frame }) => frame).join("\n\n");
