import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const require = createRequire(import.meta.url);

const common = {
  bundle: true,
  format: "cjs",
  minify: true,
  target: "node20",
  logLevel: "warning",
  // Its ES module build needs `import.meta.url`, which a CommonJS bundle lacks.
  alias: { "web-tree-sitter": require.resolve("web-tree-sitter") },
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
copyFileSync(require.resolve("web-tree-sitter/web-tree-sitter.wasm"), "dist/web-tree-sitter.wasm");
copyFileSync("tree-sitter-duper/tree-sitter-duper.wasm", "dist/tree-sitter-duper.wasm");

await Promise.all([
  build({ ...common, platform: "node", entryPoints: ["cli/main.ts"], outfile: "dist/duper.cjs" }),
  build({
    ...common,
    platform: "node",
    entryPoints: ["client/node.ts"],
    outfile: "dist/extension.cjs",
    external: ["vscode"],
  }),
]);
