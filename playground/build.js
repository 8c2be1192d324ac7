// Builds the site in playground/dist, from the root's own build. Run it from the root.
import { copyFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { licenceNotices } from "../scripts/notices.js";
import { CONTENT_SECURITY_POLICY } from "./policy.js";

const outdir = "playground/dist";
const common = { bundle: true, minify: true, metafile: true, target: "es2022", logLevel: "warning", outdir };

rmSync(outdir, { recursive: true, force: true });
const bundles = await Promise.all([
  // Monaco's own languages become chunks, which load only if they are used.
  build({
    ...common,
    entryPoints: ["playground/src/main.ts"],
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    loader: { ".ttf": "file" },
  }),
  build({ ...common, entryPoints: ["playground/node_modules/monaco-editor/esm/vs/editor/editor.worker.js"] }),
]);

// main.css has all the styles. Each chunk gets a copy of some, which nothing loads.
for (const file of Object.keys(bundles[0].metafile.outputs)) if (/\/chunks\/.*\.css$/.test(file)) rmSync(file);

const COPIED = [
  "dist/web/server.js",
  "dist/web-tree-sitter.wasm",
  "dist/tree-sitter-duper.wasm",
  "node_modules/vscode-oniguruma/release/onig.wasm",
  "client/icon.svg",
];
for (const file of COPIED) copyFileSync(file, `${outdir}/${basename(file)}`);
cpSync("dist/vendor", `${outdir}/vendor`, { recursive: true });
// In the page itself, so that it holds on any host.
writeFileSync(
  `${outdir}/index.html`,
  readFileSync("playground/index.html", "utf8").replace("POLICY", CONTENT_SECURITY_POLICY),
);
const notices = [
  readFileSync("dist/THIRD-PARTY-NOTICES.txt", "utf8"),
  licenceNotices(bundles.map(({ metafile }) => metafile)),
];
writeFileSync(`${outdir}/THIRD-PARTY-NOTICES.txt`, notices.join("\n"));
