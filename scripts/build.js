// With --debug, the bundles stay readable and have source maps.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { licenceNotices } from "./notices.js";

const require = createRequire(import.meta.url);
const debug = process.argv.includes("--debug");

/** A `require` makes esbuild defer the polyfill's set-up, so files without Temporal values never pay for it. */
const lazyTemporal = {
  name: "lazy-temporal",
  setup({ onLoad }) {
    onLoad({ filter: /core[\\/]temporal[\\/]polyfill\.ts$/ }, () => ({
      contents: 'let loaded; export const temporal = () => (loaded ??= require("temporal-polyfill/full").Temporal);',
    }));
  },
};

const common = {
  bundle: true,
  format: "cjs",
  minify: !debug,
  sourcemap: debug,
  metafile: true,
  target: "node20",
  logLevel: "warning",
  external: ["vscode"],
  // Its ES module build needs `import.meta.url`, which a CommonJS bundle lacks.
  alias: { "web-tree-sitter": require.resolve("web-tree-sitter") },
  plugins: [lazyTemporal],
};
const node = { ...common, platform: "node" };
// web-tree-sitter names these modules on paths that only Node takes.
const web = { ...common, platform: "browser", target: "es2022", external: ["vscode", "fs", "fs/promises"] };

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
copyFileSync(require.resolve("web-tree-sitter/web-tree-sitter.wasm"), "dist/web-tree-sitter.wasm");
copyFileSync("tree-sitter-duper/tree-sitter-duper.wasm", "dist/tree-sitter-duper.wasm");

const bundles = await Promise.all([
  build({ ...node, entryPoints: ["cli/main.ts"], outfile: "dist/duper.cjs" }),
  build({ ...node, entryPoints: ["client/node.ts"], outfile: "dist/extension.cjs" }),
  // VS Code would take a .js entry for an ES module, which its web host cannot load.
  build({ ...web, entryPoints: ["client/browser.ts"], outfile: "dist/web/extension.cjs" }),
  build({ ...web, entryPoints: ["server/browser.ts"], outfile: "dist/web/server.js", format: "iife" }),
]);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", licenceNotices(bundles.map(({ metafile }) => metafile)));
