// `duper-tools/esbuild`.
import type { Report } from "../cli/importer.js";
import { compiler, DUPER_FILE } from "./compile.js";
import type { PluginOptions } from "./options.js";

// These types are our own, so that the package's declarations need no bundler to be installed.
interface Message {
  text: string;
  location: { file: string; line: number; column: number; lineText: string };
}

interface Loaded {
  contents: string;
  loader: "js";
  errors: Message[];
  warnings: Message[];
  watchFiles: string[];
}

interface Build {
  onLoad(options: { filter: RegExp; namespace: string }, load: (file: { path: string }) => Promise<Loaded>): void;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: Build): void;
}

function messageOf({ code, message, file, line, column, lineText }: Report): Message {
  // esbuild counts columns in bytes.
  const location = { file, line, column: Buffer.byteLength(lineText.slice(0, column)), lineText };
  return { text: `${message} [${code}]`, location };
}

export default function duper(options?: PluginOptions): EsbuildPlugin {
  const compile = compiler(options);
  return {
    name: "duper",
    setup(build) {
      build.onLoad({ filter: DUPER_FILE, namespace: "file" }, async ({ path }) => {
        const { code = "", errors, warnings, dependencies } = await compile(path);
        return {
          contents: code,
          loader: "js",
          errors: errors.map(messageOf),
          warnings: warnings.map(messageOf),
          watchFiles: [path, ...dependencies.map((dependency) => dependency.path)],
        };
      });
    },
  };
}
