// With --debug, the bundles stay readable and have source maps.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build } from "esbuild";
import { embeddedService } from "./embedded-service.js";
import { licenceNotices } from "./notices.js";

const require = createRequire(import.meta.url);
const debug = process.argv.includes("--debug");

/** The packages that read other formats, by their names in service/foreign/parsers.ts. */
const PARSERS = { "js-tokens": "javascript", "js-yaml": "yaml" };

/** A `require` makes esbuild defer a package's set-up, so only the files that need it pay for it. */
const lazyPackages = {
  name: "lazy-packages",
  setup({ onLoad }) {
    onLoad({ filter: /core[\\/]temporal[\\/]polyfill\.ts$/ }, () => ({
      contents:
        'let loaded; export const temporal = () => (loaded ??= require("temporal-polyfill/full/implementation").Temporal);',
    }));
    onLoad({ filter: /service[\\/]foreign[\\/]parsers\.ts$/ }, () => ({
      contents: Object.entries(PARSERS)
        .map(
          ([name, file]) => `let ${file}Module; export const ${file} = () => (${file}Module ??= require("${name}"));`,
        )
        .join("\n"),
    }));
  },
};

/** The server reads nothing else of the manifest, and esbuild would bundle all of it. */
const versionOnly = {
  name: "version-only",
  setup({ onLoad }) {
    onLoad({ filter: /package\.json$/ }, ({ path }) => {
      if (path !== resolve("package.json")) return undefined;
      return { contents: JSON.stringify({ version: require(path).version }), loader: "json" };
    });
  },
};

/** Under Node, packages that few runs need are files of their own, which the others do not even parse at start-up. */
const VENDOR_FILES = {
  "temporal-polyfill/full/implementation": "temporal",
  "@eslint-community/regexpp": "schema-patterns",
  "http-proxy-agent": "schema-http-proxy",
  "https-proxy-agent": "schema-https-proxy",
  "markdown-it": "markdown",
  marked: "schema-markdown",
  re2js: "re2js",
  ...PARSERS,
};

const separateVendors = {
  name: "separate-vendors",
  setup({ onResolve }) {
    onResolve(
      { filter: /^[a-z@]/ },
      ({ path }) => VENDOR_FILES[path] && { path: `./vendor/${VENDOR_FILES[path]}.js`, external: true },
    );
  },
};

/** `duper` only picks one of two bundles: the server's, which is all that the .vsix needs, or the other commands'. */
const COMMAND_BUNDLES = ["lsp", "commands"];
const separateCommands = {
  name: "separate-commands",
  setup({ onResolve }) {
    onResolve({ filter: /^\.(?:\.\/cli)?\/(?:lsp|commands)\.js$/ }, ({ path }) => ({
      path: path.replace("cli/", "").replace(/js$/, "cjs"),
      external: true,
    }));
  },
};

/** The web server loads those files too, so the ones that it needs are built for the web. */
const webVendors = new Set();
const providedVendors = {
  name: "provided-vendors",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[a-z@]/ }, ({ path }) => VENDOR_FILES[path] && { path, namespace: "vendor" });
    onLoad({ filter: /./, namespace: "vendor" }, ({ path }) => {
      webVendors.add(VENDOR_FILES[path]);
      const contents = `module.exports = require("./browser-vendors.ts").loadVendor("${VENDOR_FILES[path]}");`;
      return { contents, resolveDir: "server" };
    });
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
  alias: {
    // Its ES module build needs `import.meta.url`, which a CommonJS bundle lacks.
    "web-tree-sitter": require.resolve("web-tree-sitter"),
    entities: "./scripts/no-entities.js",
  },
  plugins: [lazyPackages],
};
const node = { ...common, platform: "node" };
// What stands in front of the two large bundles. A real `import` would have Node scan all of one for its exports.
const front = { ...node, supported: { "dynamic-import": false }, plugins: [separateCommands, versionOnly] };
// web-tree-sitter names these modules on paths that only Node takes.
const web = { ...common, platform: "browser", target: "es2022", external: ["vscode", "fs", "fs/promises"] };
// Readable, and with the polyfill left as an import: its users have bundlers of their own.
const library = { bundle: true, format: "esm", target: "es2022", packages: "external", metafile: true };
const service = {
  ...web,
  format: "esm",
  splitting: true,
  external: ["temporal-polyfill/*", "prettier", "node:*"],
  loader: { ".wasm": "binary" },
  alias: {
    ...common.alias,
    "web-tree-sitter/web-tree-sitter.wasm": require.resolve("web-tree-sitter/web-tree-sitter.wasm"),
  },
  // So that web-tree-sitter takes the same path everywhere.
  define: { process: "undefined", __filename: "undefined" },
  plugins: [embeddedService],
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/vendor", { recursive: true });
// They end in .js, since web servers give .cjs a type that browsers do not run.
writeFileSync("dist/vendor/package.json", '{ "type": "commonjs" }\n');
copyFileSync(require.resolve("web-tree-sitter/web-tree-sitter.wasm"), "dist/web-tree-sitter.wasm");
copyFileSync("tree-sitter-duper/tree-sitter-duper.wasm", "dist/tree-sitter-duper.wasm");

const webServer = await build({
  ...web,
  entryPoints: ["server/browser.ts"],
  outfile: "dist/web/server.js",
  format: "iife",
  plugins: [lazyPackages, providedVendors, versionOnly],
});
const buildVendors = (platform, isFor) =>
  build({
    ...platform,
    entryPoints: Object.entries(VENDOR_FILES).flatMap(([name, file]) => (isFor(file) ? { in: name, out: file } : [])),
    // In a worker, a script's own names would be global.
    banner: { js: "(function (module, exports) {" },
    // The default import of a CommonJS file is the whole of its exports.
    footer: {
      js: `if (Object.keys(module.exports).join() === "default") module.exports = module.exports.default;
})(module, module.exports);`,
    },
    outdir: "dist/vendor",
  });

const bundles = await Promise.all([
  webServer,
  build({ ...front, entryPoints: ["cli/main.ts"], outfile: "dist/duper.cjs" }),
  // CommonJS, so that a configuration of either kind can load them.
  build({
    ...front,
    entryPoints: [
      "register",
      "node-hooks",
      "node-worker",
      "vite",
      "rollup",
      "esbuild",
      "webpack",
      "webpack-loader",
    ].map((name) => `plugins/${name}.ts`),
    minify: false,
    footer: {
      js: "if (module.exports.default) module.exports = Object.assign(module.exports.default, module.exports);",
    },
    outdir: "dist/plugins",
    outExtension: { ".js": ".cjs" },
  }),
  ...COMMAND_BUNDLES.map((name) =>
    build({
      ...node,
      entryPoints: [`cli/${name}.ts`],
      outfile: `dist/${name}.cjs`,
      plugins: [lazyPackages, separateVendors, versionOnly],
    }),
  ),
  buildVendors(web, (file) => webVendors.has(file)),
  buildVendors(node, (file) => !webVendors.has(file)),
  build({ ...library, entryPoints: { index: "core/index.ts", runtime: "library/runtime.ts" }, outdir: "dist/library" }),
  build({
    ...service,
    entryPoints: ["library/service.ts", "library/prettier.ts", "library/prettier-node.ts"],
    outdir: "dist/library",
  }),
  build({ ...node, entryPoints: ["client/node.ts"], outfile: "dist/extension.cjs" }),
  build({
    ...web,
    entryPoints: ["client/browser.ts"],
    outfile: "dist/web/extension.js",
  }),
]);
// esbuild escapes strings but not regular expressions, and one wide character makes V8 hold and read all the source wide.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
for (const file of COMMAND_BUNDLES.map((name) => `dist/${name}.cjs`))
  writeFileSync(file, readFileSync(file, "utf8").replace(/[\x80-\uffff]/g, escaped));
const tsc = join(dirname(require.resolve("typescript/package.json")), "bin/tsc");
// Types are checked by `npm run typecheck`. Here they are only written.
execFileSync(process.execPath, [tsc, "--project", "tsconfig.library.json", "--noCheck"], { stdio: "inherit" });
// No public type names these.
for (const folder of ["service", "server", "cli"]) rmSync(`dist/types/${folder}`, { recursive: true, force: true });
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", licenceNotices(bundles.map(({ metafile }) => metafile)));
