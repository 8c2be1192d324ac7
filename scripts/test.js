// Runs the test files and folders that are named, or else the quick tests that need only Node.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";

const BUNDLES = ".test-bundles";

const suiteOf = (file) => relative("test", file).split(sep)[0];
/** These suites need programs that are installed apart. */
const needsPrograms = (file) => ["editors", "nodes", "python", "rust", "windows"].includes(suiteOf(file));
const isQuick = (file) => !needsPrograms(file) && suiteOf(file) !== "long";

function testsIn(path) {
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true }).filter((name) => name.endsWith(".test.js"));
  return names.map((name) => join(path, name));
}

const named = process.argv.slice(2);
const files = named.length > 0 ? named.flatMap(testsIn) : testsIn("test").filter(isQuick);

/** A test finds its data from where it is written, not from where its bundle is. */
const ownUrls = {
  name: "own-urls",
  setup({ onLoad }) {
    onLoad({ filter: /\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("import.meta.url", () => JSON.stringify(pathToFileURL(path))),
    }));
  },
};

// Each file runs in a process of its own. A loader would compile the TypeScript again in each, at a second a time.
rmSync(BUNDLES, { recursive: true, force: true });
await build({
  entryPoints: files,
  outbase: ".",
  outdir: BUNDLES,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  target: "node20",
  sourcemap: true,
  sourcesContent: false,
  logLevel: "error",
  // The helpers that the VS Code suite shares are CommonJS.
  banner: { js: 'const require = (await import("node:module")).createRequire(import.meta.url);' },
  plugins: [ownUrls],
});

// By default Node leaves a core idle, and some tests wait for a time-out. The flag is new in 20.10.
const concurrency = /^v20\.\d\./.test(process.version) ? [] : [`--test-concurrency=${availableParallelism() + 1}`];
const flags = ["--enable-source-maps", "--test", "--test-reporter=spec", ...concurrency];
const bundles = files.map((file) => join(BUNDLES, relative(".", file)));
// Tests that need only Node stay on loopback, and reading a machine's certificates triples the start of each process.
const env = files.some(needsPrograms) ? process.env : { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const { status } = spawnSync(process.execPath, [...flags, ...bundles], { stdio: "inherit", env });
process.exit(status ?? 1);
